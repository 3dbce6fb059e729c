#pragma once

#include "core/flow/flow_graph.h"
#include "core/machine/runner.h"

namespace backjump {

/// How often a run has taken each edge of a graph. A run counts only instructions, but that is enough: what
/// arrives at a position came by a jump, from the instruction before, or by a skip from the one before that.
class EdgeCounter {
public:
    EdgeCounter(const Program& program, const FlowGraph& graph);

    /// By edge. Throws Cancelled.
    std::vector<std::uint64_t> countsIn(const FlowGraph& graph, const Runner& runner,
                                        const Progress& progress) const;

private:
    /// Those of the graph's ways, and the unbroken rows of branching instructions before them. In order.
    std::vector<Position> tests_;
    std::multimap<Position, Position> jumpsTo_; ///< For the position after each of those
};

} // namespace backjump
