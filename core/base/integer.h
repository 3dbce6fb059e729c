#pragma once

#include <cstdint>
#include <memory>
#include <stdexcept>
#include <string>

#include "core/base/big_int.h"

namespace backjump {

namespace limits {
/// The most bits of a number. It leaves room for the product of two words that each fill a bank.
inline constexpr std::uint64_t integerBits = 1U << 22;
} // namespace limits

/// An integer of any size that allocates nothing while it fits 64 bits, as nearly all do in expansion.
class Integer {
public:
    Integer(std::int64_t value = 0) : small_(value) {}
    explicit Integer(BigInt value);

    bool isSmall() const { return !big_; }
    /// Returns the value. The result is meaningful only if isSmall().
    std::int64_t small() const { return small_; }
    BigInt big() const;

    bool isZero() const { return isSmall() && small_ == 0; }
    bool isNegative() const { return big_ ? *big_ < 0 : small_ < 0; }
    bool isWithin(std::int64_t low, std::int64_t high) const {
        return isSmall() && low <= small_ && small_ <= high;
    }
    /// Returns how many 64-bit pieces the magnitude needs, or 0 if isSmall().
    std::size_t limbs() const { return big_ ? (bitLength(*big_) + 63) / 64 : 0; }
    /// Returns the number in decimal, or only its size in words if it has more than 128 bits.
    std::string brief() const;

private:
    friend class BigView;
    std::int64_t small_ = 0;
    std::shared_ptr<const BigInt> big_;
};

enum class Operator : std::uint8_t {
    // One operand
    Negate,
    Not,
    Abs,
    Log2,
    Popcount,
    // Two operands
    Add,
    Subtract,
    Multiply,
    Divide, ///< Rounds down, so that a remainder has the divisor's sign.
    Remainder,
    Power,
    ShiftLeft,
    ShiftRight,
    BitAnd,
    BitOr,
    BitXor,
    Bit, ///< `x[i]` on a number
    Min,
    Max,
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    And,
    Or,
    When, ///< The right operand if the left is not 0, and else 0. Two of these make `c ? a : b`.
};

constexpr bool isUnary(Operator op) {
    return op < Operator::Add;
}

/// Reports a division by zero, a negative exponent, a result past limits::integerBits, and the like.
struct ArithmeticError : std::runtime_error {
    using std::runtime_error::runtime_error;
};

/// Applies the operator, with 0 and 1 as truth values. A unary one ignores `right`. Throws ArithmeticError.
Integer calculate(Operator op, const Integer& left, const Integer& right = {});

} // namespace backjump
