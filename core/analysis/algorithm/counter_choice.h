#pragma once

#include "core/analysis/algorithm/register_usage.h"

namespace backjump::analysis {

/// Guesses at the loop counters of two threads, the most sparing first. All are registers that ignore the
/// input. An index is chosen whole or not at all, and if not, neither is anything that it can name. Throws
/// OutOfWork.
std::vector<std::array<AuxFlags, 2>> guessCounters(const std::array<ObservedThread, 2>& threads,
                                                   const Progress& progress);

} // namespace backjump::analysis
