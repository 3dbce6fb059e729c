#pragma once

#include "core/analysis/check.h"
#include "core/analysis/common/varied_registers.h"

namespace backjump::analysis {

/// The output and auxiliary registers whose start a check must vary to cover every start.
Registers startsToVary(const Program& program, const Progress& progress);

} // namespace backjump::analysis
