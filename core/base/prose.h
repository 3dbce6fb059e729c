#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

/// Pieces of the sentences that users read.
namespace backjump {

/// Returns the number with commas between its thousands, as in `4,225`.
std::string grouped(std::uint64_t number);
/// Returns a count with its noun, as in `1 step` or `4,225 steps`. If `many` is empty, the plural adds an s.
std::string countOf(std::uint64_t count, std::string_view one, std::string_view many = {});
/// Returns the text with a full stop added, unless it is empty or ends in `.`, `?` or `!` already.
std::string endSentence(std::string text);
/// Joins the items as in `a, b and c`.
std::string listInWords(const std::vector<std::string>& items);

} // namespace backjump
