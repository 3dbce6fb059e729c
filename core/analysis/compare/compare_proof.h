#pragma once

#include "core/analysis/common/varied_registers.h"
#include "core/analysis/compare.h"

namespace backjump::analysis {

/// The output and auxiliary registers whose start a comparison must vary to cover every start.
Registers startsToVary(const Program& first, const Program& second, const Progress& progress);
/// Whether it could be proved that no auxiliary register's start changes what the program computes.
bool ignoresStartOfAux(const Program& program, const Progress& progress);
/// The witness with only those starting 1s that the difference needs.
Witness withFewestOnes(const Program& first, const Program& second, Witness witness,
                       const CheckOptions& options, const Progress& progress);

} // namespace backjump::analysis
