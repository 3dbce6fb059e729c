#pragma once

#include "core/analysis/symbolic/guards.h"
#include "core/analysis/symbolic/symbolic_state.h"

namespace backjump::analysis {

/// The starts that have come one way, and what they have made of the registers.
struct SymbolicPath {
    Guards::Guard guard = 0;
    SymbolicState state;
};

/// Carries out a basic instruction. Returns the register's old content if the instruction reads it.
Wire accessSymbolically(const Program& program, const Instruction& instruction, SymbolicPath& path,
                        Guards& guards, Aig& aig);

} // namespace backjump::analysis
