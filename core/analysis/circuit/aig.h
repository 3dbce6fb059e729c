#pragma once

#include "core/analysis/circuit/gates.h"
#include "core/analysis/common/effort.h"

#include <optional>
#include <span>
#include <vector>

namespace backjump::analysis {

/// An and-inverter graph, numbered as in AIGER: a wire is twice its node, plus 1 if it is inverted. Node 0
/// is the constant, the inputs follow, and a gate comes after its operands. Equal gates are made once.
/// Whatever makes a gate throws EffortSpent or Cancelled.
class Aig final : public Gates {
public:
    using Node = std::uint32_t;
    struct And {
        Wire low = zeroWire;
        Wire high = zeroWire;
    };

    static Node nodeOf(Wire wire) { return wire >> 1; }
    static Wire wireOf(Node node) { return node << 1; }
    static bool isInverted(Wire wire) { return (wire & 1) != 0; }
    static Wire input(std::uint32_t index) { return wireOf(index + 1); }

    Aig(std::uint32_t inputCount, Effort& effort);

    std::uint32_t inputCount() const { return inputCount_; }
    Node firstGate() const { return inputCount_ + 1; }
    Node size() const { return static_cast<Node>(nodes_.size()); }
    const And& operator[](Node gate) const { return nodes_[gate]; }
    Effort& effort() const { return effort_; }

    Wire both(Wire a, Wire b) override;
    Wire either(Wire a, Wire b) override { return both(a ^ 1, b ^ 1) ^ 1; }
    Wire differ(Wire a, Wire b) override;
    Wire butNot(Wire a, Wire b) override { return both(a, b ^ 1); }
    Wire choose(Wire condition, Wire ifOne, Wire ifZero) override;
    BitSum addBits(Wire a, Wire b, Wire carry) override;
    void spend(std::uint64_t units) override;

    /// A wire that equals `wire` wherever `known` is 1, which is no constant. It undoes a choose() on
    /// `known`. Looking deeper would make one adder come out differently from column to column.
    Wire given(Wire wire, Wire known) const;
    /// Gates made from now on share nothing with the earlier ones.
    void forgetGates();
    /// By node: whether one of the wires depends on it.
    std::vector<bool> coneOf(std::span<const Wire> roots) const;
    /// Works out 64 inputs at once. `values` has a word for each node so far, the inputs at least.
    void simulate(std::vector<std::uint64_t>& values) const;

private:
    Node& bucketOf(Wire low, Wire high);
    std::optional<Wire> otherOperand(Wire gate, Wire operand) const;
    void grow();

    Effort& effort_;
    Effort::Lease memory_;
    std::uint32_t inputCount_;
    Node firstShared_;
    std::vector<And> nodes_;
    std::vector<Node> buckets_;
};

/// A wire's word, from those of the nodes.
inline std::uint64_t valueOf(const std::vector<std::uint64_t>& values, Wire wire) {
    return values[Aig::nodeOf(wire)] ^ (0 - std::uint64_t{wire & 1});
}

} // namespace backjump::analysis
