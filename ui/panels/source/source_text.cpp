#include "ui/panels/source/source_text.h"

#include "ui/painting/text.h"
#include "ui/panels/source/highlighter.h"

#include <QPlainTextDocumentLayout>
#include <QScopedValueRollback>

namespace backjump::ui {
namespace {

constexpr std::size_t partShown = 16'000;

/// Not toPlainText(), which would turn non-breaking spaces into plain ones.
QString rawTextOf(const QTextDocument& document) {
    return document.toRawText().replace(QChar::ParagraphSeparator, '\n').replace(QChar::LineSeparator, '\n');
}

} // namespace

SourceText::SourceText(Document& document, const Theme& theme, QObject* parent)
    : QObject(parent), document_(document), theme_(theme), library_(libraryFiles(Edition::Printed)) {
    documents_[userFile] = makeDocument();
    connect(documents_[userFile], &QTextDocument::contentsChange, this, &SourceText::takeEdit);
    connect(&document, &Document::textChanged, this, &SourceText::mirror);
    connect(&document, &Document::wasReset, this, [this] { loaded_ = false; });
}

QTextDocument* SourceText::makeDocument() {
    auto* document = new QTextDocument(this);
    document->setDocumentLayout(new QPlainTextDocumentLayout(document));
    new Highlighter(theme_, document);
    return document;
}

std::optional<FileId> SourceText::idOf(const Site& site) const {
    const auto found = std::ranges::find(library_, site.file, &SourceFile::name);
    if (found == library_.end())
        return site.file.empty() ? std::optional(userFile) : std::nullopt;
    return static_cast<FileId>(found - library_.begin() + 1);
}

void SourceText::load() {
    const QScopedValueRollback guard(syncing_, true);
    partial_ = isTooLargeToEdit(document_.text());
    known_ = qs(document_.text().substr(0, partial_ ? partShown : std::string::npos));
    documents_[userFile]->setPlainText(known_);
    loaded_ = true;
}

QTextDocument* SourceText::documentOf(FileId file) {
    if (file == userFile && !loaded_)
        load();
    QTextDocument*& document = documents_[file];
    if (!document) {
        document = makeDocument();
        document->setPlainText(qs(bytesOf(file)));
    }
    return document;
}

QTextCursor SourceText::cursorAt(FileId file, std::size_t begin, std::size_t end) {
    QTextDocument* document = documentOf(file);
    const std::string& bytes = bytesOf(file);
    const std::size_t size = file == userFile && partial_ ? std::min(partShown, bytes.size()) : bytes.size();
    const auto positionOf = [&](std::size_t offset) {
        return std::min(
            document->characterCount() - 1,
            static_cast<int>(
                QString::fromUtf8(bytes.data(), static_cast<qsizetype>(std::min(offset, size))).size()));
    };
    QTextCursor cursor(document);
    cursor.setPosition(positionOf(begin));
    cursor.setPosition(positionOf(end), QTextCursor::KeepAnchor);
    return cursor;
}

TextRange SourceText::stretchOf(FileId file, const QTextCursor& selection) {
    const QString text = rawTextOf(*selection.document());
    const auto offsetOf = [&](int position) { return text.left(position).toStdString().size(); };
    return {file, offsetOf(selection.selectionStart()), offsetOf(selection.selectionEnd())};
}

std::pair<std::size_t, std::size_t> SourceText::bytesOfLine(FileId file, int line) const {
    const std::string& bytes = bytesOf(file);
    const auto endOfLineAt = [&](std::size_t offset) {
        return std::min(bytes.find('\n', offset), bytes.size());
    };
    std::size_t begin = 0;
    for (; line > 0; --line)
        begin = std::min(endOfLineAt(begin) + 1, bytes.size());
    return {begin, endOfLineAt(begin)};
}

void SourceText::takeEdit(int position, int removed, int added) {
    if (syncing_ || partial_ || !loaded_)
        return;
    const QString now = rawTextOf(*documents_[userFile]);
    if (now == known_)
        return; // Only the colours changed.
    const QScopedValueRollback guard(syncing_, true);
    const QString before = std::exchange(known_, now);
    // Qt overstates some changes, such as a paste at the very start. Those are worked out by comparing.
    const bool exact = position + removed <= before.size() && position + added <= now.size() &&
                       before.size() - removed + added == now.size() &&
                       before.toStdString() == document_.text();
    document_.type(exact ? TextChange{before.left(position).toStdString().size(),
                                      before.mid(position, removed).toStdString(),
                                      now.mid(position, added).toStdString()}
                         : TextChange::between(document_.text(), now.toStdString()));
}

void SourceText::mirror(const TextChange& change) {
    if (syncing_)
        return;
    if (!loaded_ || partial_ || isTooLargeToEdit(document_.text())) {
        loaded_ = false;
        return;
    }
    // As an edit, so that it can be undone like one.
    const QScopedValueRollback guard(syncing_, true);
    QTextCursor cursor(documents_[userFile]);
    cursor.setPosition(static_cast<int>(
        QString::fromUtf8(document_.text().data(), static_cast<qsizetype>(change.offset)).size()));
    cursor.setPosition(cursor.position() + static_cast<int>(qs(change.removed).size()),
                       QTextCursor::KeepAnchor);
    cursor.insertText(qs(change.added));
    known_ = qs(document_.text());
}

} // namespace backjump::ui
