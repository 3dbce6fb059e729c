#include "ui/panels/source/editing_keys.h"

#include <QRegularExpression>
#include <QTextBlock>

namespace backjump::ui {
namespace {

constexpr int indentWidth = 2;

int indentOf(const QTextBlock& line) {
    const QString text = line.text();
    return static_cast<int>(std::ranges::find_if_not(text, [](QChar letter) { return letter.isSpace(); }) -
                            text.begin());
}

bool isBlank(const QTextBlock& line) {
    return line.text().trimmed().isEmpty();
}

} // namespace

void replaceEach(QTextDocument& document, const std::vector<TextReplacement>& replacements) {
    // Each is reported on its own, so that breakpoints between them stay put, until that would be too slow.
    constexpr int mostReportedSingly = 200;
    QTextCursor rest(&document);
    int count = 0;
    int shift = 0;
    for (const auto& [position, length, text] : replacements) {
        if (count == mostReportedSingly)
            rest.joinPreviousEditBlock();
        QTextCursor cursor(&document);
        cursor.setPosition(position + shift);
        cursor.setPosition(position + shift + length, QTextCursor::KeepAnchor);
        count++ == 0 ? cursor.beginEditBlock() : cursor.joinPreviousEditBlock();
        cursor.insertText(text);
        cursor.endEditBlock();
        shift += static_cast<int>(text.size()) - length;
    }
    if (count > mostReportedSingly)
        rest.endEditBlock();
}

EditingKeys::EditingKeys(QPlainTextEdit& editor) : QObject(&editor), editor_(editor) {
    editor.installEventFilter(this);
    connect(&editor, &QPlainTextEdit::cursorPositionChanged, this, [this] { tabLeaves_ = false; });
}

std::vector<QTextBlock> EditingKeys::selectedLines() const {
    const QTextCursor cursor = editor_.textCursor();
    std::vector<QTextBlock> lines{editor_.document()->findBlock(cursor.selectionStart())};
    while (lines.back().next().isValid() && lines.back().next().position() < cursor.selectionEnd())
        lines.push_back(lines.back().next());
    // Blank lines are left alone, unless there are no others.
    if (!std::ranges::all_of(lines, isBlank))
        std::erase_if(lines, isBlank);
    return lines;
}

void EditingKeys::change(const std::vector<TextReplacement>& replacements) {
    if (editor_.isReadOnly())
        return;
    // A selection that begins with its line still does afterwards.
    const QTextCursor before = editor_.textCursor();
    const int start = before.selectionStart();
    const bool fromLineStart =
        before.hasSelection() && editor_.document()->findBlock(start).position() == start;
    replaceEach(*editor_.document(), replacements);
    if (QTextCursor cursor = editor_.textCursor(); fromLineStart) {
        const int end = cursor.selectionEnd();
        const bool upwards = cursor.position() < cursor.anchor();
        cursor.setPosition(upwards ? end : start);
        cursor.setPosition(upwards ? start : end, QTextCursor::KeepAnchor);
        editor_.setTextCursor(cursor);
    }
}

void EditingKeys::toggleComment() {
    const std::vector<QTextBlock> lines = selectedLines();
    const bool commented = std::ranges::all_of(
        lines, [](const QTextBlock& line) { return line.text().trimmed().startsWith("//"); });
    const int column = indentOf(std::ranges::min(lines, {}, indentOf));
    std::vector<TextReplacement> replacements;
    for (const QTextBlock& line : lines) {
        if (const int own = indentOf(line); commented)
            replacements.push_back(
                {line.position() + own, line.text().sliced(own).startsWith("// ") ? 3 : 2, ""});
        else
            replacements.push_back({line.position() + column, 0, "// "});
    }
    change(replacements);
}

void EditingKeys::indent() {
    std::vector<TextReplacement> replacements;
    for (const QTextBlock& line : selectedLines())
        replacements.push_back({line.position(), 0, QString(indentWidth, ' ')});
    change(replacements);
}

void EditingKeys::outdent() {
    std::vector<TextReplacement> replacements;
    for (const QTextBlock& line : selectedLines()) {
        if (const int letters = std::min(indentOf(line), line.text().startsWith('\t') ? 1 : indentWidth);
            letters > 0)
            replacements.push_back({line.position(), letters, ""});
    }
    change(replacements);
}

void EditingKeys::lineUpWithOpeningBrace() {
    static const QRegularExpression notCode(R"("[^"]*"|//.*)");
    const QTextBlock line = editor_.textCursor().block();
    const int typedAt = editor_.textCursor().positionInBlock();
    int open = 0;
    for (QTextBlock above = line.previous(); above.isValid(); above = above.previous()) {
        const QString code = above.text().remove(notCode);
        for (auto letter = code.rbegin(); letter != code.rend() && open < 1; ++letter)
            open += *letter == '{' ? 1 : *letter == '}' ? -1 : 0;
        if (open == 1) {
            change({{line.position(), typedAt, above.text().first(indentOf(above)) + "}"}});
            return;
        }
    }
    const int removed = std::min(typedAt, indentWidth);
    change({{line.position() + typedAt - removed, removed, "}"}});
}

bool EditingKeys::eventFilter(QObject* /*watched*/, QEvent* event) {
    if (event->type() == QEvent::FocusIn) {
        const Qt::FocusReason reason = static_cast<QFocusEvent*>(event)->reason();
        tabLeaves_ = reason == Qt::TabFocusReason || reason == Qt::BacktabFocusReason;
    }
    if (event->type() != QEvent::KeyPress && event->type() != QEvent::ShortcutOverride)
        return false;
    const auto* press = static_cast<QKeyEvent*>(event);
    // Esc may be the window's shortcut, and then no key press follows.
    tabLeaves_ = tabLeaves_ || press->key() == Qt::Key_Escape;
    if (event->type() != QEvent::KeyPress || editor_.isReadOnly())
        return false;
    const QTextCursor cursor = editor_.textCursor();
    const bool tabs = (press->key() == Qt::Key_Tab || press->key() == Qt::Key_Backtab) && !tabLeaves_ &&
                      !(press->modifiers() & ~Qt::ShiftModifier);
    if (tabs && (press->key() == Qt::Key_Backtab || press->modifiers() == Qt::ShiftModifier))
        outdent();
    else if (tabs && cursor.hasSelection())
        indent();
    else if (tabs)
        editor_.insertPlainText(QString(indentWidth - cursor.positionInBlock() % indentWidth, ' '));
    else if (press->text() == "}" && !cursor.hasSelection() && !cursor.atBlockStart() &&
             isBlank(cursor.block()))
        lineUpWithOpeningBrace();
    else
        return false;
    return true;
}

} // namespace backjump::ui
