#pragma once

#include "core/machine/runner.h"

namespace backjump {

/// A bit that the user set. The state at `step` already shows it.
struct BitEdit {
    std::uint64_t step = 0;
    Register reg;
    bool value = false;

    bool operator==(const BitEdit&) const = default;
};

/// A list of edits, which must be in the order of their steps.
using BitEdits = std::vector<BitEdit>;

/// Returns those edits that name a register which the program has.
BitEdits editsFor(const Program& program, BitEdits edits);

/// A runner that makes the user's edits as it comes to their steps. They must name registers that the program
/// has. Its functions do as those of Runner, except that glide() also stops at the next edit.
class Replay {
public:
    Replay(BlockTablePtr table, MachineState start, BitEdits edits);

    const Runner& runner() const { return runner_; }
    const MachineState& state() const { return runner_.state(); }
    std::uint64_t steps() const { return state().steps; }
    /// Whether there is a step left to take before `limit`.
    bool before(std::uint64_t limit) const { return state().running() && steps() < limit; }

    void glide(std::uint64_t limit, const Traps& traps, std::optional<TrapGuard> guard = {});
    Effect step();
    /// Runs to step `limit`, or until the machine stops. If it throws Cancelled, it is at some step on the
    /// way.
    void runTo(std::uint64_t limit, const Progress& progress);
    void restore(const Runner::Saved& saved);

private:
    std::uint64_t nextEditStep() const {
        return nextEdit_ < edits_.size() ? edits_[nextEdit_].step : UINT64_MAX;
    }
    void makeDueEdits();

    Runner runner_;
    BitEdits edits_;
    std::size_t nextEdit_ = 0;
};

/// The count of steps between two looks at a Progress. It is about a millisecond at full speed.
inline constexpr std::uint64_t stepsPerSlice = 1U << 20;

} // namespace backjump
