#include "ui/source/highlighter.h"

#include "core/language/lexer.h"

#include <QTextDocument>

namespace backjump::ui {
namespace {

/// A longer text is a generated listing, and colouring all of it would stall the window.
constexpr int longestColouredText = 100'000;

} // namespace

Highlighter::Highlighter(const Theme& theme, QTextDocument* document)
    : QSyntaxHighlighter(document), theme_(theme) {
    connect(&theme, &Theme::changed, this, &QSyntaxHighlighter::rehighlight);
}

void Highlighter::highlightBlock(const QString& line) {
    if (document()->characterCount() > longestColouredText)
        return;
    const Colours& colours = theme_.colours();
    const std::string bytes = line.toStdString();
    Lexer lexer(bytes);
    int column = 0;
    std::size_t counted = 0;
    const auto columnOf = [&](std::size_t offset) {
        column += static_cast<int>(
            QString::fromUtf8(&bytes[counted], static_cast<qsizetype>(offset - counted)).size());
        counted = offset;
        return column;
    };
    QColor jump; // Of the jump whose distance comes next
    for (Token token = lexer.next(); token.kind != Token::Kind::End; token = lexer.next()) {
        QTextCharFormat format;
        const QColor distance = std::exchange(jump, QColor());
        if (token.is("\\") || token.is("#")) {
            jump = token.is("\\") || distance.isValid() ? colours.loop : colours.accent;
            format.setForeground(jump);
        } else if (token.kind == Token::Kind::Number && distance.isValid()) {
            format.setForeground(distance);
        } else if (token.kind == Token::Kind::Comment) {
            format.setForeground(colours.muted);
            format.setFontItalic(true);
        } else if (token.kind == Token::Kind::Text) {
            format.setForeground(colours.muted);
        } else if (token.kind != Token::Kind::Name) {
            continue;
        } else if (isOneOf(token.text, keywords) || isOneOf(token.text, connectives)) {
            format.setFontWeight(QFont::Bold);
        } else if (equalsIgnoringCase(token.text, "get") || equalsIgnoringCase(token.text, "set")) {
            if (token.begin > 0 && bytes[token.begin - 1] == '.')
                format.setForeground(equalsIgnoringCase(token.text, "get") ? colours.read : colours.written);
        }
        const int first = columnOf(token.begin);
        setFormat(first, columnOf(token.end) - first, format);
    }
}

} // namespace backjump::ui
