#pragma once

#include <string>
#include <vector>

/// Pieces of the sentences that users read.
namespace backjump {

/// With a full stop, unless it is empty or ends in `.`, `?` or `!` already.
std::string endSentence(std::string text);
/// `a, b and c`
std::string listInWords(const std::vector<std::string>& items);

} // namespace backjump
