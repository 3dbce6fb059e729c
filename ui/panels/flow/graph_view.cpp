#include "ui/panels/flow/graph_view.h"
#include "ui/painting/text.h"
#include "ui/panels/flow/graph_layout.h"

#include <QKeyEvent>
#include <QScrollBar>

#include <cmath>

namespace backjump::ui {
namespace {

constexpr double graphMargin = 12;
constexpr double zoomStep = 1.2;

} // namespace

GraphView::GraphView(Controller& controller, const Theme& theme, const QString& name)
    : PaintedView(controller, theme, name) {
    prepareGraphLayout();
    connect(&controller.requests(), &Requests::actualSizeWanted, this, &GraphView::fit);
}

void GraphView::fit() {
    chosenZoom_.reset();
    refresh();
}

int GraphView::setWhole(bool whole) {
    // A fitted drawing would grow with its page.
    zoomOfExport_ = whole && drawing_ ? std::optional(zoom()) : std::nullopt;
    return 0;
}

QSize GraphView::sizeLacking() const {
    const auto lacking = [this](const QScrollBar* bar) {
        return bar->maximum() > 0 ? bar->maximum() + px(20) : 0;
    };
    return {lacking(horizontalScrollBar()), lacking(verticalScrollBar())};
}

void GraphView::setDrawing(FlowDrawingPtr drawing) {
    if (drawing_ == drawing)
        return;
    drawing_ = std::move(drawing);
    failure_.clear();
    selection_.reset();
    refresh();
    horizontalScrollBar()->setValue(horizontalScrollBar()->maximum() / 2);
    verticalScrollBar()->setValue(0);
}

void GraphView::setFailure(const QString& cause) {
    setDrawing(nullptr);
    failure_ = sentence("The graph cannot be drawn: " + cause);
    refresh();
}

double GraphView::zoom() const {
    if (zoomOfExport_ || chosenZoom_)
        return zoomOfExport_ ? *zoomOfExport_ : *chosenZoom_;
    // Against the whole widget, so that a scroll bar's coming and going changes nothing.
    const QSizeF room =
        QSizeF(width(), height() - headerHeight()) / theme().scale() - QSizeF(2, 2) * graphMargin;
    const double fitting =
        std::min(room.width() / drawing_->size.width(), room.height() / drawing_->size.height());
    // Smaller type could not be read, so a large graph scrolls instead.
    return fitting < 0.6 ? 0.9 : std::clamp(fitting, 0.72, 1.2);
}

QTransform GraphView::toView() const {
    const double scale = zoom() * theme().scale();
    const double spare = field().width() - drawing_->size.width() * scale;
    return QTransform::fromTranslate(std::max<double>(px(graphMargin), spare / 2) -
                                         horizontalScrollBar()->value(),
                                     field().top() + px(graphMargin) - verticalScrollBar()->value())
        .scale(scale, scale);
}

void GraphView::arrange() {
    const QSizeF size =
        drawing_ ? drawing_->size * zoom() * theme().scale() + QSizeF(2, 2) * px(graphMargin) : QSizeF(0, 0);
    for (const auto& [bar, length, room] : {std::tuple{horizontalScrollBar(), size.width(), field().width()},
                                            {verticalScrollBar(), size.height(), field().height()}}) {
        bar->setSingleStep(px(24));
        bar->setPageStep(room);
        bar->setRange(0, length - room < px(graphMargin) ? 0 : qCeil(length) - room);
    }
}

void GraphView::bringIntoView(NodeIndex node) {
    const QRect rect = toView().mapRect(drawing_->nodes[node].rect).toAlignedRect();
    const QPoint offset = rect.center() - field().center();
    if (rect.left() < field().left() || rect.right() > field().right())
        horizontalScrollBar()->setValue(horizontalScrollBar()->value() + offset.x());
    if (rect.top() < field().top() || rect.bottom() > field().bottom())
        verticalScrollBar()->setValue(verticalScrollBar()->value() + offset.y());
}

void GraphView::zoomBy(double factor, QPointF about) {
    const QPointF fixed = toView().inverted().map(about);
    chosenZoom_ = std::clamp(zoom() * factor, 0.25, 3.0);
    refresh();
    const QPoint drift = (toView().map(fixed) - about).toPoint();
    horizontalScrollBar()->setValue(horizontalScrollBar()->value() + drift.x());
    verticalScrollBar()->setValue(verticalScrollBar()->value() + drift.y());
}

void GraphView::setSelection(std::optional<NodeIndex> node) {
    selection_ = node;
    viewport()->update();
}

void GraphView::select(NodeIndex node) {
    setSelection(node);
    selected();
}

void GraphView::activate(NodeIndex node) {
    select(node);
    const FlowDrawingPtr held = drawing_;
    const FlowGraph::Node& chosen = held->graph.nodes[node];
    const FrameTree& frames = held->program->frames();
    const Position near =
        chosen.range.contains(positionOfInterest()) ? positionOfInterest() : chosen.range.first;
    if (chosen.isBox())
        open(*frameBeside(*held->program, held->graph, near), near);
    else if (chosen.kind == FlowGraph::Node::Kind::Elsewhere)
        open(frameBeside(*held->program, held->graph, near)
                 .value_or(std::max(frames.top(), frames.innermost(near))),
             near);
}

void GraphView::leave() {
    const FrameTree& frames = drawing_->program->frames();
    if (const FrameId frame = drawing_->graph.frame; frame > frames.top())
        open(frames[frame].parent, frames[frame].range.first);
}

void GraphView::moveSelection(QPointF direction) {
    const auto& nodes = drawing_->nodes;
    NodeIndex best = selection_.value_or(
        positionOfInterest() == 0
            ? 0
            : drawing_->graph.nodeAt(*drawing_->program, positionOfInterest()).value_or(0));
    double nearest = INFINITY;
    for (NodeIndex node = 0; selection_ && node < nodes.size(); ++node) {
        const QPointF offset = nodes[node].rect.center() - nodes[*selection_].rect.center();
        const double along = QPointF::dotProduct(offset, direction);
        // Up and Down go rank by rank, and Left and Right keep to one, so that every node can be reached.
        const double distance = std::abs(offset.y()) * 1000 + std::abs(offset.x());
        if (along > 1 && distance < nearest)
            std::tie(best, nearest) = std::pair(node, distance);
    }
    select(best);
    bringIntoView(best);
}

QString GraphView::spotName(const FlowGraph::Node& node) {
    return QString(node.isBox() ? "box %1" : "node %1").arg(node.range.first);
}

QString GraphView::focusedSpot() const {
    return selection_ ? spotName(drawing_->graph.nodes[*selection_]) : QString();
}

QString GraphView::selectedText() const {
    if (selection_)
        return drawing_->nodes[*selection_].caption;
    QStringList captions;
    for (std::size_t node = 0; drawing_ && node < drawing_->nodes.size(); ++node)
        captions << drawing_->nodes[node].caption;
    return captions.join('\n');
}

void GraphView::keyPressEvent(QKeyEvent* event) {
    if (!drawing_ || event->modifiers().testAnyFlags(Qt::ControlModifier | Qt::AltModifier)) {
        event->ignore();
        return;
    }
    switch (event->key()) {
    case Qt::Key_Up: moveSelection({0, -1}); break;
    case Qt::Key_Down: moveSelection({0, 1}); break;
    case Qt::Key_Left: moveSelection({-1, 0}); break;
    case Qt::Key_Right: moveSelection({1, 0}); break;
    case Qt::Key_Return:
    case Qt::Key_Enter: selection_ ? activate(*selection_) : moveSelection({}); break;
    case Qt::Key_Backspace: leave(); break;
    case Qt::Key_Plus:
    case Qt::Key_Equal: zoomBy(zoomStep, field().center()); break;
    case Qt::Key_Minus: zoomBy(1 / zoomStep, field().center()); break;
    case Qt::Key_0: fit(); break;
    default: PaintedView::keyPressEvent(event);
    }
}

void GraphView::wheelEvent(QWheelEvent* event) {
    if (drawing_ && event->modifiers().testFlag(Qt::ControlModifier))
        zoomBy(std::pow(zoomStep, event->angleDelta().y() / 120.0), event->position());
    else
        PaintedView::wheelEvent(event);
}

void GraphView::mousePressEvent(QMouseEvent* event) {
    dragFrom_.reset();
    if (event->button() == Qt::LeftButton && !clickAt(event->pos()))
        dragFrom_ = event->pos();
}

void GraphView::mouseMoveEvent(QMouseEvent* event) {
    if (!dragFrom_ || !event->buttons().testFlag(Qt::LeftButton)) {
        PaintedView::mouseMoveEvent(event);
        return;
    }
    const QPoint moved = event->pos() - *std::exchange(dragFrom_, event->pos());
    horizontalScrollBar()->setValue(horizontalScrollBar()->value() - moved.x());
    verticalScrollBar()->setValue(verticalScrollBar()->value() - moved.y());
}

void GraphView::mouseDoubleClickEvent(QMouseEvent* /*event*/) {
    // The first click has opened a box, and the second would fall on whatever is there now.
}

} // namespace backjump::ui
