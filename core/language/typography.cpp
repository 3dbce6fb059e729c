#include "core/language/typography.h"

#include <array>
#include <span>

namespace backjump::typography {
namespace {

constexpr auto signs = std::to_array<Spelling>(
    {{"\u2212", "-"},     {"\u2013", "-"},     {"\u2010", "-"},     {"\u2011", "-"},     {"\u2217", "*"},
     {"\u00D7", "*"},     {"\u00B7", "*"},     {"\u22C5", "*"},     {"\u03C9", "ω"},     {"\U0001D6DA", "ω"},
     {"\U0001D714", "ω"}, {"\U0001D74E", "ω"}, {"\U0001D788", "ω"}, {"\U0001D7C2", "ω"}, {"\u2216", "\\"},
     {"\u2236", ":"},     {"\u037E", ";"},     {"\u02C6", "^"},     {"\u2264", "<="},    {"\u2265", ">="},
     {"\u2260", "!="}});

constexpr auto spaces = std::to_array<std::string_view>(
    {"\u00A0", "\u2000", "\u2001", "\u2002", "\u2003", "\u2004", "\u2005", "\u2006", "\u2007", "\u2008",
     "\u2009", "\u200A", "\u200B", "\u202F", "\u205F", "\u2060", "\uFEFF"});

constexpr auto superscripts = std::to_array<Spelling>({{"⁰", "0"},
                                                       {"¹", "1"},
                                                       {"²", "2"},
                                                       {"³", "3"},
                                                       {"⁴", "4"},
                                                       {"⁵", "5"},
                                                       {"⁶", "6"},
                                                       {"⁷", "7"},
                                                       {"⁸", "8"},
                                                       {"⁹", "9"},
                                                       {"ⁿ", "n"}});

constexpr auto subscripts = std::to_array<Spelling>({{"₀", "0"},
                                                     {"₁", "1"},
                                                     {"₂", "2"},
                                                     {"₃", "3"},
                                                     {"₄", "4"},
                                                     {"₅", "5"},
                                                     {"₆", "6"},
                                                     {"₇", "7"},
                                                     {"₈", "8"},
                                                     {"₉", "9"}});

std::optional<Spelling> firstOf(std::span<const Spelling> spellings, std::string_view text) {
    for (const Spelling& spelling : spellings) {
        if (text.starts_with(spelling.written))
            return spelling;
    }
    return std::nullopt;
}

} // namespace

std::optional<Spelling> sign(std::string_view text) {
    return firstOf(signs, text);
}

std::optional<Spelling> space(std::string_view text) {
    for (const std::string_view written : spaces) {
        if (text.starts_with(written))
            return Spelling{written, " "};
    }
    return std::nullopt;
}

std::optional<Spelling> letter(std::string_view text) {
    // The italic alphabet has a gap at h, which Unicode had already as Planck's constant.
    if (constexpr Spelling h{"\u210E", "h"}; text.starts_with(h.written))
        return h;
    const auto byte = [&](std::size_t i) -> unsigned { return static_cast<unsigned char>(text[i]); };
    if (text.size() < 4 || !text.starts_with("\xF0\x9D") || byte(2) >> 6 != 2 || byte(3) >> 6 != 2)
        return std::nullopt;
    const unsigned code = 0x1D000U | (byte(2) & 0x3FU) << 6 | (byte(3) & 0x3FU);
    constexpr std::string_view letters = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
    constexpr std::string_view digits = "0123456789";
    if (code >= 0x1D400 && code <= 0x1D6A3)
        return Spelling{text.substr(0, 4), letters.substr((code - 0x1D400) % letters.size(), 1)};
    if (code >= 0x1D7CE && code <= 0x1D7FF)
        return Spelling{text.substr(0, 4), digits.substr((code - 0x1D7CE) % digits.size(), 1)};
    return std::nullopt;
}

std::optional<Spelling> superscript(std::string_view text) {
    return firstOf(superscripts, text);
}

std::optional<Spelling> subscript(std::string_view text) {
    return firstOf(subscripts, text);
}

} // namespace backjump::typography
