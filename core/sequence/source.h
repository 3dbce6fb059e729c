#pragma once

#include <algorithm>
#include <cstdint>
#include <memory>
#include <string>
#include <vector>

namespace backjump {

struct TaskScope;

/// UTF-8 text.
struct SourceFile {
    std::string name;
    std::string text;
    /// Set if the text answers a task, whose names it may then use. An edited copy must keep it.
    std::shared_ptr<const TaskScope> scope;
};

/// An index into a program's sources. The user's own text comes first, then the library's files.
using FileId = std::uint16_t;
inline constexpr FileId userFile = 0;

/// Bytes of a source file. Every instruction has one, so it is kept small: a longer stretch is cut short.
struct SourceSpan {
    std::uint32_t offset = 0;
    std::uint16_t length = 0;
    FileId file = userFile;

    /// Returns the span of the bytes from `begin` up to, but not including, `end`.
    static SourceSpan between(FileId file, std::size_t begin, std::size_t end) {
        return {static_cast<std::uint32_t>(begin),
                static_cast<std::uint16_t>(std::min<std::size_t>(end - begin, UINT16_MAX)), file};
    }
    std::uint32_t end() const { return offset + length; }
    bool operator==(const SourceSpan&) const = default;
};

/// A span as people read it.
struct SourceLocation {
    SourceSpan span;
    std::string fileName;
    int line = 1;
    int column = 1;      ///< Lines and columns count from 1, and columns are in characters.
    std::string excerpt; ///< The line, shortened around the span if it is long.
    int excerptColumn = 1;
    int excerptLength = 1; ///< Characters of the excerpt that the span covers.
};

/// Finds the line, the column and the excerpt for a span of `file`. An offset past the end counts as the end.
SourceLocation locate(const SourceFile& file, SourceSpan span);

} // namespace backjump
