#include "core/analysis/algorithm/residuals.h"

#include <bit>

namespace backjump::analysis {
namespace {

bool influences(const Instruction& writer, const Instruction& other) {
    return writer.writes() && (writer.reach().overlaps(other.reach()) ||
                               (other.isIndexed() && writer.reach().overlaps(other.index())));
}

} // namespace

ThreadGraph::Node Residuals::operator[](NodeId id) const {
    if (id < graph_.nodes.size())
        return graph_.nodes[id];
    const NodeId number = id - static_cast<NodeId>(graph_.nodes.size());
    const auto [action, next] = made_[number];
    return {std::bit_cast<Instruction>(actions_[action]), successors_[next], positions_[number]};
}

NodeId Residuals::make(const ThreadGraph::Node& like, Next next) {
    const std::uint32_t number = made_.numberOf(
        {actions_.numberOf(std::bit_cast<KeyTable::Key>(like.action)), successors_.numberOf(next)});
    positions_.resize(made_.size(), like.position);
    return static_cast<NodeId>(graph_.nodes.size()) + number;
}

std::optional<Residuals::Next> Residuals::after(const Instruction& action, NodeId start, WorkBudget& budget) {
    Move move{action, budget};
    return pull(move, start, 0);
}

std::optional<Residuals::Next> Residuals::pull(Move& move, NodeId id, std::uint32_t depth) {
    // A cycle without the action ends here too.
    if (id < ThreadGraph::firstAction || depth > farthestMove)
        return std::nullopt;
    const ThreadGraph::Node node = (*this)[id];
    if (node.action == move.action)
        return node.next;
    if (influences(node.action, move.action) || influences(move.action, node.action))
        return std::nullopt;
    if (const auto known = move.done.find(id); known != move.done.end())
        return known->second;
    move.budget.spend(4);
    const std::optional<Next> onZero = pull(move, node.next[0], depth + 1);
    const std::optional<Next> onOne = onZero ? pull(move, node.next[1], depth + 1) : std::nullopt;
    if (!onOne)
        return std::nullopt;
    return move.done[id] = {make(node, {(*onZero)[0], (*onOne)[0]}), make(node, {(*onZero)[1], (*onOne)[1]})};
}

} // namespace backjump::analysis
