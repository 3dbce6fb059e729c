#pragma once

#include "core/debug/history.h"

namespace backjump {

class HitTally;

/// Something to stop at. It is judged after each step, from that step and the state it led to, so it
/// fires at the same steps whichever way the user is travelling.
struct Trigger {
    enum class Kind : std::uint8_t {
        Enter, ///< Execution came into one of the ranges.
        Leave, ///< It left the first of the ranges.
        Pass,  ///< It came into the range, or took the backward jump that ends it.
        Read,
        Write,
        Change,
    };

    Kind kind = Kind::Enter;
    std::vector<PositionRange> ranges; ///< They must be in order, and must not overlap.
    RegisterRange registers;           ///< What Read, Write and Change watch.
    std::shared_ptr<const Formula> condition;
    std::shared_ptr<HitTally> tally;
    int breakpoint = 0; ///< The breakpoint's id, or 0 for the goal of a stepping command.
};

struct Hit {
    std::uint64_t step = 0;
    int breakpoint = 0;
    Effect effect;
    std::string conditionError; ///< Why the condition has no value, which stops the run too.
};

/// Finds the steps at which triggers fire. Only blocks in which one could are taken step by step. Replays
/// must use the table that it was made for. The functions that take a Progress throw Cancelled.
class Scanner {
public:
    Scanner(const BlockTable& table, std::vector<Trigger> triggers);

    /// Advances the replay to the next hit and returns it, or returns nothing at step `limit` or the run's
    /// end.
    std::optional<Hit> next(Replay& replay, std::uint64_t limit, const Progress& progress) const;
    /// Moves the replay to the first hit from step `first` to step `last`, inclusive, and returns that hit if
    /// there is one. Step 0 counts as entering position 1.
    std::optional<Hit> firstIn(const History& history, Replay& replay, std::uint64_t first,
                               std::uint64_t last, const Progress& progress) const;
    /// Returns a lookout for the same triggers. It does not count hits, so the first one ends its work.
    std::shared_ptr<Lookout> lookout() const;
    bool empty() const { return triggers_.empty(); }

private:
    std::optional<Hit> judge(const Runner& runner, const Effect& effect, const Progress& progress) const;

    std::vector<Trigger> triggers_;
    Traps traps_;
    std::vector<FrameId> unrolledPasses_;
};

/// Counts a trigger's hits from the start of the run, which makes "the third hit" a step of the run
/// and not a matter of where the user has been.
class HitTally {
public:
    /// It admits the nth hit, counting from 1, and with `andLater` all hits after it.
    HitTally(HistoryPtr history, Trigger trigger, std::uint64_t nth, bool andLater);
    /// Returns whether the hit at this step is admitted. It replays the run to count, and throws Cancelled.
    bool admits(std::uint64_t step, const Progress& progress);

private:
    HistoryPtr history_;
    Scanner scanner_;
    std::uint64_t hitsToGo_;
    bool andLater_;
    std::optional<Replay> replay_;
    std::uint64_t firstUncounted_ = 0;
};

} // namespace backjump
