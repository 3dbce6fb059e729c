#pragma once

#include "core/language/numerals.h"

#include <climits>

namespace backjump {

/// In the order that menus list them, by the names that `--base` and files give them.
inline constexpr std::array<std::pair<Radix, const char*>, 4> namedBases{
    {{Radix::Decimal, "decimal"}, {Radix::Hex, "hex"}, {Radix::Binary, "binary"}, {Radix::Signed, "signed"}}};

/// The value of `width` registers, or of none if that is 0. Binary that would take more than `mostLetters`
/// turns to hex, and what is still too long loses its middle digits to a `…`.
std::string spellValue(const BigInt& value, std::uint32_t width, Radix radix, int mostLetters = INT_MAX);

/// A numeral for a word. One with a minus sign gives the bits of its two's complement. Throws NumeralError.
BigInt parseValueOf(const Word& word, std::string_view text);
bool isNegativeNumeral(std::string_view text);

/// How the user wants to read each word.
struct Bases {
    /// Enough for 128 bits in decimal, with a sign.
    static constexpr int lettersInASentence = 41;

    Radix usual = Radix::Decimal;
    std::map<std::string, Radix> own; ///< By the word's name, so that it survives a change of n.

    Radix of(const std::string& word) const;
    std::string spell(const Word& word, const BigInt& value, int mostLetters = INT_MAX) const;
    /// As the word that is exactly these registers, if the program has one.
    std::string spell(const Program& program, const RegisterRange& registers, const BigInt& value,
                      int mostLetters = INT_MAX) const;
    /// A number that is in no word has no sign bit.
    std::string spell(const BigInt& value, int mostLetters = INT_MAX) const;
    bool operator==(const Bases&) const = default;
};

} // namespace backjump
