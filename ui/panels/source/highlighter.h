#pragma once

#include "ui/theme/theme.h"

#include <QSyntaxHighlighter>

namespace backjump::ui {

/// Colours a program with the language's own lexer, so the two cannot disagree.
class Highlighter : public QSyntaxHighlighter {
public:
    Highlighter(const Theme& theme, QTextDocument* document);

protected:
    void highlightBlock(const QString& line) override;

private:
    const Theme& theme_;
};

} // namespace backjump::ui
