#pragma once

#include "core/debug/replay.h"

namespace backjump {

class Lookout;

/// Brent's cycle detection: keeps one earlier state, the anchor, and moves it each time the run has
/// doubled in length. States are compared in full, so a repeat is a proof.
class RepeatFinder {
public:
    struct Repeat {
        std::uint64_t step = 0; ///< A step on the cycle, not necessarily its first.
        std::uint64_t period = 0;
    };

    /// States before `firstStep` are not looked at.
    RepeatFinder(const BlockTable& table, std::uint64_t firstStep);

    /// Runs the replay until it comes back to the anchor, and returns that repeat. Returns nothing if it
    /// reaches step `limit` or stops first. It cannot be cancelled, so give it a short stretch at a time.
    std::optional<Repeat> advance(Replay& replay, std::uint64_t limit, Lookout* lookout = nullptr);
    /// Moves the anchor at the next chance after `step`.
    void anchorAt(std::uint64_t step) { nextAnchor_ = std::max(step, firstStep_); }

private:
    bool equalsAnchor(const std::vector<std::uint8_t>& values);

    std::uint64_t firstStep_;
    std::uint64_t nextAnchor_;
    Traps traps_;
    BlockId anchorBlock_ = noBlock;
    std::uint64_t anchorStep_ = 0;
    std::vector<std::uint8_t> anchor_;
    Cell lastDifference_ = 0;
};

} // namespace backjump
