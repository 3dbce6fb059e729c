#pragma once

#include "core/debug/breakpoint.h"

namespace backjump {

enum class Direction : std::uint8_t { Forward, Backward };

enum class Move : std::uint8_t {
    Step,
    Over, ///< Across the frame that begins here; backwards, the one that has just ended. Else one step.
    Out,  ///< To the end of the innermost frame; backwards, to its beginning.
    Pass, ///< To the next beginning of a pass, or out of the loop after its last.
    Run,
    Operation, ///< To the end of the one under way, as operationAt() has it. Outside any, one step.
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

/// One moment of a run. Immutable, so it can be handed to another thread.
struct Snapshot {
    HistoryPtr history;
    std::shared_ptr<const Runner> runner;
    Stop stop;

    explicit operator bool() const { return runner != nullptr; }
    const Program& program() const { return runner->program(); }
    const MachineState& state() const { return runner->state(); }
    std::uint64_t step() const { return state().steps; }
    /// How the run ends, if this is its last step.
    std::optional<RunEnd> end() const;
};

/// A cursor in a run's history. Commands block until done; one that is cancelled stops as Paused.
class Debugger {
public:
    explicit Debugger(HistoryPtr history);

    const HistoryPtr& history() const { return history_; }
    const Runner& runner() const { return cursor_.runner(); }
    const Stop& stop() const { return stop_; }
    Snapshot snapshot() const;

    void setBreakpoints(std::vector<PlacedBreakpoint> breakpoints);
    /// The loop that Move::Pass goes by while execution is in it. Otherwise it is the innermost.
    void setPassLoop(std::optional<LoopId> loop) { passLoop_ = loop; }
    /// Called every few milliseconds of a long command, when snapshot() is safe to take.
    void setObserver(std::function<void()> observer) { observer_ = std::move(observer); }

    /// Breakpoints stop every move. `mostSteps` paces a run.
    void move(Move move, Direction direction, const Progress& progress, std::uint64_t mostSteps = UINT64_MAX);
    /// Until execution comes into one of the ranges, which are in order.
    void runTo(std::vector<PositionRange> targets, Direction direction, const Progress& progress);
    /// Or to the end, if that is sooner. Breakpoints are passed over, here and in the next two.
    void goTo(std::uint64_t step, const Progress& progress);
    void goToLastWrite(Register reg, const Progress& progress);
    void goToNextChange(Register reg, const Progress& progress);

    /// Inverts a bit from this step on. Flipping it again at the same step takes the edit back.
    void flip(Register reg, const Progress& progress);
    /// Flips the bits that differ from the value's.
    void setWord(const RegisterRange& registers, const BigInt& value, const Progress& progress);
    void takeBack(const BitEdit& edit, const Progress& progress);
    /// With the other edits of the same word at the same step.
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
