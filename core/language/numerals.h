#pragma once

#include "core/base/prose.h"
#include "core/sequence/program.h"

namespace backjump {

/// Signed is decimal with a word's top bit as its sign, in two's complement. bases.h knows the word's width.
enum class Radix : std::uint8_t { Binary = 2, Decimal = 10, Hex = 16, Signed };

/// Text that is not a natural number, or an operand that does not fit.
struct NumeralError : std::runtime_error {
    NumeralError(const std::string& message, std::size_t where)
        : std::runtime_error(message), offset(where) {}
    std::size_t offset; ///< In bytes, into the text that was given.
};

/// Decimal, `0x` or `0b`, with any spaces or `_` between the digits. Throws NumeralError.
BigInt parseNumeral(std::string_view text);
/// What to tell someone who writes `0011`, and probably means binary. Nothing for any other text.
std::optional<std::string> leadingZeroWarning(std::string_view text);
/// With the prefix that parseNumeral() needs.
std::string formatNumeral(const BigInt& value, Radix radix);

/// Why a value cannot go in a word, if it cannot.
std::optional<std::string> whyTooWide(const Word& word, const BigInt& value);
/// `13,11` or `I2=11` as the values of the input words in the order declared, 0 where left out.
/// Throws NumeralError. operands.h has the same with warnings.
std::vector<BigInt> parseOperands(const Program& program, std::string_view list);

} // namespace backjump
