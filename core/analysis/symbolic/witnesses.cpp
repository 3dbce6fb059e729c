#include "core/analysis/symbolic/witnesses.h"

#include "core/analysis/common/scramble.h"

namespace backjump::analysis {

void Witnesses::simulate() {
    memory_.resize(aig_.size() * sizeof(std::uint64_t));
    while (values_.size() < aig_.firstGate())
        values_.push_back(values_.empty() ? 0 : scramble(2, values_.size()));
    aig_.simulate(values_);
}

std::uint64_t Witnesses::of(Wire wire) {
    if (values_.size() <= Aig::nodeOf(wire))
        simulate();
    return valueOf(values_, wire);
}

Assignment Witnesses::assignment(int lane) {
    Assignment inputs;
    for (std::uint32_t index = 0; index < aig_.inputCount(); ++index)
        inputs.push_back((of(Aig::input(index)) >> lane & 1) != 0);
    return inputs;
}

Satisfiable Witnesses::canHold(Wire wire, int mostConflicts) {
    if (wire == zeroWire || of(wire) != 0)
        return wire == zeroWire ? Satisfiable::No : Satisfiable::Yes;
    if (!solver_)
        solver_.emplace(aig_, Solver::Use::ManyQuestions);
    const Satisfiable answer = solver_->canHold(wire, oneWire, mostConflicts);
    if (answer == Satisfiable::Yes) {
        const Assignment inputs = solver_->assignment();
        const std::uint64_t lane = std::uint64_t{1} << replaced_++ % 64;
        values_.resize(aig_.firstGate());
        for (std::size_t index = 0; index < inputs.size(); ++index)
            values_[index + 1] = (values_[index + 1] & ~lane) | (inputs[index] ? lane : 0);
    }
    return answer;
}

} // namespace backjump::analysis
