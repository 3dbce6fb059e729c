#include "ui/analysis/listing_view.h"

#include "ui/panels/sequence/instruction_look.h"

#include <QScrollBar>

namespace backjump::ui {
namespace {

/// A longer version is not worth measuring or copying.
constexpr int mostLinesRead = 10'000;

} // namespace

ListingView::ListingView(Controller& controller, const Theme& theme, const QString& name)
    : PaintedView(controller, theme, name) {
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
}

void ListingView::setVersion(Version version) {
    version_ = std::move(version);
    widestText_.clear();
    widestNote_.clear();
    for (int index = 0; index < std::min(count(), mostLinesRead); ++index) {
        const Position position = version_.range().first + index;
        widestText_ =
            std::ranges::max(widestText_, qs(toString(version_.program->at(position))), {}, &QString::size);
        widestNote_ = std::ranges::max(widestNote_, noteOn(*version_.program, position), {}, &QString::size);
    }
    refresh();
}

QString ListingView::selectedText() const {
    QStringList lines;
    for (int index = 0; index < std::min(count(), mostLinesRead); ++index)
        lines << qs(toString(version_.program->at(version_.range().first + index)));
    return lines.join('\n') + (count() > mostLinesRead ? "\n…" : "");
}

ListingView::Grid ListingView::grid() const {
    Grid result{.rows = count(),
                .visibleRows = std::max(1, (area().height() - headerHeight() - px(6)) / rowHeight())};
    if (count() == 0)
        return result;
    result.positionWidth = textWidth(theme().mono(11), QString::number(version_.range().last)) + px(2);
    result.textWidth = textWidth(theme().mono(12.5), widestText_) + px(8);
    const int least =
        result.positionWidth + result.textWidth + textWidth(theme().sans(11), widestNote_) + px(16);
    const int needed = (count() + result.visibleRows - 1) / result.visibleRows;
    // Columns are for seeing all at once. What has to scroll reads better in one.
    const int columns = needed * least <= width() - px(16) ? needed : 1;
    result.rows = (count() + columns - 1) / columns;
    result.columnWidth = (area().width() - px(16)) / columns;
    return result;
}

void ListingView::arrange() {
    const Grid layout = grid();
    verticalScrollBar()->setPageStep(layout.visibleRows);
    verticalScrollBar()->setRange(0, std::max(0, layout.rows - layout.visibleRows));
}

void ListingView::paint(Canvas& canvas) {
    if (version_.title.isEmpty())
        return;
    const Colours& c = colours();
    canvas.outline(area(), c.border, 8);
    const QRect header(px(12), px(4), area().width() - px(24), headerHeight() - px(6));
    canvas.text(header, version_.title, {theme().sans(13, true), c.text});
    canvas.text(header, count() == 0 ? "no instruction" : counted(count(), "instruction"),
                {theme().sans(12), c.muted, Qt::AlignRight});
    const Grid layout = grid();
    const int top = verticalScrollBar()->value();
    const int end = layout.rows == count() ? std::min(count(), top + layout.visibleRows) : count();
    for (int index = top; index < end; ++index) {
        const Position position = version_.range().first + index;
        const Instruction& instruction = version_.program->at(position);
        QRect rest(px(12) + index / layout.rows * layout.columnWidth,
                   headerHeight() + (index % layout.rows - top) * rowHeight(), layout.columnWidth,
                   rowHeight());
        canvas.text(QRect(rest.topLeft(), QSize(layout.positionWidth, rest.height())),
                    QString::number(position), {theme().mono(11), c.muted, Qt::AlignRight});
        rest.setLeft(rest.left() + layout.positionWidth + px(8));
        canvas.text(rest, qs(toString(instruction)), {theme().mono(12.5), colourOf(instruction, c)});
        rest.setLeft(rest.left() + layout.textWidth);
        canvas.text(rest, noteOn(*version_.program, position), {theme().sans(11), c.muted});
    }
}

} // namespace backjump::ui
