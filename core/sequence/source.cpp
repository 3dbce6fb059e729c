#include "core/sequence/source.h"

#include <string_view>

namespace backjump {
namespace {

bool continuesCharacter(char byte) {
    return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U;
}

int countCharacters(std::string_view text) {
    return static_cast<int>(text.size() - std::ranges::count_if(text, continuesCharacter));
}

} // namespace

SourceLocation locate(const SourceFile& file, SourceSpan span) {
    constexpr std::size_t context = 80;
    const std::string_view text = file.text;
    const std::size_t offset = std::min<std::size_t>(span.offset, text.size());
    const std::string_view before = text.substr(0, offset);
    const std::size_t lineStart = before.rfind('\n') + 1; // On the first line, npos + 1 gives 0.
    const std::size_t lineEnd = std::min(text.find('\n', offset), text.size());

    std::size_t from = offset - std::min(offset - lineStart, context);
    std::size_t to = std::min(lineEnd, offset + context);
    while (from < offset && continuesCharacter(text[from]))
        ++from;
    while (to > offset && to < lineEnd && continuesCharacter(text[to]))
        --to;

    SourceLocation location{span, file.name};
    location.line = 1 + static_cast<int>(std::ranges::count(before, '\n'));
    location.column = 1 + countCharacters(before.substr(lineStart));
    location.excerpt = from > lineStart ? "…" : "";
    location.excerptColumn = 1 + countCharacters(location.excerpt) + countCharacters(before.substr(from));
    location.excerptLength =
        std::max(1, countCharacters(text.substr(offset, std::min<std::size_t>(span.length, to - offset))));
    location.excerpt.append(text.substr(from, to - from)).append(to < lineEnd ? "…" : "");
    // Tabs would move the caret, and other control characters would talk to the terminal.
    std::ranges::replace_if(location.excerpt, [](unsigned char c) { return c < ' ' || c == 0x7F; }, ' ');
    return location;
}

} // namespace backjump
