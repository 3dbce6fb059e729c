#pragma once

#include "core/analysis/algorithm/thread_graph.h"

namespace backjump::analysis {

/// What trial runs show of an auxiliary register. It only guides a proof, and no proof rests on it.
struct RegisterUsage {
    /// In no two runs was it read or set differently, though one may have stopped using it earlier.
    bool ignoresInput = true;
    bool isUsedEquallyOften = true;
    /// Of its first accesses in each run. No rule but the one for loops changes it. 0 if no run used it.
    std::uint64_t fingerprint = 0;
};

struct ObservedThread {
    ThreadGraph graph;
    std::vector<RegisterUsage> usage; ///< Empty until it is needed.
};

/// By register number less one. Each run is cut off after `actionLimit` actions.
std::vector<RegisterUsage> observeRegisters(const ThreadGraph& graph, std::uint64_t actionLimit,
                                            const Progress& progress);

} // namespace backjump::analysis
