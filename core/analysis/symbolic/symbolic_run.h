#pragma once

#include "core/analysis/sat/circuit_solver.h"
#include "core/sequence/program.h"

#include <optional>

namespace backjump::analysis {

/// How a program ends, as wires. Where neither of the two is 1, it repeats a state.
struct SymbolicEnd {
    Wire terminates = zeroWire;
    Wire endsInInaction = zeroWire;
    std::vector<Wire> contents; ///< By cell. They mean something only where it terminates.
    /// If the run was given up at a start that diverges. The wires then mean nothing.
    std::optional<Assignment> diverging;
};

enum class OnDivergence : std::uint8_t { GoOn, GiveUp };

/// Runs a program from all starts at once. Input k of the Aig is what `varied[k]` starts with, and other
/// registers start at 0. Throws EffortSpent or Cancelled.
///
/// A test of an unknown bit splits a path, and paths merge where they meet again, so that what does not
/// depend on the start stays constant. A loop is unwound until it is proved that no start takes it again.
/// The result is thus exact: there is no bound on unwinding that could be too low.
SymbolicEnd runSymbolically(const Program& program, std::span<const Register> varied, Aig& aig,
                            OnDivergence onDivergence = OnDivergence::GoOn);

} // namespace backjump::analysis
