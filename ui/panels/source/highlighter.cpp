#include "ui/panels/source/highlighter.h"

#include "core/language/lexer.h"

#include <QRegularExpression>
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
    static const QRegularExpression method(R"((?<!\.)\.\s*\K(?:get\b|set\b|com\b|[01ic]\s*/\s*[01ic]\b))",
                                           QRegularExpression::CaseInsensitiveOption);
    // First, so that a comment or a text is painted over them.
    for (const QRegularExpressionMatch& match : method.globalMatch(line)) {
        const bool writes = match.captured().compare("get", Qt::CaseInsensitive) != 0 &&
                            !match.captured().endsWith('i', Qt::CaseInsensitive);
        setFormat(static_cast<int>(match.capturedStart()), static_cast<int>(match.capturedLength()),
                  writes ? colours.written : colours.read);
    }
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
        } else if (token.kind == Token::Kind::Name &&
                   (isOneOf(token.text, keywords) || isOneOf(token.text, connectives) ||
                    (token.is("value") && Lexer(lexer).next().kind == Token::Kind::Name))) {
            format.setFontWeight(QFont::Bold);
        } else {
            continue;
        }
        const int first = columnOf(token.begin);
        setFormat(first, columnOf(token.end) - first, format);
    }
}

} // namespace backjump::ui
