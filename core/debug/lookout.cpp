#include "core/debug/lookout.h"

#include <chrono>
#include <utility>

namespace backjump {

bool Lookout::advance(Replay& replay, std::uint64_t limit, BlockId anchor) {
    using Clock = std::chrono::steady_clock;
    // With more stops than this, the run is faster on two threads: one with the triggers and one without.
    constexpr std::uint64_t stepsForEachStop = 2048;
    const std::uint64_t steps = replay.steps();
    if (first_ == UINT64_MAX)
        first_ = last_ = steps;
    const BlockId block = replay.runner().blockAhead();
    if (block != noBlock) {
        inTrap_ = traps_[block] != 0;
        stops_ += inTrap_ || block == anchor ? 1 : 0;
    }
    givenUp_ = givenUp_ || last_ != steps || stops_ > 64 + (steps - first_) / stepsForEachStop;
    if (givenUp_)
        return false;
    if (block != noBlock && !inTrap_) {
        const BlockId extra = anchor == noBlock ? block : anchor;
        const std::uint8_t own = std::exchange(traps_[extra], 1);
        replay.glide(limit, traps_);
        traps_[extra] = own;
    }
    if (replay.steps() == steps) {
        const Effect effect = replay.step();
        // Exploring cannot be paused within a slice, so a slow condition is left to the search.
        const Clock::time_point began = inTrap_ ? Clock::now() : Clock::time_point();
        const bool fires = mayFire_(replay.runner(), effect);
        slowJudgements_ += inTrap_ && Clock::now() - began > std::chrono::milliseconds(2) ? 1 : 0;
        // A few are allowed, since a busy machine can make any one slow.
        givenUp_ = fires || slowJudgements_ > 3;
    }
    if (!givenUp_)
        last_ = replay.steps();
    return true;
}

} // namespace backjump
