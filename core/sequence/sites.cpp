#include "core/sequence/sites.h"

#include <algorithm>
#include <fmt/format.h>
#include <map>

namespace backjump {

std::optional<SourceSpan> ownSiteOf(const Program& program, Position position) {
    SourceSpan span = program.span(position);
    const FrameTree& frames = program.frames();
    for (FrameId id = frames.innermost(position); span.file != userFile && id != rootFrame;
         id = frames[id].parent)
        span = frames[id].site;
    return span.file == userFile ? std::optional(span) : std::nullopt;
}

std::vector<SourceSpan> sitesOnlyOf(const Program& program, const std::vector<Position>& positions) {
    std::map<std::uint32_t, SourceSpan> sites;
    for (const Position position : positions) {
        if (const auto site = ownSiteOf(program, position))
            sites[site->offset] = *site;
    }
    for (Position position = 1; position <= program.length() && !sites.empty(); ++position) {
        if (const auto site = ownSiteOf(program, position);
            site && !std::ranges::binary_search(positions, position))
            sites.erase(site->offset);
    }
    std::vector<SourceSpan> spans;
    spans.reserve(sites.size());
    for (const auto& [offset, span] : sites)
        spans.push_back(span);
    return spans;
}

std::optional<int> lineOf(const Program& program, Position position, Places places) {
    const SourceSpan span = program.span(position);
    if (places == Places::Positions || span.file != userFile || span.length == 0 || program.sources().empty())
        return std::nullopt;
    const std::string_view before = std::string_view(program.sources()[userFile].text).substr(0, span.offset);
    return static_cast<int>(std::ranges::count(before, '\n')) + 1;
}

std::string atPlace(const Program& program, Position position, Places places) {
    const std::optional<int> line = lineOf(program, position, places);
    return line ? fmt::format("on line {}", *line) : fmt::format("at position {}", position);
}

std::string spell(const Program& program, Position position) {
    const Instruction& instruction = program.at(position);
    if (!instruction.isBasic())
        return toString(instruction);
    const char* sign = instruction.test() == Test::None       ? ""
                       : instruction.test() == Test::Positive ? "+"
                                                              : "-";
    return sign + program.describeOperand(instruction) + "." + toString(instruction.method());
}

} // namespace backjump
