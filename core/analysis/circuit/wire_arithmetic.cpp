#include "core/analysis/circuit/wire_arithmetic.h"

#include "core/sequence/limits.h"

#include <algorithm>
#include <bit>
#include <optional>

namespace backjump::analysis {
namespace {

Wire wireAt(const WireNumber& number, std::size_t bit) {
    return number[std::min(bit, number.size() - 1)];
}

WireNumber trimmed(WireNumber number) {
    while (number.size() > 1 && number.back() == number[number.size() - 2])
        number.pop_back();
    return number;
}

WireNumber truthValue(Wire holds) {
    return trimmed({holds, zeroWire});
}

/// The number modulo 2^width.
WireNumber lowBits(const WireNumber& number, std::size_t width) {
    WireNumber result(width + 1, zeroWire);
    for (std::size_t bit = 0; bit < width; ++bit)
        result[bit] = wireAt(number, bit);
    return trimmed(std::move(result));
}

std::optional<BigInt> constantIn(const WireNumber& number) {
    if (std::ranges::max(number) > oneWire)
        return std::nullopt;
    BigInt value = number.back() == oneWire ? -1 : 0;
    for (std::size_t bit = number.size() - 1; bit-- > 0;)
        setBit(value, bit, number[bit] == oneWire);
    return value;
}

} // namespace

Wire WireArithmetic::holds(const Formula& formula, const std::function<Wire(Register)>& read,
                           const Progress& progress) {
    using Kind = Formula::Node::Kind;
    std::vector<WireValue> values;
    if (formula.hasCalls())
        throw CircuitTooLarge();
    std::vector<std::uint32_t> users = formula.countUsers();
    for (const Formula::Node& node : formula.nodes) {
        progress.throwIfCancelled();
        switch (node.kind) {
        case Kind::Constant: values.push_back({constant(node.constant.big())}); break;
        case Kind::Registers:
            values.push_back({WireNumber(node.registers.width + 1, zeroWire)});
            for (std::uint32_t bit = 0; bit < node.registers.width; ++bit)
                values.back().number[bit] = read(node.registers.bit(bit));
            break;
        case Kind::Call:
        case Kind::Argument:
        case Kind::Variable: throw std::logic_error("an expect can read only registers");
        case Kind::Operation:
            values.push_back(applyOrBlame(node.op, values[node.left], values[node.right]));
            if (--users[node.left] == 0)
                values[node.left] = {};
            if (!isUnary(node.op) && --users[node.right] == 0)
                values[node.right] = {};
            break;
        }
    }
    return gates_.butNot(isNonZero(values.back().number), values.back().error);
}

WireValue WireArithmetic::applyOrBlame(Operator op, const WireValue& left, const WireValue& right) {
    try {
        WireValue value = apply(op, left, right);
        // Past that limit a formula has no value, which the gates would not show.
        if (value.number.size() > limits::integerBits)
            throw CircuitTooLarge();
        return value;
    } catch (CircuitTooLarge& error) {
        error.operation = op;
        throw;
    } catch (EffortSpent& error) {
        error.operation = op;
        throw;
    }
}

WireNumber WireArithmetic::constant(const BigInt& value) {
    gates_.spend(bitLength(value) + 1);
    WireNumber number;
    for (std::size_t bit = 0; bit <= bitLength(value); ++bit)
        number.push_back(bitOf(value, bit) ? oneWire : zeroWire);
    return trimmed(std::move(number));
}

Wire WireArithmetic::isNonZero(const WireNumber& a) {
    Wire any = zeroWire;
    for (const Wire bit : a)
        any = gates_.either(any, bit);
    return any;
}

WireValue WireArithmetic::apply(Operator op, const WireValue& left, const WireValue& right) {
    Wire rightError = right.error;
    if (op == Operator::And || op == Operator::When)
        rightError = gates_.both(rightError, isNonZero(left.number));
    if (op == Operator::Or)
        rightError = gates_.butNot(rightError, isNonZero(left.number));
    const std::optional<BigInt> a = constantIn(left.number);
    const std::optional<BigInt> b = constantIn(right.number);
    WireValue value =
        a && b ? folded(op, *a, *b)
               : WireValue{result(op, left.number, right.number), error(op, left.number, right.number)};
    value.error = gates_.either(gates_.either(left.error, rightError), value.error);
    return value;
}

WireValue WireArithmetic::folded(Operator op, const BigInt& a, const BigInt& b) {
    try {
        return {constant(calculate(op, Integer(a), Integer(b)).big())};
    } catch (const ArithmeticError&) {
        return {{zeroWire}, oneWire};
    }
}

Wire WireArithmetic::error(Operator op, const WireNumber& a, const WireNumber& b) {
    switch (op) {
    case Operator::Log2: return isLess(a, truthValue(oneWire));
    case Operator::Popcount: return a.back();
    case Operator::Divide:
    case Operator::Remainder: return gates_.invert(isNonZero(b));
    case Operator::Power:
    case Operator::ShiftLeft:
    case Operator::ShiftRight:
    case Operator::Bit: return b.back();
    default: return zeroWire;
    }
}

WireNumber WireArithmetic::result(Operator op, const WireNumber& a, const WireNumber& b) {
    const auto differs = [&] { return isNonZero(bitwise(&Gates::differ, a, b)); };
    switch (op) {
    case Operator::Negate: return addOrSubtract({zeroWire}, a, oneWire);
    case Operator::Not: return truthValue(gates_.invert(isNonZero(a)));
    case Operator::Abs: return magnitude(a);
    case Operator::Log2: return log2(a);
    case Operator::Popcount: return popcount(a);
    case Operator::Add: return addOrSubtract(a, b, zeroWire);
    case Operator::Subtract: return addOrSubtract(a, b, oneWire);
    case Operator::Multiply: return multiply(a, b);
    case Operator::Divide:
    case Operator::Remainder: return divide(op, a, b);
    case Operator::Power: return power(a, b);
    case Operator::ShiftLeft:
    case Operator::ShiftRight: return shift(op, a, b);
    case Operator::BitAnd: return bitwise(&Gates::both, a, b);
    case Operator::BitOr: return bitwise(&Gates::either, a, b);
    case Operator::BitXor: return bitwise(&Gates::differ, a, b);
    case Operator::Bit: return truthValue(shift(Operator::ShiftRight, a, b).front());
    case Operator::Min: return choose(isLess(a, b), a, b);
    case Operator::Max: return choose(isLess(a, b), b, a);
    case Operator::Equal: return truthValue(gates_.invert(differs()));
    case Operator::NotEqual: return truthValue(differs());
    case Operator::Less: return truthValue(isLess(a, b));
    case Operator::LessOrEqual: return truthValue(gates_.invert(isLess(b, a)));
    case Operator::Greater: return truthValue(isLess(b, a));
    case Operator::GreaterOrEqual: return truthValue(gates_.invert(isLess(a, b)));
    case Operator::And: return truthValue(gates_.both(isNonZero(a), isNonZero(b)));
    case Operator::Or: return truthValue(gates_.either(isNonZero(a), isNonZero(b)));
    case Operator::When: return choose(isNonZero(a), b, {zeroWire});
    }
    throw std::logic_error("unknown operator");
}

WireNumber WireArithmetic::bitwise(Combine combine, const WireNumber& a, const WireNumber& b) {
    WireNumber number(std::max(a.size(), b.size()));
    for (std::size_t bit = 0; bit < number.size(); ++bit)
        number[bit] = (gates_.*combine)(wireAt(a, bit), wireAt(b, bit));
    return trimmed(std::move(number));
}

WireNumber WireArithmetic::choose(Wire condition, const WireNumber& ifOne, const WireNumber& ifZero) {
    WireNumber number(std::max(ifOne.size(), ifZero.size()));
    for (std::size_t bit = 0; bit < number.size(); ++bit)
        number[bit] = gates_.choose(condition, wireAt(ifOne, bit), wireAt(ifZero, bit));
    return trimmed(std::move(number));
}

WireNumber WireArithmetic::addOrSubtract(const WireNumber& a, const WireNumber& b, Wire subtract) {
    WireNumber sum(std::max(a.size(), b.size()) + 1);
    Wire carry = subtract;
    for (std::size_t bit = 0; bit < sum.size(); ++bit) {
        const Gates::BitSum column =
            gates_.addBits(wireAt(a, bit), gates_.differ(wireAt(b, bit), subtract), carry);
        sum[bit] = column.sum;
        carry = column.carry;
    }
    return trimmed(std::move(sum));
}

Wire WireArithmetic::isLess(const WireNumber& a, const WireNumber& b) {
    return addOrSubtract(a, b, oneWire).back();
}

WireNumber WireArithmetic::magnitude(const WireNumber& a) {
    return lowBits(addOrSubtract({zeroWire}, a, a.back()), a.size());
}

WireNumber WireArithmetic::timesPowerOfTwo(const WireNumber& a, std::uint64_t exponent) {
    gates_.spend(exponent);
    WireNumber number = a;
    number.insert(number.begin(), exponent, zeroWire);
    return trimmed(std::move(number));
}

WireNumber WireArithmetic::multiply(const WireNumber& a, const WireNumber& b) {
    if (a.back() == zeroWire && b.back() == zeroWire) {
        const std::span first(a.data(), a.size() - 1);
        const std::span second(b.data(), b.size() - 1);
        WireNumber number = analysis::product(gates_, first, second,
                                              shapes_ ? shapes_->bestFor(first, second) : ProductShape());
        number.push_back(zeroWire);
        return trimmed(std::move(number));
    }
    WireNumber product{zeroWire};
    for (std::size_t bit = 0; bit < b.size(); ++bit) {
        if (b[bit] == zeroWire)
            continue;
        // The sign bit has a negative weight.
        const WireNumber row = timesPowerOfTwo(bitwise(&Gates::both, a, {b[bit]}), bit);
        product = addOrSubtract(product, row, bit + 1 == b.size() ? oneWire : zeroWire);
    }
    return product;
}

WireNumber WireArithmetic::divide(Operator op, const WireNumber& a, const WireNumber& b) {
    // A power of two only picks bits, which is how a sum is cut to the width of its word.
    if (const std::optional<BigInt> known = constantIn(b); known && *known > 0 && countOnes(*known) == 1) {
        const std::size_t bits = bitLength(*known) - 1;
        return op == Operator::Remainder ? lowBits(a, bits)
                                         : WireNumber(a.begin() + std::min(bits, a.size() - 1), a.end());
    }
    const WireNumber dividend = magnitude(a);
    const WireNumber divisor = magnitude(b);
    WireNumber quotient(dividend.size(), zeroWire);
    WireNumber remainder{zeroWire};
    for (std::size_t bit = dividend.size() - 1; bit-- > 0;) {
        remainder.insert(remainder.begin(), dividend[bit]);
        const WireNumber reduced = addOrSubtract(remainder, divisor, oneWire);
        quotient[bit] = gates_.invert(reduced.back());
        remainder = lowBits(choose(quotient[bit], reduced, remainder), divisor.size() - 1);
    }
    // That rounded towards zero, which is up if the signs differ and something remains.
    const Wire signsDiffer = gates_.differ(a.back(), b.back());
    const Wire roundedUp = gates_.both(signsDiffer, isNonZero(remainder));
    if (op == Operator::Divide)
        return addOrSubtract({roundedUp}, quotient, signsDiffer);
    return addOrSubtract(choose(roundedUp, b, {zeroWire}), remainder, a.back());
}

WireNumber WireArithmetic::power(WireNumber base, const WireNumber& exponent) {
    // Each bit of the exponent doubles the width of a base past 1, so there is no use in starting.
    constexpr auto mostDoublings = static_cast<int>(std::bit_width(limits::integerBits));
    if (base.size() > 2 && std::ssize(exponent) > mostDoublings &&
        std::any_of(exponent.begin() + mostDoublings - 1, exponent.end() - 1,
                    [](Wire wire) { return wire != zeroWire; }))
        throw CircuitTooLarge();
    WireNumber product = truthValue(oneWire);
    for (std::size_t bit = 0; bit + 1 < exponent.size(); ++bit) {
        if (bit > 0)
            base = multiply(base, base);
        if (exponent[bit] != zeroWire)
            product = choose(exponent[bit], multiply(product, base), product);
    }
    return product;
}

WireNumber WireArithmetic::shift(Operator op, WireNumber a, const WireNumber& count) {
    for (std::size_t bit = 0; bit + 1 < count.size(); ++bit) {
        if (count[bit] == zeroWire)
            continue;
        // No number here is 2^31 bits wide, so longer distances do the same.
        const std::size_t distance = std::size_t{1} << std::min<std::size_t>(bit, 31);
        const WireNumber moved = op == Operator::ShiftLeft
                                     ? timesPowerOfTwo(a, distance)
                                     : WireNumber(a.begin() + std::min(distance, a.size() - 1), a.end());
        a = choose(count[bit], moved, a);
    }
    return a;
}

WireNumber WireArithmetic::log2(const WireNumber& a) {
    WireNumber highest{zeroWire};
    for (std::uint32_t bit = 1; bit + 1 < a.size(); ++bit)
        highest = choose(a[bit], constant(bit), highest);
    return highest;
}

WireNumber WireArithmetic::popcount(std::span<const Wire> bits) {
    if (bits.size() == 1)
        return truthValue(bits.front());
    const std::size_t half = bits.size() / 2;
    return addOrSubtract(popcount(bits.first(half)), popcount(bits.subspan(half)), zeroWire);
}

} // namespace backjump::analysis
