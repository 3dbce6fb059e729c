#include "core/debug/repeat_finder.h"

#include "core/debug/lookout.h"

#include <cstring>

namespace backjump {

RepeatFinder::RepeatFinder(const BlockTable& table, std::uint64_t firstStep)
    : firstStep_(firstStep), nextAnchor_(firstStep), traps_(table.noTraps()) {}

bool RepeatFinder::equalsAnchor(const std::vector<std::uint8_t>& values) {
    // Where two states differed last time they nearly always differ again, or close by: it is a
    // counter. Its highest differing bit stays different longest, and guards the trap.
    constexpr std::size_t window = MachineState::padding;
    const auto differsIn = [&](std::size_t first) {
        if (std::memcmp(&values[first], &anchor_[first], window) == 0)
            return false;
        for (lastDifference_ = static_cast<Cell>(first + window - 1);
             values[lastDifference_] == anchor_[lastDifference_];)
            --lastDifference_;
        return true;
    };
    if (differsIn(lastDifference_ - std::min<std::size_t>(lastDifference_, window / 2)))
        return false;
    for (std::size_t first = 0; first + window < values.size(); first += window) {
        if (differsIn(first))
            return false;
    }
    return true;
}

std::optional<RepeatFinder::Repeat> RepeatFinder::advance(Replay& replay, std::uint64_t limit,
                                                          Lookout* lookout) {
    while (replay.before(limit)) {
        const std::uint64_t steps = replay.steps();
        if (const BlockId block = replay.runner().blockAhead(); block != noBlock) {
            if (block == anchorBlock_ && steps > anchorStep_ && equalsAnchor(replay.state().values))
                return Repeat{anchorStep_, steps - anchorStep_};
            if (steps >= nextAnchor_) {
                if (anchorBlock_ != noBlock)
                    traps_[anchorBlock_] = 0;
                traps_[block] = 1;
                anchorBlock_ = block;
                anchorStep_ = steps;
                anchor_ = replay.state().values;
                nextAnchor_ = 2 * steps + 1;
            }
        }
        if (lookout && lookout->advance(replay, std::min(limit, nextAnchor_), anchorBlock_))
            continue;
        lookout = nullptr;
        replay.glide(
            std::min(limit, nextAnchor_), traps_,
            TrapGuard{lastDifference_, anchor_.empty() ? std::uint8_t{0} : anchor_[lastDifference_]});
        if (replay.steps() == steps)
            replay.step();
    }
    return std::nullopt;
}

} // namespace backjump
