#pragma once

#include "core/analysis/sat/circuit_solver.h"

#include <optional>

namespace backjump::analysis {

/// An input that makes the wire 1, or nothing once it is proved that there is none. Throws EffortSpent or
/// Cancelled.
///
/// A solver alone drowns in a multiplier. So this finds inner signals that simulation cannot tell apart,
/// proves them equal from the inputs up, and merges them (SAT sweeping), in rounds of growing patience.
/// Simulation only proposes: every merge rests on a truth table or on the solver.
std::optional<Assignment> findInputThatSets(const Aig& aig, Wire target);

} // namespace backjump::analysis
