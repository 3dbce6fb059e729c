#pragma once

#include "core/sequence/source.h"

#include <string_view>

namespace backjump {

/// Bytes of a source file. Unlike a SourceSpan, it may be of any length.
struct TextRange {
    FileId file = userFile;
    std::size_t begin = 0;
    std::size_t end = 0;

    static TextRange of(SourceSpan span) { return {span.file, span.offset, span.end()}; }
    std::size_t size() const { return end - begin; }
    /// The bytes themselves, given the file's text.
    std::string in(std::string_view text) const { return std::string(text.substr(begin, size())); }
    bool contains(const TextRange& other) const {
        return file == other.file && begin <= other.begin && other.end <= end;
    }
    bool overlaps(const TextRange& other) const {
        return file == other.file && begin < other.end && other.begin < end;
    }
    bool operator==(const TextRange&) const = default;
};

/// Puts `text` in the place of a range. An empty range adds the text, and an empty text removes the range.
struct TextEdit {
    TextRange range;
    std::string text;

    bool operator==(const TextEdit&) const = default;
};

/// Of two additions at one place, the later one comes first.
std::vector<TextEdit> inTextOrder(std::vector<TextEdit> edits);
/// The edits must not overlap, and their ranges all count in the text as it is given.
std::string applied(std::string_view text, std::vector<TextEdit> edits);

} // namespace backjump
