#include "core/language/bases.h"

#include <fmt/format.h>

namespace backjump {
namespace {

/// Where the digits begin, or 0 if there is no minus sign. Text from a paper has U+2212 for it.
std::size_t afterMinusSign(std::string_view text) {
    const std::size_t first = std::min(text.find_first_not_of(" \t"), text.size());
    for (const std::string_view minus : {"-", "−"}) {
        if (text.substr(first).starts_with(minus))
            return first + minus.size();
    }
    return 0;
}

} // namespace

std::string spellValue(const BigInt& value, std::uint32_t width, Radix radix, int mostLetters) {
    if (value < 0)
        return "-" + spellValue(-value, 0, radix, mostLetters == INT_MAX ? INT_MAX : mostLetters - 1);
    // A single bit is a flag or a carry, which nobody wants to read as -1.
    if (radix == Radix::Signed && width > 1 && value != 0 && bitLength(value) == width)
        return spellValue(value - (BigInt(1) << width), 0, radix, mostLetters);
    // Decimal digits of a larger number would take longer than a frame to work out.
    constexpr std::size_t mostDecimalBits = 1 << 16;
    const auto room = static_cast<std::size_t>(std::max(3, mostLetters));
    const std::size_t bits = std::max<std::size_t>(width, bitLength(value));
    if (radix == Radix::Binary ? bits + 2 > room
                               : bitLength(value) > mostDecimalBits && mostLetters != INT_MAX)
        radix = Radix::Hex;
    std::string text = formatNumeral(value, radix);
    if (text.size() <= room)
        return text;
    // Numbers of different lengths can have the same ends, so hex keeps its leading 0s and decimal says its
    // length.
    if (radix == Radix::Hex)
        text.insert(2, (bits + 3) / 4 + 2 - text.size(), '0');
    const std::string length = (radix == Radix::Hex && width > 0) || room < 20
                                   ? ""
                                   : fmt::format(" ({} digits)", text.size() - (radix == Radix::Hex ? 2 : 0));
    const std::size_t kept = room - 1 - length.size();
    return text.substr(0, kept - kept / 2) + "…" + text.substr(text.size() - kept / 2) + length;
}

bool isNegativeNumeral(std::string_view text) {
    return afterMinusSign(text) != 0;
}

BigInt parseValueOf(const Word& word, std::string_view text) {
    const std::size_t digits = afterMinusSign(text);
    if (digits == 0)
        return parseNumeral(text);
    BigInt size;
    try {
        size = parseNumeral(text.substr(digits));
    } catch (const NumeralError& error) {
        throw NumeralError(error.what(), digits + error.offset);
    }
    const std::uint32_t width = word.registers.width;
    if (const BigInt least = BigInt(1) << (width - 1); size > least)
        throw NumeralError(fmt::format("-{} does not fit in {}: the lowest number that fits is -{}",
                                       spellValue(size, 0, Radix::Decimal, 40), countOf(width, "bit"),
                                       spellValue(least, 0, Radix::Decimal, 40)),
                           0);
    return lowBitsOf(-size, width);
}

Radix Bases::of(const std::string& word) const {
    const auto found = own.find(word);
    return found == own.end() ? usual : found->second;
}

std::string Bases::spell(const Word& word, const BigInt& value, int mostLetters) const {
    return spellValue(value, word.registers.width, of(word.name), mostLetters);
}

std::string Bases::spell(const Program& program, const RegisterRange& registers, const BigInt& value,
                         int mostLetters) const {
    const auto word = std::ranges::find(program.words(), registers, &Word::registers);
    return spellValue(value, registers.width, word == program.words().end() ? usual : of(word->name),
                      mostLetters);
}

std::string Bases::spell(const BigInt& value, int mostLetters) const {
    return spellValue(value, 0, usual, mostLetters);
}

} // namespace backjump
