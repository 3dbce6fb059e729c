#include "ui/panels/flow/compared_flow.h"

namespace backjump::ui {

ComparedFlow::ComparedFlow(Controller& controller, const Theme& theme, const QString& name)
    : GraphView(controller, theme, name), job_(this) {
    connect(&job_, &Job::failed, this, &ComparedFlow::setFailure);
}

void ComparedFlow::pair(ComparedFlow& first, ComparedFlow& second) {
    first.other_ = &second;
    second.other_ = &first;
}

void ComparedFlow::setSubject(Subject subject) {
    job_.cancel();
    setDrawing(nullptr);
    subject_ = std::move(subject);
    partners_.clear();
    if (!subject_.program)
        return;
    const FrameTree& frames = subject_.program->frames();
    if (subject_.frame) {
        draw({*subject_.frame, frames[*subject_.frame].range.first});
        return;
    }
    const Position near = std::max<Position>(1, positionOfInterest());
    draw({subject_.parting ? std::max(frames.top(), frames.innermost(near)) : frames.top(), near});
}

void ComparedFlow::draw(FlowPlace place) {
    using Drawn = std::pair<FlowDrawingPtr, std::vector<EdgeLook>>;
    job_.start(
        [place, program = subject_.program, parting = subject_.parting](Progress& progress) {
            if (!parting)
                return Drawn(drawFlow(program, place.frame, place.near, progress), {});
            FlowSurvey survey = surveyFlow(parting, place, nullptr, progress);
            return Drawn(survey.sheet->drawing, std::move(survey.edges));
        },
        [this, place](Drawn drawn) {
            edges_ = std::move(drawn.second);
            setDrawing(drawn.first);
            if (const auto node = drawing()->graph.nodeAt(*subject_.program, place.near))
                bringIntoView(*node);
        });
}

std::span<const InstructionMatch> ComparedFlow::matchesIn(PositionRange range) const {
    return {std::ranges::lower_bound(subject_.matches, range.first, {}, &InstructionMatch::first),
            std::ranges::upper_bound(subject_.matches, range.last, {}, &InstructionMatch::first)};
}

void ComparedFlow::open(FrameId frame, Position near) {
    draw({frame, near});
    const FrameTree& frames = subject_.program->frames();
    const auto matches = matchesIn(frames[frame].range);
    if (matches.empty())
        return;
    const Position partner = matches.front().second;
    const FrameTree& others = other_->subject_.program->frames();
    FrameId alike = others.top();
    for (const FrameId id : frame > frames.top() ? others.path(partner) : std::vector<FrameId>()) {
        if (others.title(id).name == frames.title(frame).name)
            alike = id;
    }
    other_->draw({alike, partner});
}

void ComparedFlow::selected() {
    partners_.clear();
    other_->setSelection(std::nullopt);
    other_->partners_.clear();
    for (const InstructionMatch& match : matchesIn(drawing()->graph.nodes[*selection()].range))
        other_->partners_.push_back(match.second);
    std::ranges::sort(other_->partners_);
}

GraphView::NodeLook ComparedFlow::lookOfNode(NodeIndex node) const {
    const FlowGraph::Node& drawn = drawing()->graph.nodes[node];
    if (subject_.parting && drawn.range.contains(positionOfInterest()))
        return {colours().badRow, colours().bad, 2.4, {}, "✗"};
    if (subject_.matches.empty() || drawn.kind >= FlowGraph::Node::Kind::Elsewhere)
        return {};
    if (matchesIn(drawn.range).empty())
        return {.note = "no match"};
    const auto partner = std::ranges::lower_bound(partners_, drawn.range.first);
    const bool isPartner = partner != partners_.end() && drawn.range.contains(*partner);
    return {colours().goodRow, colours().good, isPartner ? 2.6 : 1, isPartner ? "matches it" : "", "✓"};
}

EdgeLook ComparedFlow::lookOfEdge(std::size_t edge) const {
    return edges_.empty() ? EdgeLook::Plain : edges_[edge];
}

int ComparedFlow::paintHeaderNote(Canvas& canvas, const QRect& rect) {
    // The breadcrumb may have the call's name already, but it cannot tell two editions or two texts apart.
    const FrameTree& frames = subject_.program->frames();
    QString note = subject_.name;
    if (frames.top() != rootFrame)
        note = note.remove(qs(frames.label(frames.top()))).trimmed();
    return note.isEmpty() ? GraphView::paintHeaderNote(canvas, rect)
                          : canvas.text(rect, note, {theme().sans(12, true), colours().text, Qt::AlignRight});
}

} // namespace backjump::ui
