#include "core/flow/flow_graph.h"

#include <deque>

namespace backjump {
namespace {

using FlowNode = FlowGraph::Node;

constexpr std::size_t mostUnfolded = 8;
constexpr std::size_t keptBeforeFold = 4;
constexpr Position neighbourhoodSize = 48;
constexpr std::size_t nodesOfContext = 12;
/// Laying out takes time for each rank that an edge crosses, and such edges cannot be followed by eye.
constexpr std::size_t mostRanksCrossed = 300;

/// The frames directly inside one, with long runs of those from one statement folded.
std::vector<FlowNode> boxesIn(const Program& program, FrameId frame) {
    const FrameTree& frames = program.frames();
    const std::vector<FrameId> children = frames.children(frame);
    std::vector<FlowNode> boxes;
    for (std::size_t first = 0, end = 0; first < children.size(); first = end) {
        for (end = first + 1; end < children.size() &&
                              frames[children[end]].site == frames[children[first]].site &&
                              frames[children[end]].range.first == frames[children[end - 1]].range.last + 1;)
            ++end;
        const std::size_t singles = end - first > mostUnfolded ? first + keptBeforeFold : end;
        for (std::size_t i = first; i < singles; ++i)
            boxes.push_back({FlowNode::Kind::Frame, frames[children[i]].range, children[i], children[i]});
        if (singles < end)
            boxes.push_back({FlowNode::Kind::Fold,
                             {frames[children[singles]].range.first, frames[children[end - 1]].range.last},
                             children[singles],
                             children[end - 1]});
    }
    return boxes;
}

/// Walks over what a frame holds directly.
class FrameParts {
public:
    FrameParts(const Program& program, FrameId frame)
        : program_(program), range_(program.frames()[frame].range), boxes_(boxesIn(program, frame)) {}

    FlowNode at(Position position) const {
        const auto box = std::ranges::lower_bound(boxes_, position, {},
                                                  [](const FlowNode& node) { return node.range.last; });
        if (box != boxes_.end() && box->range.contains(position))
            return *box;
        const bool halts = program_.at(position).opcode() == Opcode::Halt;
        return {halts ? FlowNode::Kind::Termination : FlowNode::Kind::Instruction, {position, position}};
    }

