#include "ui/panels/flow/flow_view.h"

#include "ui/views/breakpoint_mark.h"
#include "ui/views/place_actions.h"

#include <QKeyEvent>
#include <QMenu>

namespace backjump::ui {

FlowView::FlowView(Controller& controller, const Theme& theme)
    : GraphView(controller, theme, "Flow"), job_(this) {
    connect(&controller.why(), &WhyTree::changed, viewport(), qOverload<>(&QWidget::update));
    connect(&session(), &Session::programChanged, this, [this] {
        job_.cancel();
        opened_.reset();
        toSelect_.reset();
        survey_ = {};
        setDrawing(nullptr);
    });
    connect(&session(), &Session::snapshotChanged, this, &FlowView::follow);
    connect(&session(), &Session::activityChanged, this, &FlowView::fetch);
    connect(&controller.breakpoints(), &BreakpointList::changed, this, &FlowView::refresh);
    connect(&controller.motion(), &Motion::advanced, viewport(), qOverload<>(&QWidget::update));
    connect(&job_, &Job::failed, this, [this](const QString& cause) {
        survey_ = {};
        setFailure(cause);
    });
}

FlowPlace FlowView::placeOfRun() const {
    const FrameTree& frames = program().frames();
    const MachineState& state = snapshot().state();
    FlowPlace place{frames.top(), state.position};
    // After a stride over whole frames, the one that begins here is the next stride, so it stays a box.
    const bool strides = session().arrival() == Session::Arrival::Crossed || state.steps == 0;
    for (const FrameId id : session().racing() ? std::vector<FrameId>() : frames.path(state.position)) {
        if (strides && !frames[id].range.contains(state.previous))
            break;
        place.frame = id;
    }
    return place;
}

void FlowView::follow() {
    if (snapshot() && opened_) {
        if (const Position position = snapshot().state().position;
            program().frames()[opened_->frame].range.contains(position))
            opened_->near = position;
        else
            opened_.reset();
    }
    fetch();
}

void FlowView::open(FrameId frame, Position near) {
    opened_ = {frame, near};
    toSelect_ = near;
    fetchedMoment_.reset();
    fetch();
}

void FlowView::showEvent(QShowEvent* event) {
    GraphView::showEvent(event);
    if (const auto shared = controller().selection().fromOutside(this)) {
        const FrameTree& frames = program().frames();
        open(std::max(frames.top(),
                      shared->frame ? frames[*shared->frame].parent : frames.innermost(shared->position)),
             shared->position);
    }
    fetch();
}

void FlowView::fetch() {
    // Never cancelled for a newer wish: during a fast run no answer would ever arrive.
    if (!snapshot() || !isVisible() || job_.running())
        return;
    const FlowPlace place = opened_.value_or(placeOfRun());
    if (fetchedPlace_ == place && fetchedMoment_.lock() == snapshot().runner)
        return;
    fetchedPlace_ = place;
    fetchedMoment_ = snapshot().runner;
    job_.start([now = snapshot(), place, sheet = survey_.sheet](
                   Progress& progress) { return surveyFlow(now, place, sheet, progress); },
               [this](FlowSurvey survey) { present(std::move(survey)); });
}

void FlowView::present(FlowSurvey survey) {
    survey_ = std::move(survey);
    setDrawing(survey_.sheet->drawing);
    const FlowGraph& graph = drawing()->graph;
    const MachineState& state = snapshot().state();
    const bool inactive = !state.running() && state.status != Status::Terminated;
    current_.reset();
    if (graph.shown.contains(state.position)) {
        const auto end =
            std::ranges::find(graph.nodes, FlowGraph::Node::Kind::Inaction, &FlowGraph::Node::kind);
        current_ = inactive && end != graph.nodes.end() ? end - graph.nodes.begin()
                                                        : graph.nodeAt(program(), state.position);
    }
    if (toSelect_ && opened_ && drawing()->serves(opened_->frame, opened_->near))
        setSelection(graph.nodeAt(program(), *std::exchange(toSelect_, std::nullopt)));
    if (const auto wanted = opened_ && !current_ ? selection() : current_)
        bringIntoView(*wanted);
    viewport()->update();
    fetch();
}

GraphView::NodeLook FlowView::lookOfNode(NodeIndex node) const {
    const FlowGraph& graph = drawing()->graph;
    if (current_ == node) {
        const Position position = snapshot().state().position;
        const bool inFold = graph.nodes[node].kind == FlowGraph::Node::Kind::Fold &&
                            graph.nodes[node].range.contains(position);
        return {colours().currentRow, colours().accent, 2.4,
                inFold ? qs(program().frames().label(*frameBeside(program(), graph, position))) : QString()};
    }
    if (graph.nodes[node].kind <= FlowGraph::Node::Kind::Fold &&
        controller().why().involves(graph.nodes[node].range))
        return {{}, colours().read, 2.4};
    for (std::size_t edge = 0; edge < graph.edges.size(); ++edge) {
        if (graph.edges[edge].from == node && lookOfEdge(edge) == EdgeLook::Lit)
            return {{}, colours().accent, 1.2};
    }
    return {};
}

EdgeLook FlowView::lookOfEdge(std::size_t edge) const {
    return survey_.edges[edge];
}

QStringList FlowView::linesOfLoop(LoopId loop) const {
    const LoopId whole = program().loops()[loop].whole;
    if (!program().isLoop(whole))
        return GraphView::linesOfLoop(loop);
    const std::uint64_t pass = snapshot().runner->loops()[whole].pass;
    if (!program().loops()[whole].runsAt(snapshot().state().position))
        return {pass == 0 ? "not begun" : counted(pass, "pass", "passes")};
    QStringList lines{"pass " + groupedText(pass)};
    if (const Counter& counter = survey_.sheet->counters.at(loop); !counter.bits.empty())
        lines << qs(counter.name) + " = " +
                     qs(controller().display().bases().spell(
                         counter.asWord(), counter.valueIn(program(), snapshot().state()), 8));
    return lines;
}

std::optional<Anchor> FlowView::anchorOf(NodeIndex node) const {
    const FlowGraph::Node& chosen = drawing()->graph.nodes[node];
    if (chosen.kind == FlowGraph::Node::Kind::Inaction)
        return std::nullopt;
    return chosen.isBox() ? Anchor::atFrame(program(), chosen.frame)
                          : Anchor::atInstruction(program(), chosen.range.first);
}

void FlowView::selected() {
    const FlowGraph::Node& node = drawing()->graph.nodes[*selection()];
    controller().selection().offer(
        [anchor = anchorOf(*selection())] { return anchor; },
        [this, node, drawn = std::weak_ptr(drawing()->program)]() -> std::optional<Selection::Range> {
            const bool stillShown = snapshot() && drawn.lock().get() == &program();
            return node.kind == FlowGraph::Node::Kind::Fold && stillShown ? std::optional(node.range)
                                                                          : std::nullopt;
        });
    controller().selection().share(this);
}

void FlowView::decorate(Canvas& canvas, NodeIndex node, const QRectF& rect) {
    const FlowGraph::Node& drawn = drawing()->graph.nodes[node];
    if (drawn.kind == FlowGraph::Node::Kind::Inaction)
        return;
    const QRect place(qRound(rect.left()) - px(12), qRound(rect.center().y()) - px(9), px(18), px(18));
    const bool hovered = isHovered(place.united(rect.toRect())) && !forExport();
    const PositionRange range = drawn.isBox() ? program().frames()[drawn.frame].range : drawn.range;
    const QString tip =
        paintBreakpointPlace(canvas, theme(), QRectF(place).center(), controller().breakpoints().at(range),
                             drawn.isBox() && controller().breakpoints().anyWithin(drawn.range), hovered);
    canvas.spot({place, "gutter " + spotName(drawn), [tip] { return QString(tip); },
                 [=, this] { controller().toggleBreakpoint(*anchorOf(node)); }});
}

void FlowView::fillMenu(QMenu& menu, NodeIndex node) {
    const FlowGraph::Node drawn = drawing()->graph.nodes[node];
    if (const auto anchor = anchorOf(node))
        addPlaceActions(menu, controller(), *anchor,
                        drawn.isBox() ? program().frames()[drawn.frame].range : drawn.range);
    menu.addAction("Show in Sequence", this,
                   [this] { controller().requests().showPanel(PanelId::Sequence); });
    menu.addAction("Show in Source", this, [this] { controller().requests().showPanel(PanelId::Source); });
}

int FlowView::paintHeaderNote(Canvas& canvas, const QRect& rect) {
    const bool strayed = opened_ && !drawing()->graph.shown.contains(snapshot().state().position);
    if (!strayed || forExport())
        return GraphView::paintHeaderNote(canvas, rect);
    const int width =
        canvas.text(rect, "back to the run", {theme().sans(11), colours().accent, Qt::AlignRight});
    canvas.spot(
        {QRect(rect.right() - width, rect.top(), width, rect.height()), "back to the run", {}, [this] {
             opened_.reset();
             fetch();
         }});
    return width;
}

void FlowView::keyPressEvent(QKeyEvent* event) {
    if (event->key() == Qt::Key_Home) {
        opened_.reset();
        fetch();
    } else if (const auto anchor =
                   event->key() == Qt::Key_Space && selection() ? anchorOf(*selection()) : std::nullopt) {
        controller().toggleBreakpoint(*anchor);
    } else {
        GraphView::keyPressEvent(event);
    }
}

} // namespace backjump::ui
