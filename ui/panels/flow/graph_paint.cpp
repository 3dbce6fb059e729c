#include "ui/panels/flow/graph_layout.h"
#include "ui/panels/flow/graph_view.h"
#include "ui/views/breadcrumb.h"
#include "ui/views/motion_marks.h"

#include <QMenu>
#include <QPainterPath>

namespace backjump::ui {

void GraphView::paint(Canvas& canvas) {
    if (!drawing_) {
        paintNotice(canvas, failure_);
        return;
    }
    canvas.painter().save();
    canvas.painter().setClipRect(field(), Qt::IntersectClip);
    for (const EdgeLook look : {EdgeLook::Pale, EdgeLook::Plain, EdgeLook::Lit}) {
        for (std::size_t edge = 0; edge < drawing_->edges.size(); ++edge) {
            if (lookOfEdge(edge) == look)
                paintEdge(canvas, edge);
        }
    }
    for (std::size_t label = 0; label < drawing_->labels.size(); ++label)
        paintLoopLabel(canvas, label);
    for (std::size_t edge = 0; edge < drawing_->edges.size(); ++edge) {
        if (drawing_->graph.edges[edge].reply)
            paintReply(canvas, edge);
    }
    for (NodeIndex node = 0; node < drawing_->nodes.size(); ++node)
        paintNode(canvas, node);
    canvas.painter().restore();
    paintHeader(canvas);
}

int GraphView::paintHeaderNote(Canvas& canvas, const QRect& rect) {
    const PositionRange shown = drawing_->graph.shown;
    const QString note =
        !drawing_->isWhole()
            ? QString("positions %1 to %2").arg(groupedText(shown.first), groupedText(shown.last))
        : drawing_->graph.omitsEdges ? "some ways out of a box are not drawn"
                                     : "";
    return canvas.text(rect, note, {theme().sans(11), colours().muted, Qt::AlignRight});
}

void GraphView::paintHeader(Canvas& canvas) {
    QRect rest(px(11), 0, area().width() - px(22), headerHeight());
    canvas.spot({rest, "header", {}, [] {}}); // Nodes that are scrolled under it take no click.
    rest.setRight(rest.right() - px(8) - paintHeaderNote(canvas, rest));
    const Program& drawn = *drawing_->program;
    std::vector<Crumb> crumbs = crumbsOf(drawn, drawing_->graph.frame, runner());
    if (drawn.frames().top() == rootFrame)
        crumbs.insert(crumbs.begin(), {"program", drawn.frames()[rootFrame].range, rootFrame});
    paintCrumbs(canvas, theme(), rest, std::move(crumbs), [this](const Crumb& crumb) {
        const FrameTree& frames = drawing_->program->frames();
        const Position near = crumb.frame ? drawing_->graph.shown.first : crumb.range.last;
        open(crumb.frame.value_or(std::max(frames.top(), frames.innermost(near))), near);
    });
}

QPen GraphView::penFor(EdgeLook look, bool loop) const {
    const Colours& c = colours();
    QColor colour = loop                      ? c.loop
                    : look == EdgeLook::Lit   ? c.accent
                    : look == EdgeLook::Plain ? c.muted
                                              : c.line;
    if (look == EdgeLook::Pale)
        colour.setAlphaF(loop ? 0.4F : 0.8F);
    return {colour, (look == EdgeLook::Lit ? 2.2 : loop ? 1.5 : 1.1) * std::min(zoom(), 1.5)};
}

void GraphView::paintArrow(Canvas& canvas, QPolygonF points, const QPen& pen, bool head) const {
    const QPointF tip = points.last();
    const double size = (5 + pen.widthF() * 1.3) * std::min(zoom(), 1.5);
    // The line stops under the head, or its width would blunt the tip.
    while (head && points.size() > 1 && QLineF(points.last(), tip).length() < size * theme().scale())
        points.removeLast();
    const QLineF last = QLineF(points.last(), tip).unitVector();
    const QPointF direction(last.dx(), last.dy());
    if (head)
        points << tip - direction * size * theme().scale() * 0.9;
    canvas.line(points, pen.color(), pen.widthF(), pen.style());
    if (head)
        canvas.arrowHead(tip, direction, size, pen.color());
}

void GraphView::paintEdge(Canvas& canvas, std::size_t index) const {
    const FlowGraph::Edge& edge = drawing_->graph.edges[index];
    const QPolygonF points = toView().map(drawing_->edges[index].points);
    if (!points.boundingRect().adjusted(-1, -1, 1, 1).intersects(field()))
        return;
    QPen pen = penFor(lookOfEdge(index), edge.loop.has_value());
    if (edge.reply == false)
        pen.setStyle(Qt::DashLine);
    paintArrow(canvas, points, pen, !edge.loop);
}

void GraphView::paintReply(Canvas& canvas, std::size_t index) const {
    const FlowGraph::Edge& edge = drawing_->graph.edges[index];
    QPainterPath path;
    path.addPolygon(drawing_->edges[index].points);
    // On its edge, where it cannot be taken for another's. A very short edge has it alongside.
    const QRectF test = drawing_->nodes[edge.from].rect.adjusted(-5, -7, 5, 7);
    double along = 12;
    while (along < path.length() - 16 && test.contains(path.pointAtPercent(path.percentAtLength(along))))
        along += 2;
    const QPointF centre =
        toView().map(path.length() < 28 ? path.pointAtPercent(0.5) - QPointF(11, 0)
                                        : path.pointAtPercent(path.percentAtLength(along)));
    const double radius = 6.5 * zoom() * theme().scale();
    const QRectF disc(centre - QPointF(radius, radius), centre + QPointF(radius, radius));
    if (!disc.intersects(field()))
        return;
    const bool lit = lookOfEdge(index) == EdgeLook::Lit;
    canvas.fill(disc, colours().card, 20);
    canvas.text(disc.toAlignedRect(), *edge.reply ? "1" : "0",
                {theme().sans(11 * zoom(), lit),
                 lit ? penFor(EdgeLook::Lit, edge.loop.has_value()).color() : colours().muted,
                 Qt::AlignHCenter});
}

QStringList GraphView::linesOfLoop(LoopId loop) const {
    const Position jump = drawing_->program->loops()[loop].span.last;
    return {qs(toString(drawing_->program->at(jump))), "at " + groupedText(jump)};
}

void GraphView::paintLoopLabel(Canvas& canvas, std::size_t index) const {
    const FlowDrawing::LoopLabel& label = drawing_->labels[index];
    EdgeLook look = EdgeLook::Pale;
    QPolygonF whole;
    for (std::size_t edge = 0; edge < drawing_->edges.size(); ++edge) {
        if (drawing_->edges[edge].label == index && lookOfEdge(edge) >= look)
            std::tie(look, whole) = std::pair(lookOfEdge(edge), drawing_->edges[edge].points);
    }
    paintArrow(canvas, toView().map(label.onward), penFor(look, true), true);
    if (runner() && !forExport())
        paintTravellingJump(canvas, theme(), controller().motion(), label.loop,
                            toView().map(whole + label.onward));

    const QRectF rect = toView().mapRect(label.rect);
    if (!rect.intersects(field()))
        return;
    canvas.fill(rect, colours().loopRow, 7 * zoom());
    const QStringList lines = linesOfLoop(label.loop);
    QRectF line = rect.adjusted(px(2), px(2), -px(2), -px(2));
    line.setHeight(line.height() / static_cast<double>(lines.size()));
    for (const QString& text : lines) {
        const bool first = &text == lines.data();
        canvas.text(line.toRect(), text,
                    {first ? theme().sans(12 * zoom(), true) : theme().mono(11.5 * zoom()),
                     first ? colours().loop : colours().text, Qt::AlignHCenter});
        line.translate(0, line.height());
    }
}

void GraphView::paintNode(Canvas& canvas, NodeIndex index) {
    using Kind = FlowGraph::Node::Kind;
    const FlowGraph::Node& node = drawing_->graph.nodes[index];
    const FlowDrawing::Node& drawn = drawing_->nodes[index];
    const QRectF rect = toView().mapRect(drawn.rect);
    if (!rect.intersects(field()))
        return;
    const Colours& c = colours();
    const double unit = zoom() * theme().scale();
    const bool ends = node.kind == Kind::Termination || node.kind == Kind::Inaction;
    const bool opens = node.isBox() || node.kind == Kind::Elsewhere;
    const NodeLook look = lookOfNode(index);
    const QColor fill = look.fill.isValid()                             ? look.fill
                        : node.kind == Kind::Inaction                   ? c.badRow
                        : node.kind == Kind::Instruction && !drawn.test ? c.well
                                                                        : c.card;
    const QColor stroke = look.stroke.isValid()               ? look.stroke
                          : opens && isHovered(rect.toRect()) ? c.text
                                                              : c.line;
    const double radius = (ends || node.kind == Kind::Elsewhere ? 11.5 : node.isBox() ? 3 : 7) * zoom();
    if (node.kind == Kind::Fold) {
        canvas.fill(rect.translated(3 * unit, 3 * unit), c.card, radius);
        canvas.outline(rect.translated(3 * unit, 3 * unit), c.line, radius);
    }
    if (drawn.test) {
        canvas.shape(hexagonIn(rect), fill);
        canvas.line(hexagonIn(rect), stroke, look.strokeWidth);
    } else {
        canvas.fill(rect, fill, radius);
        canvas.outline(rect, stroke, radius, look.strokeWidth,
                       node.kind == Kind::Elsewhere && look.strokeWidth < 2 ? Qt::DashLine : Qt::SolidLine);
    }
    // Rounded down to whole pixels, since the box was measured at 100%.
    const QFont font = theme().mono(std::max(1, qFloor(FlowDrawing::fontSize * unit)) / theme().scale());
    canvas.text(rect.adjusted(0, 0, opens ? -10 * unit : 0, 0).toRect(), drawn.caption,
                {font, node.kind == Kind::Inaction ? c.bad : c.text, Qt::AlignHCenter});
    if (opens)
        canvas.arrowHead({rect.right() - 8 * unit, rect.center().y()}, {1, 0}, 5.5 * zoom(), c.muted);
    canvas.text(QRectF(rect.right() + 8 * unit, rect.top(), 130 * unit, rect.height()).toRect(), look.note,
                {theme().sans(11.5 * zoom()), look.stroke.isValid() ? look.stroke : c.muted});
    if (!look.badge.isEmpty()) {
        const QRectF disc(rect.right() - (drawn.test ? 16 : 8) * unit, rect.top() - 5 * unit, 14 * unit,
                          14 * unit);
        canvas.fill(disc, stroke, 20);
        canvas.text(disc.toAlignedRect(), look.badge,
                    {theme().sans(10 * zoom(), true), c.onFill, Qt::AlignHCenter});
    }
    if (selection_ == index && !forExport())
        canvas.outline(rect.adjusted(-px(4), -px(4), px(4), px(4)), hasFocus() ? c.text : c.line, 6, 1,
                       Qt::DashLine);

    canvas.spot({rect.toRect(),
                 spotName(node),
                 [tip = tipFor(node)] { return tip; },
                 [=, this] { activate(index); },
                 {},
                 [=, this](QMenu& menu) {
                     select(index);
                     fillMenu(menu, index);
                 }});
    decorate(canvas, index, rect);
}

QString GraphView::tipFor(const FlowGraph::Node& node) const {
    if (node.kind == FlowGraph::Node::Kind::Inaction)
        return "Execution stops here without terminating.";
    const Program& drawn = *drawing_->program;
    if (!node.isBox())
        return QString("%1 at position %2")
            .arg(qs(toString(drawn.at(node.range.first))), groupedText(node.range.first));
    return (qs(drawn.frames().title(node.frame).purpose) + "\n" +
            QString("Positions %1 to %2. Click to look inside.")
                .arg(groupedText(node.range.first), groupedText(node.range.last)))
        .trimmed();
}

} // namespace backjump::ui
