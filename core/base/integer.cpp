#include "core/base/integer.h"

#include <fmt/format.h>

#include <algorithm>
#include <optional>

namespace backjump {

/// An Integer as a BigInt, without copying one that is big already.
class BigView {
public:
    explicit BigView(const Integer& value) : shared_(value.big_.get()) {
        if (!shared_)
            own_ = value.big();
    }
    const BigInt& operator*() const { return shared_ ? *shared_ : own_; }

private:
    const BigInt* shared_;
    BigInt own_;
};

namespace {

[[noreturn]] void refuseSize() {
    throw ArithmeticError(fmt::format("this number is too large: the limit is {} bits", limits::integerBits));
}

/// Operands of 31 bits cannot overflow. Everything else, errors included, goes to GMP.
std::optional<std::int64_t> calculateSmall(Operator op, std::int64_t a, std::int64_t b) {
    switch (op) {
    case Operator::Negate: return -a;
    case Operator::Not: return a == 0;
    case Operator::Add: return a + b;
    case Operator::Subtract: return a - b;
    case Operator::Multiply: return a * b;
    case Operator::Divide: return a >= 0 && b > 0 ? std::optional(a / b) : std::nullopt;
    case Operator::Remainder: return a >= 0 && b > 0 ? std::optional(a % b) : std::nullopt;
    case Operator::BitAnd: return a & b;
    case Operator::BitOr: return a | b;
    case Operator::BitXor: return a ^ b;
    case Operator::Bit:
        return b >= 0 ? std::optional((a >> std::min<std::int64_t>(b, 63)) & 1) : std::nullopt;
    case Operator::Equal: return a == b;
    case Operator::NotEqual: return a != b;
    case Operator::Less: return a < b;
    case Operator::LessOrEqual: return a <= b;
    case Operator::Greater: return a > b;
    case Operator::GreaterOrEqual: return a >= b;
    case Operator::And: return a != 0 && b != 0;
    case Operator::Or: return a != 0 || b != 0;
    case Operator::When: return a != 0 ? b : 0;
    default: return std::nullopt;
    }
}

/// Clamped just past the size limit, where every larger count has the same effect.
unsigned long bitCount(const BigInt& count, const char* what) {
    if (count < 0)
        throw ArithmeticError(fmt::format("{} cannot be negative", what));
    constexpr auto beyond = static_cast<unsigned long>(limits::integerBits) + 1;
    return count > beyond ? beyond : static_cast<unsigned long>(lowestLimb(count));
}

BigInt power(const BigInt& base, const BigInt& exponent) {
    const unsigned long count = bitCount(exponent, "an exponent");
    if (base == -1)
        return bitOf(exponent, 0) ? -1 : 1;
    if (base != 0 && std::uint64_t{bitLength(base) - 1} * count > limits::integerBits)
        refuseSize();
    return powerOf(base, static_cast<unsigned>(count));
}

BigInt shiftLeft(const BigInt& value, unsigned long count) {
    // Refused before it is built: behind a guard, a check may meet it on most inputs.
    if (value != 0 && bitLength(value) + count > limits::integerBits)
        refuseSize();
    return value << count;
}

BigInt divide(Operator op, const BigInt& a, const BigInt& b) {
    if (b == 0)
        throw ArithmeticError("division by zero");
    return op == Operator::Divide ? quotientOf(a, b) : remainderOf(a, b);
}

BigInt calculateBig(Operator op, const BigInt& a, const BigInt& b) {
    switch (op) {
    case Operator::Negate: return -a;
    case Operator::Not: return a == 0;
    case Operator::Abs: return abs(a);
    case Operator::Log2:
        if (a <= 0)
            throw ArithmeticError("`log2` needs a number above 0");
        return static_cast<unsigned long>(bitLength(a) - 1);
    case Operator::Popcount:
        if (a < 0)
            throw ArithmeticError("`popcount` needs a number that is not negative");
        return static_cast<unsigned long>(countOnes(a));
    case Operator::Add: return a + b;
    case Operator::Subtract: return a - b;
    case Operator::Multiply: return a * b;
    case Operator::Divide:
    case Operator::Remainder: return divide(op, a, b);
    case Operator::Power: return power(a, b);
    case Operator::ShiftLeft: return shiftLeft(a, bitCount(b, "a shift"));
    case Operator::ShiftRight: return a >> bitCount(b, "a shift");
    case Operator::BitAnd: return a & b;
    case Operator::BitOr: return a | b;
    case Operator::BitXor: return a ^ b;
    case Operator::Bit: return bitOf(a, bitCount(b, "a bit number")) ? 1 : 0;
    case Operator::Min: return std::min(a, b);
    case Operator::Max: return std::max(a, b);
    case Operator::Equal: return a == b;
    case Operator::NotEqual: return a != b;
    case Operator::Less: return a < b;
    case Operator::LessOrEqual: return a <= b;
    case Operator::Greater: return a > b;
    case Operator::GreaterOrEqual: return a >= b;
    case Operator::And: return a != 0 && b != 0;
    case Operator::Or: return a != 0 || b != 0;
    case Operator::When: return a != 0 ? b : BigInt(0);
    }
    throw std::logic_error("unknown operator");
}

} // namespace

Integer::Integer(BigInt value) {
    if (bitLength(value) > 63) {
        big_ = std::make_shared<const BigInt>(std::move(value));
        return;
    }
    small_ = static_cast<std::int64_t>(lowestLimb(value));
    if (value < 0)
        small_ = -small_;
}

BigInt Integer::big() const {
    if (big_)
        return *big_;
    const auto bits = static_cast<std::uint64_t>(small_);
    const std::uint64_t magnitude = small_ < 0 ? 0 - bits : bits;
    const BigInt result = fromLimbs({&magnitude, 1});
    return small_ < 0 ? BigInt(-result) : result;
}

std::string Integer::brief() const {
    if (!big_)
        return std::to_string(small_);
    const std::size_t bits = bitLength(*big_);
    return bits <= 128 ? big_->get_str() : fmt::format("a number of {} bits", bits);
}

Integer calculate(Operator op, const Integer& left, const Integer& right) {
    if (left.isWithin(-INT32_MAX, INT32_MAX) && right.isWithin(-INT32_MAX, INT32_MAX)) {
        if (const auto result = calculateSmall(op, left.small(), right.small()))
            return *result;
    }
    BigInt result = calculateBig(op, *BigView(left), *BigView(right));
    if (bitLength(result) > limits::integerBits)
        refuseSize();
    return Integer(std::move(result));
}

} // namespace backjump
