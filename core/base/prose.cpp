#include "core/base/prose.h"

#include <fmt/format.h>

namespace backjump {

std::string grouped(std::uint64_t number) {
    return fmt::format("{}", fmt::group_digits(number));
}

std::string countOf(std::uint64_t count, std::string_view one, std::string_view many) {
    return fmt::format("{} {}{}", grouped(count), count == 1 || many.empty() ? one : many,
                       count != 1 && many.empty() ? "s" : "");
}

std::string endSentence(std::string text) {
    if (!text.empty() && !text.ends_with('.') && !text.ends_with('?') && !text.ends_with('!'))
        text += '.';
    return text;
}

std::string listInWords(const std::vector<std::string>& items) {
    std::string text;
    for (std::size_t i = 0; i < items.size(); ++i)
        text += (i == 0 ? "" : i + 1 == items.size() ? " and " : ", ") + items[i];
    return text;
}

} // namespace backjump
