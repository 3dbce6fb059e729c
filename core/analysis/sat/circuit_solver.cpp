#include "core/analysis/sat/circuit_solver.h"

#include <array>

namespace backjump::analysis {

Literal CircuitSolver::literalOf(Wire wire) const {
    return Aig::isInverted(wire) ? -variables_[Aig::nodeOf(wire)] : variables_[Aig::nodeOf(wire)];
}

Literal CircuitSolver::load(Wire root) {
    variables_.resize(aig_.size());
    for (std::vector open{Aig::nodeOf(root)}; !open.empty();) {
        const Aig::Node node = open.back();
        const bool isGate = node >= aig_.firstGate();
        const Literal low = literalOf(aig_[node].low);
        const Literal high = literalOf(aig_[node].high);
        if (variables_[node] != 0) {
            open.pop_back();
        } else if (isGate && (low == 0 || high == 0)) {
            open.push_back(Aig::nodeOf(low == 0 ? aig_[node].low : aig_[node].high));
        } else {
            const Literal output = variables_[node] = solver_.newVariable();
            if (node == 0)
                solver_.add({-output});
            if (!isGate)
                continue;
            solver_.add({-output, low});
            solver_.add({-output, high});
            solver_.add({output, -low, -high});
        }
    }
    return literalOf(root);
}

Satisfiable CircuitSolver::canHold(Wire a, Wire b, int mostConflicts) {
    const std::array assumptions{load(a), load(b)};
    return solver_.solve(assumptions, mostConflicts);
}

Assignment CircuitSolver::assignment() {
    Assignment inputs(aig_.inputCount());
    for (std::uint32_t index = 0; index < inputs.size(); ++index) {
        const Literal literal = literalOf(Aig::input(index));
        inputs[index] = literal != 0 && solver_.isTrue(literal);
    }
    return inputs;
}

} // namespace backjump::analysis
