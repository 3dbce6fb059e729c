#pragma once

#include "core/analysis/algorithm/counter_choice.h"

namespace backjump::analysis {

/// The thread with registers from guessCounters() evaluated away: their values become part of the node,
/// which unwinds the loops that they count. However poor the guess, the result does to all other registers
/// exactly what the original does. Throws OutOfWork past `mostNodes`.
ThreadGraph unwind(const ThreadGraph& graph, const AuxFlags& counters, std::uint64_t mostNodes,
                   const Progress& progress);

} // namespace backjump::analysis
