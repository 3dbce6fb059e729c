#include "ui/analysis/failure_map_view.h"

#include <QKeyEvent>

namespace backjump::ui {

static QString faultTitle(Fault fault) {
    return std::array{"wrong result", "inaction", "never ends", "undecided"}.at(
        static_cast<std::size_t>(fault));
}

void paintFault(Canvas& canvas, const Theme& theme, const QRectF& rect, Fault fault, double strength) {
    const Colours& c = theme.colours();
    QColor colour = fault == Fault::Wrong      ? c.bad
                    : fault == Fault::Inaction ? c.one
                    : fault == Fault::Diverges ? c.loop
                                               : c.line;
    colour.setAlphaF(static_cast<float>(0.35 + 0.65 * strength));
    canvas.fill(rect, colour, rect.width() > theme.px(10) ? 2 : 0);
    if (rect.height() >= theme.px(12) && rect.width() >= theme.px(12)) {
        const QFont font = theme.sans(std::min(13.0, 0.7 * rect.height() / theme.scale()), true);
        canvas.text(rect.toRect(), std::array{"×", "–", "∞", "?"}.at(static_cast<std::size_t>(fault)),
                    {font, fault == Fault::Undecided ? c.text : c.onFill, Qt::AlignHCenter});
    }
}

void FailureMapView::setMap(std::optional<FailureMap> map) {
    map_ = std::move(map);
    setVisible(map_.has_value());
    pointed_.reset();
    refresh();
}

QRect FailureMapView::grid() const {
    const QRect room = area().adjusted(px(58), px(6), -px(10), -px(62));
    const int side = std::max(16, std::min(room.width(), room.height()));
    return {room.left(), room.top(), side, side};
}

QRectF FailureMapView::cellRect(QPoint cell) const {
    const QRect whole = grid();
    const auto x = [&](int column) {
        return whole.left() + whole.width() * column / static_cast<int>(map_->columns.cells);
    };
    const auto y = [&](int row) {
        return whole.bottom() + 1 - whole.height() * row / static_cast<int>(map_->rows.cells);
    };
    return {QPointF(x(cell.x()), y(cell.y() + 1)), QPointF(x(cell.x() + 1), y(cell.y()))};
}

void FailureMapView::paint(Canvas& canvas) {
    if (!map_)
        return;
    const bool roomy = cellRect({0, 0}).width() >= px(8) && cellRect({0, 0}).height() >= px(8);
    if (!roomy)
        canvas.fill(grid(), colours().well);
    canvas.painter().setRenderHint(QPainter::Antialiasing, roomy);
    for (std::uint32_t row = 0; row < map_->rows.cells; ++row) {
        for (std::uint32_t column = 0; column < map_->columns.cells; ++column) {
            const FailureMap::Tile& tile = map_->at(column, row);
            if (!tile.example && !roomy)
                continue;
            const QRectF rect = cellRect(QPoint(static_cast<int>(column), static_cast<int>(row)))
                                    .adjusted(0, 0, roomy ? -1 : 0, roomy ? -1 : 0);
            if (tile.example)
                paintFault(canvas, theme(), rect, tile.example->fault,
                           static_cast<double>(tile.counts[tile.example->fault]) /
                               static_cast<double>(tile.inputs));
            else
                canvas.fill(rect, colours().well, 2);
        }
    }
    canvas.painter().setRenderHint(QPainter::Antialiasing);
    paintAxes(canvas);
    canvas.spot({grid(), "grid"});
    if (pointed_)
        canvas.outline(cellRect(*pointed_).adjusted(-2, -2, 2, 2), colours().text, 2, 2);
    canvas.text(QRect(0, grid().bottom() + px(40), area().width(), px(20)),
                pointed_      ? describe(*pointed_)
                : forExport() ? ""
                              : "Click a cell to debug its input.",
                {theme().sans(12), pointed_ ? colours().text : colours().muted});
}

void FailureMapView::paintAxes(Canvas& canvas) const {
    const QRect whole = grid();
    const QFont font = theme().sans(11);
    const auto label = [](const FailureMap::Axis& axis, std::uint32_t cell) {
        return valueText(axis.lowest(cell), Radix::Decimal, 6);
    };
    const auto stride = [&](const FailureMap::Axis& axis, int room) {
        std::uint32_t every = 1;
        while (every < axis.cells &&
               static_cast<int>(every) * whole.width() < room * static_cast<int>(axis.cells))
            every *= 2;
        return every;
    };
    const int widest = textWidth(font, label(map_->columns, map_->columns.cells - 1)) + px(8);
    for (std::uint32_t cell = 0; cell < map_->columns.cells; cell += stride(map_->columns, widest)) {
        const int centre = qRound(cellRect(QPoint(static_cast<int>(cell), 0)).center().x());
        canvas.text(QRect(centre - widest, whole.bottom() + px(2), 2 * widest, px(16)),
                    label(map_->columns, cell), {font, colours().muted, Qt::AlignHCenter});
    }
    for (std::uint32_t cell = 0; cell < map_->rows.cells; cell += stride(map_->rows, px(18))) {
        const int centre = qRound(cellRect(QPoint(0, static_cast<int>(cell))).center().y());
        canvas.text(QRect(0, centre - px(8), whole.left() - px(5), px(16)), label(map_->rows, cell),
                    {font, colours().muted, Qt::AlignRight});
    }
    canvas.text(QRect(whole.left(), whole.bottom() + px(18), whole.width(), px(18)),
                qs(map_->columns.word + " across, " + map_->rows.word + " up"),
                {theme().sans(12, true), colours().text, Qt::AlignHCenter});
}

QString FailureMapView::describe(QPoint cell) const {
    const auto range = [](const FailureMap::Axis& axis, int index) {
        const QString low = valueText(axis.lowest(index), Radix::Decimal, 9);
        return qs(axis.word) + " = " +
               (axis.shift == 0 ? low : low + " to " + valueText(axis.highest(index), Radix::Decimal, 9));
    };
    const FailureMap::Tile& tile = map_->at(cell.x(), cell.y());
    const QString result =
        tile.inputs == 0 ? "not sampled"
        : !tile.example
            ? (tile.inputs == 1 ? "passes" : "all " + groupedText(tile.inputs) + " that were tried pass")
        : tile.inputs == 1
            ? faultTitle(tile.example->fault)
            : faultTitle(tile.example->fault) + " in " + groupedText(tile.counts[tile.example->fault]) +
                  " of " + groupedText(tile.inputs);
    return range(map_->columns, cell.x()) + ", " + range(map_->rows, cell.y()) + ": " + result;
}

void FailureMapView::mouseMoveEvent(QMouseEvent* event) {
    const QRect whole = grid();
    pointed_.reset();
    if (map_ && whole.contains(event->pos())) {
        pointed_ =
            QPoint((event->pos().x() - whole.left()) * static_cast<int>(map_->columns.cells) / whole.width(),
                   (whole.bottom() - event->pos().y()) * static_cast<int>(map_->rows.cells) / whole.height());
    }
    viewport()->setCursor(pointed_ ? Qt::PointingHandCursor : Qt::ArrowCursor);
    viewport()->update();
}

void FailureMapView::mousePressEvent(QMouseEvent* event) {
    mouseMoveEvent(event);
    if (event->button() == Qt::LeftButton)
        choose();
}

void FailureMapView::keyPressEvent(QKeyEvent* event) {
    const std::map<int, QPoint> moves{
        {Qt::Key_Left, {-1, 0}}, {Qt::Key_Right, {1, 0}}, {Qt::Key_Up, {0, 1}}, {Qt::Key_Down, {0, -1}}};
    if (map_ && moves.contains(event->key())) {
        const QPoint to = pointed_ ? *pointed_ + moves.at(event->key()) : QPoint();
        pointed_ = QPoint(std::clamp(to.x(), 0, static_cast<int>(map_->columns.cells) - 1),
                          std::clamp(to.y(), 0, static_cast<int>(map_->rows.cells) - 1));
        viewport()->update();
    } else if (event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter) {
        choose();
    } else {
        event->ignore();
    }
}

void FailureMapView::choose() {
    if (!pointed_)
        return;
    if (const auto& example = map_->at(pointed_->x(), pointed_->y()).example)
        emit chosen(example->operands, example->fault);
    else
        emit chosen({map_->columns.lowest(pointed_->x()), map_->rows.lowest(pointed_->y())}, std::nullopt);
}

} // namespace backjump::ui
