#pragma once

#include "core/analysis/circuit/aig.h"

namespace backjump::analysis {

/// Whether two wires are equal by the few gates just behind them, on all values of the wires that lead into
/// those. That settles most pairs in a microsecond. False does not mean that they differ.
bool areEqualNearby(const Aig& aig, Wire a, Wire b);

} // namespace backjump::analysis
