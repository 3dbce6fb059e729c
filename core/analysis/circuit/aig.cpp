#include "core/analysis/circuit/aig.h"

#include "core/analysis/circuit/small_function.h"
#include "core/analysis/common/scramble.h"
#include "core/sequence/limits.h"

#include <algorithm>
#include <bit>

namespace backjump::analysis {

Aig::Aig(std::uint32_t inputCount, Effort& effort)
    : effort_(effort), memory_(effort), inputCount_(inputCount), firstShared_(firstGate()),
      nodes_(firstGate()) {
    grow();
}

void Aig::grow() {
    const std::size_t room = std::bit_ceil(nodes_.size() + 64);
    memory_.resize(room * (sizeof(And) + 2 * sizeof(Node)));
    buckets_ = {};
    nodes_.reserve(room);
    buckets_.assign(2 * room, 0);
    for (Node node = firstShared_; node < size(); ++node) {
        effort_.progress().throwIfCancelled();
        bucketOf(nodes_[node].low, nodes_[node].high) = node;
    }
}

void Aig::forgetGates() {
    firstShared_ = size();
    std::ranges::fill(buckets_, 0);
}

Aig::Node& Aig::bucketOf(Wire low, Wire high) {
    const std::size_t mask = buckets_.size() - 1;
    std::size_t index = scramble(low, high) & mask;
    while (buckets_[index] != 0 &&
           (nodes_[buckets_[index]].low != low || nodes_[buckets_[index]].high != high))
        index = (index + 1) & mask;
    return buckets_[index];
}

Wire Aig::both(Wire a, Wire b) {
    effort_.spend();
    const auto [low, high] = std::minmax(a, b);
    if (low == zeroWire || low == (high ^ 1))
        return zeroWire;
    if (low == oneWire || low == high)
        return high;
    if (2 * nodes_.size() >= buckets_.size())
        grow();
    Node& bucket = bucketOf(low, high);
    if (bucket == 0) {
        bucket = size();
        nodes_.push_back({low, high});
    }
    return wireOf(bucket);
}

Wire Aig::differ(Wire a, Wire b) {
    // Inverting an operand changes no gate, so that equal functions more often are equal wires.
    const Wire inversion = (a ^ b) & 1;
    a &= ~1U;
    b &= ~1U;
    const Wire onlyA = butNot(a, b);
    return either(onlyA, butNot(b, a)) ^ inversion;
}

Wire Aig::choose(Wire condition, Wire ifOne, Wire ifZero) {
    if (condition <= oneWire || ifOne == ifZero)
        return condition == oneWire ? ifOne : ifZero;
    if (isInverted(condition))
        return choose(condition ^ 1, ifZero, ifOne);
    if (ifOne == (ifZero ^ 1))
        return differ(condition, ifZero);
    ifOne = given(ifOne, condition);
    ifZero = given(ifZero, condition ^ 1);
    if (ifOne == ifZero)
        return ifOne;
    if (ifOne <= oneWire)
        return ifOne == oneWire ? either(condition, ifZero) : butNot(ifZero, condition);
    if (ifZero <= oneWire)
        return ifZero == oneWire ? either(condition ^ 1, ifOne) : both(condition, ifOne);
    const Wire inversion = ifOne & 1;
    const Wire onOne = both(condition, ifOne ^ inversion);
    return either(onOne, butNot(ifZero ^ inversion, condition)) ^ inversion;
}

Gates::BitSum Aig::addBits(Wire a, Wire b, Wire carry) {
    using Function = SmallFunction;
    // As a program's adder comes out, however its tests are arranged.
    const Function odd = *Function::choose(a, Function(b ^ 1), Function(b));
    const Function sum = *Function::choose(carry, odd.inverted(), odd);
    const Function majority = *Function::choose(odd, carry, a);
    return {sum.build(*this), majority.build(*this)};
}

void Aig::spend(std::uint64_t units) {
    if (units > limits::integerBits)
        throw CircuitTooLarge();
    effort_.spend(units);
}

std::optional<Wire> Aig::otherOperand(Wire gate, Wire operand) const {
    const And& operands = nodes_[nodeOf(gate)];
    if (operands.low != operand && operands.high != operand)
        return std::nullopt;
    return operands.low ^ operands.high ^ operand;
}

Wire Aig::given(Wire wire, Wire known) const {
    if (nodeOf(wire) == nodeOf(known))
        return wire == known ? oneWire : zeroWire;
    if (wire < known || nodeOf(wire) < firstGate())
        return wire;
    const Wire inversion = wire & 1;
    if (const std::optional<Wire> rest = otherOperand(wire, known))
        return *rest ^ inversion;
    if (otherOperand(wire, known ^ 1))
        return zeroWire ^ inversion;
    const auto [low, high] = nodes_[nodeOf(wire)];
    for (const auto& [taken, other] : {std::pair(low, high), std::pair(high, low)}) {
        const std::optional<Wire> rest = otherOperand(taken, known);
        if (rest && isInverted(low & high) && otherOperand(other, known ^ 1))
            return *rest ^ 1 ^ inversion;
    }
    return wire;
}

std::vector<bool> Aig::coneOf(std::span<const Wire> roots) const {
    effort_.spend(size() / 8);
    std::vector<bool> needed(size());
    for (const Wire root : roots)
        needed[nodeOf(root)] = true;
    for (Node node = size() - 1; node >= firstGate(); --node) {
        if (needed[node])
            needed[nodeOf(nodes_[node].low)] = needed[nodeOf(nodes_[node].high)] = true;
    }
    return needed;
}

void Aig::simulate(std::vector<std::uint64_t>& values) const {
    auto node = static_cast<Node>(values.size());
    effort_.spend((size() - node) / 8);
    for (values.resize(size()); node < size(); ++node)
        values[node] = valueOf(values, nodes_[node].low) & valueOf(values, nodes_[node].high);
}

} // namespace backjump::analysis
