#pragma once

#include "core/analysis/circuit/aig.h"
#include "core/analysis/sat/solver.h"

namespace backjump::analysis {

/// A value for each input of an Aig.
using Assignment = std::vector<bool>;

/// Asks about the wires of an Aig, which may grow meanwhile. A gate becomes clauses when it is first needed.
class CircuitSolver {
public:
    CircuitSolver(const Aig& aig, Solver::Use use) : aig_(aig), solver_(use, aig.effort()) {}

    /// Whether some input makes both wires 1.
    Satisfiable canHold(Wire a, Wire b, int mostConflicts);
    /// Allows from now on only the inputs that make the wire 1.
    void require(Wire wire) { solver_.add({load(wire)}); }
    /// After a Yes.
    Assignment assignment();

private:
    Literal load(Wire root);
    Literal literalOf(Wire wire) const;

    const Aig& aig_;
    Solver solver_;
    std::vector<Literal> variables_; ///< By node. 0 until it is loaded.
};

} // namespace backjump::analysis
