#include "ui/panels/source/find_bar.h"

#include "ui/panels/source/editing_keys.h"

#include <QRegularExpression>

namespace backjump::ui {

FindBar::FindBar(const Theme& theme, QPlainTextEdit& editor) : editor_(editor) {
    QPushButton* close = iconButton(theme, "close", "Close");
    QPushButton* one = textButton("Replace");
    QPushButton* all = textButton("Replace all");
    replaceRow_ = row(theme, {}, {replacement_, one, all});
    setLayout(column(theme, {8, 4, 4},
                     {row(theme, {}, {query_, close}), replaceRow_,
                      row(theme, {}, {matchCase_, wholeWords_, nullptr, verdict_})}));
    hide();

    const auto closeBar = [this] {
        editor_.setFocus();
        hide();
    };
    connect(close, &QPushButton::clicked, this, closeBar);
    onKey(query_, Qt::Key_Escape, closeBar);
    onKey(replacement_, Qt::Key_Escape, closeBar);
    onKey(query_, Qt::Key_Return, [this] { find(false); });
    onKey(query_, Qt::SHIFT | Qt::Key_Return, [this] { find(true); });
    onKey(replacement_, Qt::Key_Return, [this] { replace(); });
    connect(one, &QPushButton::clicked, this, &FindBar::replace);
    connect(all, &QPushButton::clicked, this, &FindBar::replaceAll);
    const auto findAgain = [this] {
        QTextCursor cursor = editor_.textCursor();
        cursor.setPosition(cursor.selectionStart());
        editor_.setTextCursor(cursor);
        find(false);
    };
    connect(query_, &QLineEdit::textChanged, this, [this](const QString& text) {
        if (!caseIsChosen_)
            matchCase_->setChecked(text != text.toLower());
    });
    connect(query_, &QLineEdit::textEdited, this, findAgain);
    connect(matchCase_, &QCheckBox::clicked, this, [this] { caseIsChosen_ = true; });
    for (QCheckBox* option : {matchCase_, wholeWords_}) {
        option->setObjectName(option->text());
        onKey(option, Qt::Key_Escape, closeBar);
        connect(option, &QCheckBox::toggled, this, findAgain);
    }
}

void FindBar::open(bool replaces) {
    if (const QString selected = editor_.textCursor().selectedText();
        !selected.isEmpty() && !selected.contains(QChar::ParagraphSeparator))
        query_->setText(selected);
    replaceRow_->setVisible(replaces && !editor_.isReadOnly());
    verdict_->clear();
    show();
    query_->setFocus();
    query_->selectAll();
}

QTextCursor FindBar::match(int from, bool backwards) const {
    if (query_->text().isEmpty())
        return {};
    // Qt's own whole words would end at a _, which belongs in a name.
    const QString text = QRegularExpression::escape(query_->text());
    const QRegularExpression pattern(
        wholeWords_->isChecked() ? R"((?:(?<!\w)|(?!\w)))" + text + R"((?:(?!\w)|(?<!\w)))" : text,
        QRegularExpression::UseUnicodePropertiesOption |
            (matchCase_->isChecked() ? QRegularExpression::NoPatternOption
                                     : QRegularExpression::CaseInsensitiveOption));
    QTextDocument::FindFlags how;
    how.setFlag(QTextDocument::FindCaseSensitively, matchCase_->isChecked());
    how.setFlag(QTextDocument::FindBackward, backwards);
    return editor_.document()->find(pattern, from, how);
}

void FindBar::find(bool backwards) {
    const QTextCursor caret = editor_.textCursor();
    QTextCursor found = match(backwards ? caret.selectionStart() : caret.selectionEnd(), backwards);
    if (found.isNull())
        found = match(backwards ? editor_.document()->characterCount() - 1 : 0, backwards);
    const bool missing = found.isNull() && !query_->text().isEmpty();
    verdict_->setText(missing ? "Not found" : "");
    markInvalid(query_, missing);
    if (!found.isNull())
        editor_.setTextCursor(found);
}

void FindBar::replace() {
    const QTextCursor caret = editor_.textCursor();
    const QTextCursor found = match(caret.selectionStart());
    if (!editor_.isReadOnly() && !found.isNull() && found.selectionStart() == caret.selectionStart() &&
        found.selectionEnd() == caret.selectionEnd())
        editor_.insertPlainText(replacement_->text());
    find(false);
}

void FindBar::replaceAll() {
    if (editor_.isReadOnly())
        return;
    std::vector<TextReplacement> replacements;
    for (QTextCursor found = match(0); !found.isNull(); found = match(found.selectionEnd()))
        replacements.push_back(
            {found.selectionStart(), found.selectionEnd() - found.selectionStart(), replacement_->text()});
    replaceEach(*editor_.document(), replacements);
    verdict_->setText(QString("%1 replaced").arg(replacements.size()));
}

} // namespace backjump::ui
