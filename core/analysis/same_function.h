#pragma once

#include "core/analysis/compare.h"

namespace backjump::analysis {

/// Does the part of compare() that runs inputs, and throws as it does. Progress goes from 0 to `share`.
Comparison compareFunctions(const Program& first, const Program& second, const CheckOptions& options,
                            Progress& progress, double share);

} // namespace backjump::analysis
