#include "core/analysis/lanes/lane_circuit.h"

#include "core/analysis/lanes/lane_vectors.h"
#include "core/sequence/limits.h"

namespace backjump::analysis {
namespace {

constexpr std::uint64_t circuitBudget = 1U << 20;
static_assert(circuitBudget < limits::integerBits, "no number in a circuit may be too large for a formula");

template <class Vector>
struct GateKernel {
    const Circuit& circuit;
    const Planes& cells;
    Planes& scratch;

    [[gnu::always_inline]] void operator()() const {
        using Bits = Lanes<Vector>;
        std::fill_n(scratch[oneWire], Bits::groups, everyLane);
        for (const Gate& gate : circuit.gates) {
            const Bits left =
                Bits::load(gate.kind == Gate::Kind::Load ? cells[gate.left] : scratch[gate.left]);
            const Bits right = Bits::load(scratch[gate.right]);
            switch (gate.kind) {
            case Gate::Kind::And: (left & right).store(scratch[gate.output]); break;
            case Gate::Kind::Or: (left | right).store(scratch[gate.output]); break;
            case Gate::Kind::Xor: (left ^ right).store(scratch[gate.output]); break;
            case Gate::Kind::AndNot: left.without(right).store(scratch[gate.output]); break;
            default: left.store(scratch[gate.output]); break;
            }
        }
    }
};

} // namespace

const std::uint64_t* Circuit::evaluate(VectorWidth width, const Planes& cells, Planes& scratch) const {
    withVector(width, [&]<class Vector>(Vector) {
        const GateKernel<Vector> kernel{*this, cells, scratch};
        Vector::run(kernel);
    });
    return scratch[result];
}

void CircuitBuilder::spend(std::uint64_t units) {
    spent_ += units;
    if (spent_ > circuitBudget)
        throw CircuitTooLarge();
}

Wire CircuitBuilder::add(Gate::Kind kind, Wire left, Wire right) {
    gates_.push_back({kind, left, right});
    return static_cast<Wire>(gates_.size() - 1);
}

Wire CircuitBuilder::load(Cell cell) {
    spend(1);
    return add(Gate::Kind::Load, cell, zeroWire);
}

Wire CircuitBuilder::both(Wire a, Wire b) {
    spend(1);
    const auto [low, high] = std::minmax(a, b);
    return low == zeroWire ? low : low == oneWire || a == b ? high : add(Gate::Kind::And, a, b);
}

Wire CircuitBuilder::either(Wire a, Wire b) {
    spend(1);
    const auto [low, high] = std::minmax(a, b);
    return low == oneWire ? low : low == zeroWire || a == b ? high : add(Gate::Kind::Or, a, b);
}

Wire CircuitBuilder::differ(Wire a, Wire b) {
    spend(1);
    const auto [low, high] = std::minmax(a, b);
    return a == b ? zeroWire : low == zeroWire ? high : add(Gate::Kind::Xor, a, b);
}

Wire CircuitBuilder::butNot(Wire a, Wire b) {
    spend(1);
    if (a == zeroWire || b == oneWire || a == b)
        return zeroWire;
    return b == zeroWire ? a : add(Gate::Kind::AndNot, a, b);
}

Wire CircuitBuilder::choose(Wire condition, Wire ifOne, Wire ifZero) {
    spend(1);
    return ifOne == ifZero ? ifOne : either(both(ifOne, condition), butNot(ifZero, condition));
}

Circuit CircuitBuilder::finish(Wire result) const {
    // Going backwards, a wire takes a plane at its last use and gives it back at its gate.
    constexpr Wire unused = UINT32_MAX;
    std::vector<Wire> planeOf(gates_.size(), unused);
    planeOf[zeroWire] = zeroWire;
    planeOf[oneWire] = oneWire;
    Circuit circuit;
    std::vector<Wire> spare;
    const auto place = [&](Wire wire) {
        if (planeOf[wire] == unused) {
            if (spare.empty())
                spare.push_back(circuit.planeCount++);
            planeOf[wire] = spare.back();
            spare.pop_back();
        }
        return planeOf[wire];
    };
    circuit.result = place(result);
    for (Wire wire = result; wire > oneWire; --wire) {
        if (planeOf[wire] == unused)
            continue;
        const Gate& gate = gates_[wire];
        spare.push_back(planeOf[wire]);
        circuit.gates.push_back({gate.kind, gate.kind == Gate::Kind::Load ? gate.left : place(gate.left),
                                 place(gate.right), planeOf[wire]});
    }
    std::ranges::reverse(circuit.gates);
    return circuit;
}

} // namespace backjump::analysis
