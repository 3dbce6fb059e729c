#include "core/analysis/shortest/diagram.h"

namespace backjump::analysis {
namespace {

class DecisionDiagram {
public:
    explicit DecisionDiagram(const Goal& goal) : goal_(goal), outputs_(goal.slotsIn(Bank::Out)) {
        decide(0, 0);
    }

    /// A node is made after those that it leads to, so laid out in reverse, all jumps go forward.
    Draft laidOut() const {
        Draft draft;
        std::vector<std::size_t> starts(nodes_.size());
        for (std::size_t id = nodes_.size(); id-- > 0;) {
            starts[id] = draft.size();
            const auto& [action, next] = nodes_[id];
            draft.push_back(action);
            if (next[0] != next[1]) {
                const bool oneFollows = next[1] + 1 == id;
                draft.back().skips = oneFollows ? BitFunction::Identity : BitFunction::Complement;
                draft.push_back(Action::jump(Target::index(next[oneFollows ? 0 : 1])));
            }
            if (!action.isJump() && std::max(next[0], next[1]) + 1 != id)
                draft.push_back(Action::jump(Target::index(next[0])));
        }
        for (Action& action : draft) {
            if (action.isJump() && !action.target.leaves)
                action.target = Target::index(starts[action.target.number]);
        }
        return draft;
    }

private:
    using NodeId = std::size_t;
    /// With what follows the contents 0 and 1.
    using Node = std::pair<Action, std::array<NodeId, 2>>;

    NodeId idOf(const Node& node) {
        const auto [entry, isNew] = ids_.try_emplace(node, nodes_.size());
        if (isNew)
            nodes_.push_back(node);
        return entry->second;
    }

    NodeId finish(Contents start) {
        // An output cannot be read, so it is written unless it is right from either start.
        const Goal::Case& cleared = goal_.caseOf(start);
        const Goal::Case& filled = goal_.caseOf(start | (outputs_ & goal_.varied));
        const Contents end = cleared.ends.front();
        const auto wrong = (end ^ cleared.start) | (filled.ends.front() ^ filled.start);
        NodeId next = idOf({Action::jump(Target::out(cleared.way)), {}});
        for (std::size_t slot = goal_.registers.size(); slot-- > 0;) {
            if (wrong & goal_.observed & maskOf(slot))
                next = idOf(
                    {{static_cast<Slot>(slot), end & maskOf(slot) ? BitFunction::One : BitFunction::Zero},
                     {next, next}});
        }
        return next;
    }

    NodeId decide(std::size_t slot, Contents start) {
        if (slot == goal_.registers.size())
            return finish(start);
        const NodeId on0 = decide(slot + 1, start);
        if ((goal_.varied & ~outputs_ & maskOf(slot)) == 0)
            return on0;
        const NodeId on1 = decide(slot + 1, start | maskOf(slot));
        return on0 == on1 ? on0 : idOf({{static_cast<Slot>(slot)}, {on0, on1}});
    }

    const Goal& goal_;
    Contents outputs_;
    std::vector<Node> nodes_;
    std::map<Node, NodeId> ids_;
};

} // namespace

Draft diagramOf(const Goal& goal) {
    return DecisionDiagram(goal).laidOut();
}

} // namespace backjump::analysis
