#pragma once

#include "core/base/prose.h"
#include "core/sequence/program.h"

namespace backjump {

/// Signed is decimal with a word's top bit as its sign, in two's complement. bases.h knows the word's width.
enum class Radix : std::uint8_t { Binary = 2, Decimal = 10, Hex = 16, Signed };

/// Reports text that is not a natural number, or an operand that does not fit.
struct NumeralError : std::runtime_error {
    NumeralError(const std::string& message, std::size_t where)
        : std::runtime_error(message), offset(where) {}
    std::size_t offset; ///< The byte at fault in the text that was given.
};

/// Reads a natural number in decimal, or after `0x` or `0b`, with any spaces or `_` between the digits.
/// Throws NumeralError for any other text, and for a number past limits::integerBits.
BigInt parseNumeral(std::string_view text);
/// Returns a warning for a text such as `0011`, which is probably meant as binary, and otherwise nothing.
std::optional<std::string> leadingZeroWarning(std::string_view text);
/// Returns the digits with the prefix that parseNumeral() needs. Signed is written as Decimal.
std::string formatNumeral(const BigInt& value, Radix radix);

/// Returns a message if the value has more bits than the word, and nothing if it fits.
std::optional<std::string> whyTooWide(const Word& word, const BigInt& value);
/// Reads a list such as `13,11` or `I2=11`, and returns the values of the input words in the order declared,
/// with 0 for any that is left out. Throws NumeralError. operands.h has the same with warnings.
std::vector<BigInt> parseOperands(const Program& program, std::string_view list);

} // namespace backjump
