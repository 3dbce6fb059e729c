#pragma once

#include "core/analysis/check.h"
#include "core/analysis/common/varied_registers.h"

namespace backjump::analysis {

/// The output and auxiliary registers whose start a check must vary to cover every start.
Registers startsToVary(const Program& program, const Progress& progress);
/// The example with only those starting 1s that its fault needs.
FaultExample withFewestOnes(const Program& program, FaultExample example, const CheckOptions& options,
                            const Progress& progress);

} // namespace backjump::analysis
