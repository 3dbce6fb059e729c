#pragma once

#include "core/analysis/circuit/product.h"
#include "core/base/progress.h"
#include "core/sequence/formula.h"

#include <functional>
#include <span>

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
    /// If there are `shapes`, they choose how each product is laid out.
    explicit WireArithmetic(Gates& gates, ShapeMatcher* shapes = nullptr) : gates_(gates), shapes_(shapes) {}

    /// The wire that is 1 where an `expect` has a value other than 0. `read` gives a register's content.
    Wire holds(const Formula& formula, const std::function<Wire(Register)>& read, const Progress& progress);

private:
    using Combine = Wire (Gates::*)(Wire, Wire);

    WireNumber constant(const BigInt& value);
    Wire isNonZero(const WireNumber& a);
    /// With the short-circuit rule of Formula::evaluate() for errors.
    WireValue apply(Operator op, const WireValue& left, const WireValue& right);
    /// The same, and if the circuit grows too large the exception names the operator.
    WireValue applyOrBlame(Operator op, const WireValue& left, const WireValue& right);

    WireValue folded(Operator op, const BigInt& a, const BigInt& b);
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

    Gates& gates_;
    ShapeMatcher* shapes_;
};

} // namespace backjump::analysis
