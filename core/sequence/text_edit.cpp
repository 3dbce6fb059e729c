#include "core/sequence/text_edit.h"

namespace backjump {

std::vector<TextEdit> inTextOrder(std::vector<TextEdit> edits) {
    std::ranges::reverse(edits);
    std::ranges::stable_sort(
        edits, {}, [](const TextEdit& edit) { return std::pair(edit.range.begin, edit.range.end); });
    return edits;
}

std::string applied(std::string_view text, std::vector<TextEdit> edits) {
    std::string result;
    std::size_t done = 0;
    for (const TextEdit& edit : inTextOrder(std::move(edits))) {
        result.append(text.substr(done, std::max(done, edit.range.begin) - done)).append(edit.text);
        done = std::max(done, edit.range.end);
    }
    return result.append(text.substr(done));
}

} // namespace backjump
