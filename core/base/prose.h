#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

/// Pieces of the sentences that users read.
namespace backjump {

/// `4,225`
std::string grouped(std::uint64_t number);
/// `1 step`, `4,225 steps`
std::string countOf(std::uint64_t count, std::string_view one, std::string_view many = {});
/// With a full stop, unless it is empty or ends in `.`, `?` or `!` already.
std::string endSentence(std::string text);
/// `a, b and c`
std::string listInWords(const std::vector<std::string>& items);

} // namespace backjump
