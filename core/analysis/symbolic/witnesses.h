#pragma once

#include "core/analysis/sat/circuit_solver.h"

#include <optional>

namespace backjump::analysis {

/// 64 inputs of a growing Aig, one to a bit of a word. They answer most questions of "can this happen?"
/// at once. The solver answers the rest, and its input then takes the place of an old one.
class Witnesses {
public:
    explicit Witnesses(const Aig& aig) : aig_(aig), memory_(aig.effort()) {}

    /// Those that make the wire 1.
    std::uint64_t of(Wire wire);
    Assignment assignment(int lane);
    /// After a Yes, the wire has a witness.
    Satisfiable canHold(Wire wire, int mostConflicts);

private:
    void simulate();

    const Aig& aig_;
    Effort::Lease memory_;
    std::vector<std::uint64_t> values_;
    std::optional<CircuitSolver> solver_;
    unsigned replaced_ = 0;
};

} // namespace backjump::analysis
