#include "core/rewrite/splice.h"

namespace backjump {
namespace {

/// The first that ends at the position or after it.
std::span<const Splice>::iterator spliceFrom(std::span<const Splice> splices, std::int64_t position) {
    return std::ranges::lower_bound(splices, position, {},
                                    [](const Splice& splice) { return std::int64_t{splice.range.last}; });
}

} // namespace

std::optional<Intrusion> intrusionInto(const Program& program, std::span<const Splice> splices) {
    for (Position from = 1; from <= program.length(); ++from) {
        for (const bool content : {false, true}) {
            const std::int64_t to = program.at(from).successor(from, content);
            const auto splice = to == from + 1 ? splices.end() : spliceFrom(splices, to);
            if (splice != splices.end() && to > splice->range.first && !splice->range.contains(from))
                return Intrusion{from, static_cast<Position>(to)};
        }
    }
    return std::nullopt;
}

std::vector<Instruction> spliced(const Program& program, std::span<const Splice> splices) {
    std::vector<std::int64_t> growthBefore{0};
    for (const Splice& splice : splices)
        growthBefore.push_back(growthBefore.back() + std::ssize(splice.instructions) - splice.range.length());

    std::vector<Instruction> result;
    const auto jumpTo = [&](std::int64_t oldTarget) {
        const std::int64_t distance = oldTarget +
                                      growthBefore[spliceFrom(splices, oldTarget) - splices.begin()] -
                                      (std::ssize(result) + 1);
        return distance < 0 ? Instruction::backJump(static_cast<std::uint32_t>(-distance))
                            : Instruction::jump(static_cast<std::uint32_t>(distance));
    };
    auto next = splices.begin();
    for (Position position = 1; position <= program.length(); ++position) {
        if (next == splices.end() || position < next->range.first) {
            const Instruction& kept = program.at(position);
            result.push_back(kept.isJump() && kept.distance() > 0 ? jumpTo(kept.successor(position)) : kept);
            continue;
        }
        for (Position offset = 1; const Instruction& added : next->instructions) {
            const std::int64_t past = added.successor(offset++) - std::ssize(next->instructions);
            result.push_back(added.isJump() && past > 0 ? jumpTo(next->range.last + past) : added);
        }
        position = (next++)->range.last;
    }
    return result;
}

Position positionBefore(std::span<const Splice> splices, Position after) {
    Position position = after;
    for (const Splice& splice : splices) {
        const auto added = static_cast<Position>(splice.instructions.size());
        if (position < splice.range.first + added)
            return std::min(position, splice.range.first);
        position = position - added + splice.range.length();
    }
    return position;
}

} // namespace backjump
