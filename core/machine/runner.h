#pragma once

#include "core/machine/block_table.h"
#include "core/machine/pass_memo.h"

namespace backjump {

/// A loop's latest activation: from when execution came into its span until it left.
struct LoopState {
    std::uint64_t pass = 0;      ///< Passes count from 1. This is 0 if the loop was never entered.
    std::uint64_t passStart = 0; ///< The step at which this pass began.
    std::uint64_t enteredAt = 0; ///< The step at which the first pass began.

    bool operator==(const LoopState&) const = default;
};

/// The first time that a run read an auxiliary register which nothing had written.
struct UnwrittenRead {
    std::uint64_t steps = 0; ///< The count of steps before the read.
    Position position = 0;
    Cell cell = noCell;

    bool operator==(const UnwrittenRead&) const = default;
};

/// Makes traps count only while one cell holds a given value.
struct TrapGuard {
    Cell cell = 0;
    std::uint8_t value = 0;
};

/// A run in progress that can cross whole blocks at a time or take single steps, in any mixture. Either way
/// it is exact in the state, every instruction's run count and every loop's pass. A `limit` counts steps from
/// the start of the run. Nothing here throws or can be cancelled: Replay::runTo() is for long runs.
class Runner {
public:
    /// Everything but the counters of the paths.
    struct RunState {
        MachineState state;
        std::vector<LoopState> loops;
        std::optional<UnwrittenRead> unwrittenRead;
        /// Steps that belong to no whole path, because a bit was edited in the middle of a block,
        /// or two of its slots were one register. A saved runner has those of remembered passes here too.
        std::map<Position, std::uint64_t> straySteps;
        BlockId block = 0;          ///< noBlock while steps are stray.
        std::uint32_t contents = 0; ///< What the block's slots held when it was entered.
        std::uint32_t stepsInBlock = 0;
        std::uint64_t stepsInRows = 0; ///< The steps that were taken in rows or as remembered passes.
    };
    using Standing = RunState; ///< Its name in earlier releases.

    /// A runner packed for storage. bytes() estimates the memory that it takes.
    struct Saved {
        RunState standing;
        std::vector<std::uint8_t> packedCounters;

        std::size_t bytes() const;
    };

    /// `start` must be a state at step 0 of the table's program, such as initialState() returns.
    Runner(BlockTablePtr table, MachineState start);

    const BlockTable& table() const { return *table_; }
    const Program& program() const { return table_->program(); }
    const MachineState& state() const { return now_.state; }
    const std::vector<LoopState>& loops() const { return now_.loops; }
    const std::optional<UnwrittenRead>& unwrittenRead() const { return now_.unwrittenRead; }
    /// Returns how often the instruction has been executed.
    std::uint64_t runCount(Position position) const;
    std::uint64_t stepsInRows() const { return now_.stepsInRows; }
    /// Returns the block that is about to be entered, or noBlock unless the run is between two.
    BlockId blockAhead() const { return now_.stepsInBlock == 0 ? now_.block : noBlock; }

    /// Crosses whole blocks while it can, which may be none. It stops short of `limit` steps, before a
    /// trap after the first block, and before a path not taken yet. That last rule leaves stopping the
    /// machine and marking registers as written to step(), and keeps both out of the inner loop. Rows do
    /// their own marking, and remembered passes touch only what is marked.
    void glide(std::uint64_t limit, const Traps& traps, std::optional<TrapGuard> guard = {});
    /// Executes one instruction of a machine that must be running, and returns what that did to a register.
    Effect step();
    /// Runs until the machine stops or has done `limit` steps.
    void runTo(std::uint64_t limit);
    /// Sets a register from outside the program, and marks it as written.
    void poke(Cell cell, bool value);

    /// Returns the run so far in packed form. restore() takes it, in any runner that has the same table.
    Saved save() const;
    void restore(const Saved& saved);

private:
    struct Glide;

    /// Puts off looking for remembered passes: at first until the loop is hot, and then while few are found.
    struct MemoDelay {
        std::uint32_t passesToGo = 128;
        std::uint32_t afterFailure = 1;
    };

    /// At the loop's head after `steps` steps. Returns how many more it took.
    std::uint64_t takeRememberedPasses(LoopId loop, std::uint64_t steps, std::uint64_t limit,
                                       const Traps& traps, TrapGuard guard);
    PassMemo* memoOf(LoopId loop);
    void notePasses(Position from, Position to, std::uint64_t steps);
    void noteUnwrittenRead(const Instruction& instruction);
    std::vector<Position> visitedInBlock() const;

    BlockTablePtr table_;
    RunState now_;
    std::vector<std::uint64_t> counters_; ///< How often each path of each block was taken to its end.
    std::map<LoopId, PassMemo> memos_;
    std::vector<MemoDelay> memoDelays_; ///< By loop
};

} // namespace backjump
