#include "core/debug/entrances.h"

#include <set>

namespace backjump {

SideEntrances sideEntrancesOf(const Program& program, const Progress& progress) {
    const FrameTree& frames = program.frames();
    std::set<std::pair<FrameId, Position>> found;
    for (Position from = 1; from <= program.length() && frames.size() > 1; ++from) {
        if (from % 4096 == 0)
            progress.throwIfCancelled();
        const Instruction& instruction = program.at(from);
        const std::int64_t to =
            std::max(instruction.successor(from, false), instruction.successor(from, true));
        if (to == from + 1 || to < 1 || to > program.length())
            continue;
        const auto target = static_cast<Position>(to);
        for (FrameId id = frames.innermost(target); !frames[id].range.contains(from);
             id = frames[id].parent) {
            if (frames[id].range.first != target)
                found.emplace(id, target);
        }
    }
    return {found.begin(), found.end()};
}

} // namespace backjump
