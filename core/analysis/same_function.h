#pragma once

#include "core/analysis/compare.h"

namespace backjump::analysis {

/// The part of a Comparison that concerns the function. Progress goes from 0 to `share`.
Comparison compareFunctions(const Program& first, const Program& second, const CheckOptions& options,
                            Progress& progress, double share);

} // namespace backjump::analysis
