#pragma once

#include "core/analysis/circuit/aig.h"

#include <array>
#include <optional>

namespace backjump::analysis {

/// A function of up to three wires of an Aig, as a truth table. However it was put together, it builds
/// the same gates. So one bit of an adder is one circuit, whichever way a program tests its way through it.
class SmallFunction {
public:
    SmallFunction(Wire wire = zeroWire);

    /// Nothing if the three have more than three wires between them.
    static std::optional<SmallFunction> choose(const SmallFunction& condition, const SmallFunction& ifOne,
                                               const SmallFunction& ifZero);
    /// Builds the operands if it must.
    static SmallFunction choose(Aig& aig, const SmallFunction& condition, const SmallFunction& ifOne,
                                const SmallFunction& ifZero);

    SmallFunction inverted() const;
    /// If it is a constant or one wire, and so needs no gate.
    std::optional<Wire> wire() const;
    Wire build(Aig& aig) const;

    bool operator==(const SmallFunction&) const = default;

private:
    static constexpr std::uint8_t mostLeaves = 3;

    /// Its table over the leaves of `wider`, which include its own.
    std::uint8_t tableOver(const SmallFunction& wider) const;
    SmallFunction with(std::uint8_t leaf, bool value) const;
    void dropIdleLeaves();

    std::array<Wire, mostLeaves> leaves_{}; ///< Ascending, not inverted, and each of them matters.
    std::uint8_t count_ = 0;
    std::uint8_t table_ = 0; ///< Bit k is the value where leaf i is bit i of k.
};

} // namespace backjump::analysis