    /// Adds up to `count` parts that are more than jumps, from a position onwards or backwards. Returns the
    /// position that would come next.
    Position collect(std::deque<FlowNode>& nodes, Position position, bool forward, std::size_t count) const {
        while (count > 0 && range_.contains(position)) {
            const FlowNode part = at(position);
            position = forward ? part.range.last + 1 : part.range.first - 1;
            if (std::ranges::all_of(
                    program_.instructions().subspan(part.range.first - 1, part.range.length()),
                    &Instruction::isJump))
                continue;
            nodes.insert(forward ? nodes.end() : nodes.begin(), part);
            --count;
        }
        return position;
    }

private:
    const Program& program_;
    PositionRange range_;
    std::vector<FlowNode> boxes_;
};

void chooseNodes(const Program& program, FlowGraph& graph, Position near) {
    const FrameParts parts(program, graph.frame);
    const PositionRange whole = program.frames()[graph.frame].range;
    std::deque<FlowNode> nodes;
    graph.shown = whole;
    parts.collect(nodes, whole.first, true, FlowGraph::mostNodesOfAWholeFrame + 1);
    if (nodes.size() > FlowGraph::mostNodesOfAWholeFrame) {
        nodes.clear();
        const Position first = parts.at(std::max(whole.first, neighbourhoodOf(near))).range.first;
        graph.shown = {parts.collect(nodes, first - 1, false, nodesOfContext) + 1,
                       parts.collect(nodes, first, true, neighbourhoodSize + nodesOfContext) - 1};
    }
    graph.nodes.assign(nodes.begin(), nodes.end());
}

FlowNode nodeFor(const Destination& destination) {
    using Kind = Destination::Kind;
    return {destination.kind == Kind::Basic        ? FlowNode::Kind::Elsewhere
            : destination.kind == Kind::Terminated ? FlowNode::Kind::Termination
                                                   : FlowNode::Kind::Inaction,
            {destination.position, destination.position}};
}

std::optional<FlowGraph::NodeIndex> nodeHolding(const FlowGraph& graph, Position position) {
    const auto found = std::ranges::find_if(
        graph.nodes, [&](const FlowNode& node) { return node.range.contains(position); });
    return found == graph.nodes.end() ? std::nullopt
                                      : std::optional<FlowGraph::NodeIndex>(found - graph.nodes.begin());
}

FlowGraph::NodeIndex nodeOrExit(FlowGraph& graph, const Destination& destination) {
    if (const auto index = nodeHolding(graph, destination.position))
        return *index;
    graph.nodes.push_back(nodeFor(destination));
    return graph.nodes.size() - 1;
}

void addEdgesFrom(const Program& program, FlowGraph& graph, FlowGraph::NodeIndex from, JumpFollower& follower,
                  const Progress& progress) {
    constexpr std::size_t mostEdgesOfABox = 16;
    const FlowNode node = graph.nodes[from];
    const std::size_t firstEdge = graph.edges.size();
    const auto add = [&](FlowGraph::Way way, std::int64_t successor, std::optional<bool> reply) {
        const Destination destination = follower.from(successor);
        const bool loopsOutside =
            destination.loop && !node.range.contains(program.loops()[*destination.loop].span.last);
        if (node.isBox() && node.range.contains(destination.position) && !loopsOutside)
            return;
        const auto own = std::span(graph.edges).subspan(firstEdge);
        const auto same = std::ranges::find_if(own, [&](const FlowGraph::Edge& edge) {
            return graph.nodes[edge.to].range.contains(destination.position) && edge.loop == destination.loop;
        });
        if (same != own.end()) {
            same->ways.push_back(way);
            same->reply.reset();
        } else if (own.size() < mostEdgesOfABox) {
            graph.edges.push_back({from,
                                   nodeOrExit(graph, destination),
                                   node.isBox() ? std::nullopt : reply,
                                   destination.loop,
                                   {way}});
        } else {
            graph.omitsEdges = true;
        }
    };
    for (Position position = node.range.first; position <= node.range.last; ++position) {
        progress.throwIfCancelled();
        const Instruction& instruction = program.at(position);
        if (!instruction.isBasic())
            continue;
        if (!branches(instruction)) {
            add({position}, instruction.successor(position), std::nullopt);
            continue;
        }
        for (const bool reply : {true, false})
            add({position, instruction.skipsOn(reply)}, position + (instruction.skipsOn(reply) ? 2 : 1),
                reply);
    }
}

/// Ends the longest edges in a node that names their target.
void cutLongEdges(FlowGraph& graph) {
    std::vector<std::size_t> ranks(graph.nodes.size());
    for (const FlowGraph::Edge& edge : graph.edges) {
        if (edge.to > edge.from)
            ranks[edge.to] = std::max(ranks[edge.to], ranks[edge.from] + 1);
    }
    const auto crossed = [&](const FlowGraph::Edge* edge) {
        const auto [low, high] = std::minmax(ranks[edge->from], ranks[edge->to]);
        return std::max<std::size_t>(high - low, 1) - 1;
    };
    std::vector<FlowGraph::Edge*> edges;
    edges.reserve(graph.edges.size());
    for (FlowGraph::Edge& edge : graph.edges)
        edges.push_back(&edge);
    std::ranges::stable_sort(edges, {}, crossed);
    std::size_t total = 0;
    for (FlowGraph::Edge* edge : edges) {
        total += crossed(edge);
        if (total <= mostRanksCrossed)
            continue;
        FlowNode stub = graph.nodes[edge->to];
        if (stub.kind < FlowNode::Kind::Elsewhere)
            stub = {FlowNode::Kind::Elsewhere, {stub.range.first, stub.range.first}};
        edge->to = graph.nodes.size();
        graph.nodes.push_back(stub);
    }
}

} // namespace

std::optional<FlowGraph::NodeIndex> FlowGraph::nodeAt(const Program& program, Position position) const {
    const auto holding = nodeHolding(*this, position);
    return holding ? holding : nodeHolding(*this, JumpFollower(program).from(position).position);
}

Position neighbourhoodOf(Position position) {
    return position - (position - 1) % neighbourhoodSize;
}

FlowGraph flowOf(const Program& program, FrameId frame, Position near, const Progress& progress) {
    FlowGraph graph{frame};
    chooseNodes(program, graph, near);
    JumpFollower follower(program);
    for (FlowGraph::NodeIndex from = 0, inside = graph.nodes.size(); from < inside; ++from)
        addEdgesFrom(program, graph, from, follower, progress);
    nodeOrExit(graph, follower.from(graph.shown.first)); // A frame may begin with a jump out of it.
    cutLongEdges(graph);
    return graph;
}

std::optional<FrameId> frameBeside(const Program& program, const FlowGraph& graph, Position position) {
    const FrameTree& frames = program.frames();
    for (const FrameId id : frames.path(position)) {
        if (graph.frame < id || graph.frame >= frames[id].subtreeEnd)
            return id;
    }
    return std::nullopt;
}

} // namespace backjump
