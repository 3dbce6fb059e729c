#pragma once

#include "core/debug/breakpoint.h"

namespace backjump {

enum class Direction : std::uint8_t { Forward, Backward };

enum class Move : std::uint8_t {
    Step,
    Over, ///< Across the frame that begins here, or backwards the one that just ended. Otherwise one step.
    Out,  ///< To the end of the innermost frame; backwards, to its beginning.
    Pass, ///< To the next beginning of a pass, or out of the loop after its last.
    Run,
    Operation, ///< To the end of the operation under way: see operationAt(). Outside any, one step.
};

/// Why the debugger is where it is.
struct Stop {
    enum class Kind : std::uint8_t {
        Arrived, ///< The command did what it was asked.
        Breakpoint,
        Paused,
        Boundary, ///< There is no step farther in that direction.
        NotFound,
    };

    Kind kind = Kind::Arrived;
    int breakpoint = 0;
    std::string text; ///< A sentence, where there is more to say than the kind.
};

/// One moment of a run. It is immutable, so it can be handed to another thread. An empty snapshot converts to
/// false, and its other functions must not be called.
struct Snapshot {
    HistoryPtr history;
    std::shared_ptr<const Runner> runner;
    Stop stop;

    explicit operator bool() const { return runner != nullptr; }
    const Program& program() const { return runner->program(); }
    const MachineState& state() const { return runner->state(); }
    std::uint64_t step() const { return state().steps; }
    /// Returns how the run ends if this is its last step, and otherwise nothing.
    std::optional<RunEnd> end() const;
};

/// A cursor in a run's history, which starts at step 0 and is for one thread. A command blocks until it is
/// done, and stop() then says what came of it. No command throws: one that is cancelled stops as Paused, and
/// one that is given a register which the program lacks stops as NotFound.
class Debugger {
public:
    explicit Debugger(HistoryPtr history);

    const HistoryPtr& history() const { return history_; }
    const Runner& runner() const { return cursor_.runner(); }
    const Stop& stop() const { return stop_; }
    Snapshot snapshot() const;

    /// Replaces all breakpoints. They must have been placed in this history's program.
    void setBreakpoints(std::vector<PlacedBreakpoint> breakpoints);
    /// Sets the loop that Move::Pass goes by while execution is in it. Otherwise it goes by the innermost.
    void setPassLoop(std::optional<LoopId> loop) { passLoop_ = loop; }
    /// Sets a function to call every few milliseconds of a long command, when snapshot() is safe to take.
    void setObserver(std::function<void()> observer) { observer_ = std::move(observer); }

    /// Makes a move, but stops at any breakpoint and after `mostSteps` steps, by which a caller paces a run.
    void move(Move move, Direction direction, const Progress& progress, std::uint64_t mostSteps = UINT64_MAX);
    /// Runs until execution comes into one of the ranges, which must be in order, or meets a breakpoint.
    void runTo(std::vector<PositionRange> targets, Direction direction, const Progress& progress);
    /// Goes to the step, or to the end of the run if that is sooner. It passes over breakpoints.
    void goTo(std::uint64_t step, const Progress& progress);
    /// These go back to the last write of the register, or on to its next change, and a flip counts as
    /// either. They pass over breakpoints too. If there is no such step, the cursor stays and they stop as
    /// NotFound.
    void goToLastWrite(Register reg, const Progress& progress);
    void goToNextChange(Register reg, const Progress& progress);

    /// Inverts a bit from this step on, or takes the edit back if it was flipped at this step. This and the
    /// three below put a new History in place of history(). Once the machine has stopped, no bit can be set.
    void flip(Register reg, const Progress& progress);
    /// Flips those bits of the registers that differ from the value's.
    void setWord(const RegisterRange& registers, const BigInt& value, const Progress& progress);
    void takeBack(const BitEdit& edit, const Progress& progress);
    /// Takes back the edit, and the other edits of the same word at the same step.
    void takeBackWord(const BitEdit& edit, const Progress& progress);

private:
    struct Goal {
        std::vector<Trigger> triggers;
        std::uint64_t mostSteps = UINT64_MAX;
    };

    Goal goalOf(Move move, Direction direction) const;
    std::vector<Trigger> passTriggers(Direction direction) const;
    void travel(Goal goal, Direction direction, const Progress& progress);
    std::optional<Hit> searchForward(const Scanner& scanner, std::uint64_t last, const Progress& progress);
    /// Looks at the steps from `last` down to `first`, and takes the cursor along if `following`.
    std::optional<Hit> searchBackward(const Scanner& scanner, std::uint64_t first, std::uint64_t last,
                                      bool following, const Progress& progress);
    void seek(std::uint64_t step, const Progress& progress);
    void replaceEdits(BitEdits edits, const Progress& progress);
    /// Says so if the program lacks the register, as it may if the request is older than the program.
    bool refuses(Register reg);
    void carryOut(const std::function<Stop()>& command);
    Stop stopAt(const Hit& hit) const;

    HistoryPtr history_;
    Replay cursor_;
    Stop stop_;
    std::vector<PlacedBreakpoint> breakpoints_;
    std::vector<Trigger> breakpointTriggers_;
    std::optional<LoopId> passLoop_;
    std::function<void()> observer_ = [] {};
};

} // namespace backjump
