#pragma once

#include "core/flow/flow_graph.h"
#include "core/machine/runner.h"

namespace backjump {

/// How often a run has taken each edge of a graph. A run counts only instructions, but that is enough: what
/// arrives at a position came by a jump, from the instruction before, or by a skip from the one before that.
class EdgeCounter {
public:
    EdgeCounter(const Program& program, const FlowGraph& graph);

    /// Returns the count of each edge. The graph and the program must be the constructor's. Throws Cancelled.
    std::vector<std::uint64_t> countsIn(const FlowGraph& graph, const Runner& runner,
                                        const Progress& progress) const;

private:
    /// The tests of the graph's ways, and the unbroken rows of tests just before them, in order.
    std::vector<Position> tests_;
    std::multimap<Position, Position> jumpsTo_; ///< The jumps to the position after each of those tests.
};

} // namespace backjump
