#pragma once

#include "core/analysis/algorithm/thread_graph.h"
#include "core/analysis/common/key_table.h"

#include <unordered_map>

namespace backjump::analysis {

/// A thread, and what is left of it once an action has been moved to its front and performed.
class Residuals {
public:
    using Next = std::array<NodeId, 2>;

    /// An action passes at most this many others.
    static constexpr std::uint32_t farthestMove = 1024;

    explicit Residuals(const ThreadGraph& graph) : graph_(graph) {}

    ThreadGraph::Node operator[](NodeId id) const;
    /// By the action's reply. Nothing unless it comes on every path from `start`, and before any action
    /// that influences it or that it influences.
    std::optional<Next> after(const Instruction& action, NodeId start, WorkBudget& budget);

private:
    struct Move {
        Instruction action;
        WorkBudget& budget;
        std::unordered_map<NodeId, Next> done;
    };

    std::optional<Next> pull(Move& move, NodeId id, std::uint32_t depth);
    /// Equal nodes are made once, so that paths which meet again are matched once.
    NodeId make(const ThreadGraph::Node& like, Next next);

    const ThreadGraph& graph_;
    KeyTable actions_;
    KeyTable successors_;
    KeyTable made_;
    std::vector<Position> positions_; ///< Of each node made, from the first that asked for it.
};

} // namespace backjump::analysis
