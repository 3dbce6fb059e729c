#pragma once

#include "core/analysis/circuit.h"

namespace backjump::analysis {

/// An integer in two's complement, lowest bit first. The last wire is the sign, and repeats for ever.
using WireNumber = std::vector<Wire>;

/// A number, and the lanes in which working it out was an ArithmeticError. There the number means nothing.
struct WireValue {
    WireNumber number;
    Wire error = zeroWire;
};

/// calculate() as gates. Results are as wide as they need to be, so nothing overflows.
class WireArithmetic {
public:
    explicit WireArithmetic(CircuitBuilder& gates) : gates_(gates) {}

    WireNumber constant(const BigInt& value);
    WireNumber load(Cell first, std::uint32_t width);
    Wire isNonZero(const WireNumber& a);
    /// With the short-circuit rule of Formula::evaluate() for errors.
    WireValue apply(Operator op, const WireValue& left, const WireValue& right);

private:
    using Combine = Wire (CircuitBuilder::*)(Wire, Wire);

    WireNumber result(Operator op, const WireNumber& a, const WireNumber& b);
    Wire error(Operator op, const WireNumber& a, const WireNumber& b);

    WireNumber bitwise(Combine combine, const WireNumber& a, const WireNumber& b);
    WireNumber choose(Wire condition, const WireNumber& ifOne, const WireNumber& ifZero);
    WireNumber addOrSubtract(const WireNumber& a, const WireNumber& b, Wire subtract);
    Wire isLess(const WireNumber& a, const WireNumber& b);
    WireNumber magnitude(const WireNumber& a);
    WireNumber multiply(const WireNumber& a, const WireNumber& b);
    WireNumber divide(Operator op, const WireNumber& a, const WireNumber& b);
    WireNumber power(WireNumber base, const WireNumber& exponent);
    WireNumber timesPowerOfTwo(const WireNumber& a, std::uint64_t exponent);
    WireNumber shift(Operator op, WireNumber a, const WireNumber& count);
    WireNumber log2(const WireNumber& a);
    WireNumber popcount(std::span<const Wire> bits);

    CircuitBuilder& gates_;
};

} // namespace backjump::analysis
