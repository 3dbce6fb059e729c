#pragma once

#include "core/analysis/check.h"
#include "core/analysis/common/effort.h"
#include "core/analysis/common/varied_registers.h"
#include "core/analysis/common/watched_run.h"
#include "core/analysis/symbolic/symbolic_run.h"

/// The questions of check and compare, for all starts at once. Everything throws EffortSpent or Cancelled.
namespace backjump::analysis {

/// The registers in input words, and with `anyStart` all those of the other banks.
Registers variedByCheck(const Program& program, bool anyStart);
/// The wire that is 1 where the run does not terminate, or misses an `expect`. If `staysApart`, the
/// expectations share no gate with the program.
Wire failureOf(const Program& program, const SymbolicEnd& end, Aig& aig, bool staysApart = false);

/// Nothing means that it is proved that there is none.
std::optional<RunStart> findFailure(const Program& program, bool anyStart, Effort& effort);
/// With `anyStart`, both programs start from the same contents.
std::optional<RunStart> findDifference(const Program& first, const Program& second, bool anyStart,
                                       Effort& effort);

/// Output and auxiliary registers such that it is proved that the start of no other one changes how the
/// program ends, or what it leaves in the watched registers.
Registers startsThatMayMatter(const Program& program, const Registers& inputs,
                              std::span<const RegisterRange> watched, Effort& effort);
/// Likewise, for whether two programs differ.
Registers startsThatMayTellApart(const Program& first, const Program& second, Effort& effort);

Proof proofStoppedBy(const EffortSpent& spent);

} // namespace backjump::analysis
