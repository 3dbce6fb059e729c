#pragma once

#include "core/analysis/compare.h"
#include "tests/support/programs.h"

#include <set>

namespace backjump::test {

using Instructions = std::vector<Instruction>;

/// A random program, and what these rules make of it. Both also differ in their jumps.
std::array<Instructions, 2> randomRewriting(Random& random, const std::set<Rule>& rules,
                                            bool allMethods = false);
/// Gives some of the basic instructions any method that their bank allows.
Instructions withAnyMethods(Random& random, std::span<const Instruction> instructions);
/// Changes one instruction.
Instructions mutated(Random& random, Instructions instructions);

} // namespace backjump::test
