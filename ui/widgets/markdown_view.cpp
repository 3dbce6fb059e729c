#include "ui/widgets/markdown_view.h"

#include <QPainter>
#include <QStyle>
#include <QTextBlock>
#include <QTextTable>

namespace backjump::ui {
namespace {

void restyleText(const Theme& theme, const QTextBlock& block) {
    const int heading = block.blockFormat().headingLevel();
    const bool listing = block.blockFormat().hasProperty(QTextFormat::BlockCodeLanguage) ||
                         block.blockFormat().nonBreakableLines();
    std::vector<std::pair<QTextCursor, QTextCharFormat>> changes;
    for (auto part = block.begin(); !part.atEnd(); ++part) {
        const QTextFragment fragment = part.fragment();
        const QTextCharFormat old = fragment.charFormat();
        const bool code = listing || old.fontFixedPitch() || old.hasProperty(QTextFormat::FontFamilies);
        const bool bold = heading > 0 || old.fontWeight() > QFont::Medium;
        QFont font = code ? theme.mono(12.5, bold)
                          : theme.sans(heading == 1  ? 19
                                       : heading > 0 ? 15
                                                     : 13,
                                       bold);
        font.setItalic(old.fontItalic());
        font.setStrikeOut(old.fontStrikeOut());
        QTextCharFormat format;
        format.setFont(font);
        if (code && !listing)
            format.setBackground(theme.colours().well);
        QTextCursor cursor(block);
        cursor.setPosition(fragment.position());
        cursor.setPosition(fragment.position() + fragment.length(), QTextCursor::KeepAnchor);
        changes.emplace_back(cursor, format);
    }
    for (auto& [cursor, format] : changes)
        cursor.setCharFormat(format);

    QTextCursor cursor(block);
    QTextBlockFormat format = block.blockFormat();
    const bool tight = listing || cursor.currentTable() != nullptr;
    format.setTopMargin(theme.px(heading > 0 && block.blockNumber() > 0 ? 16 : 0));
    format.setBottomMargin(theme.px(tight ? 0 : block.textList() ? 4 : 9));
    format.setLineHeight(tight ? 100 : 118, QTextBlockFormat::ProportionalHeight);
    if (listing) {
        format.setBackground(theme.colours().well);
        format.setBottomMargin(
            block.next().blockFormat().hasProperty(QTextFormat::BlockCodeLanguage) ? 0 : theme.px(9));
    }
    cursor.setBlockFormat(format);
}

void restyleTable(const Theme& theme, QTextTable& table) {
    QTextTableFormat format = table.format();
    format.setBorderCollapse(true);
    format.setBorder(0);
    format.setCellPadding(theme.px(5));
    format.setBottomMargin(theme.px(10));
    format.setWidth(QTextLength(QTextLength::PercentageLength, 100));
    if (table.columns() == 2) // So that the tables of a page line up.
        format.setColumnWidthConstraints(
            {QTextLength(QTextLength::PercentageLength, 32), QTextLength(QTextLength::PercentageLength, 68)});
    table.setFormat(format);

    QTextTableCellFormat ruled;
    ruled.setBottomBorder(1);
    ruled.setBottomBorderStyle(QTextFrameFormat::BorderStyle_Solid);
    ruled.setBottomBorderBrush(theme.colours().border);
    for (int row = 0; row < table.rows(); ++row) {
        for (int column = 0; column < table.columns(); ++column)
            table.cellAt(row, column).setFormat(ruled);
    }
}

} // namespace

void readMarkdown(QTextDocument& document, const QString& markdown) {
    // Qt would take `_this_` for underlining, which is MD4C's flag 0x4000 and no part of GitHub's dialect.
    constexpr int underlining = 0x4000;
    const int features =
        (QTextDocument::MarkdownDialectGitHub | QTextDocument::MarkdownNoHTML) & ~underlining;
    document.setMarkdown(markdown, QTextDocument::MarkdownFeatures::fromInt(features));
    for (QTextCursor image = document.find(QString(QChar::ObjectReplacementCharacter)); !image.isNull();
         image = document.find(QString(QChar::ObjectReplacementCharacter), image)) {
        const QString alternative = image.charFormat().stringProperty(QTextFormat::ImageAltText);
        QTextCharFormat italic;
        italic.setFontItalic(true);
        image.insertText("[" + (alternative.isEmpty() ? "image" : alternative) + "]", italic);
    }
}

MarkdownView::MarkdownView(const Theme& theme, const QString& name) : theme_(theme) {
    setObjectName(name);
    setAccessibleName(name);
    setFrameShape(QFrame::NoFrame);
    setOpenLinks(false);
    setMinimumSize(1, 1);
    connect(&theme, &Theme::changed, this, &MarkdownView::render);
}

void MarkdownView::present(const QString& title, const QString& markdown) {
    title_ = title;
    markdown_ = markdown;
    render();
    moveCursor(QTextCursor::Start);
}

void MarkdownView::render() {
    document()->setIndentWidth(theme_.px(20));
    readMarkdown(*document(), (title_.isEmpty() ? "" : "## title\n\n") + markdown_);
    QTextCursor cursor(document());
    cursor.beginEditBlock();
    if (!title_.isEmpty()) {
        cursor.movePosition(QTextCursor::EndOfBlock, QTextCursor::KeepAnchor);
        cursor.insertText(title_);
    }
    for (QTextBlock block = document()->begin(); block.isValid(); block = block.next())
        restyleText(theme_, block);
    for (QTextFrame* frame : document()->rootFrame()->childFrames()) {
        if (auto* table = qobject_cast<QTextTable*>(frame))
            restyleTable(theme_, *table);
    }
    cursor.endEditBlock();
    fitHeight();
}

void MarkdownView::resizeEvent(QResizeEvent* event) {
    QTextBrowser::resizeEvent(event);
    fitHeight();
}

void MarkdownView::paintEvent(QPaintEvent* event) {
    QTextBrowser::paintEvent(event);
    // A line that an edge would cut through is left out. The scroll bar says that there is more.
    const QRect sight = viewport()->rect();
    QPainter painter(viewport());
    for (const int edge : {sight.top(), sight.bottom()}) {
        const QRect line = cursorRect(cursorForPosition({sight.center().x(), edge}));
        if (line.top() < edge && edge < line.bottom())
            painter.fillRect(0, line.top(), sight.width(), line.height() + 1, palette().base());
    }
}

void MarkdownView::scrollContentsBy(int dx, int dy) {
    QTextBrowser::scrollContentsBy(dx, dy);
    viewport()->update();
}

void MarkdownView::fitHeight() {
    if (!hugs_)
        return;
    // Measured as if beside a scroll bar. Otherwise one that has appeared would wrap the text and so stay.
    const std::unique_ptr<QTextDocument> copy(document()->clone());
    copy->setTextWidth(width() - style()->pixelMetric(QStyle::PM_ScrollBarExtent) - 2);
    setMaximumHeight(qCeil(copy->size().height()) + theme_.px(14));
}

} // namespace backjump::ui
