#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

/// What a PDF, a word processor or LaTeX makes of our letters and signs.
namespace backjump::typography {

struct Spelling {
    std::string_view written;
    std::string_view meant;
};

// Each of these looks at the beginning of the text.

std::optional<Spelling> sign(std::string_view text);
std::optional<Spelling> space(std::string_view text);
/// A letter or digit of one of the mathematical alphabets, such as `𝗂`.
std::optional<Spelling> letter(std::string_view text);
/// A digit, or n.
std::optional<Spelling> superscript(std::string_view text);
std::optional<Spelling> subscript(std::string_view text);

} // namespace backjump::typography
