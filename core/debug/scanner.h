#pragma once

#include "core/debug/history.h"

namespace backjump {

class HitTally;

/// Something to stop at. It is judged after each step, from that step and the state it led to, so it
/// fires at the same steps whichever way the user is travelling.
struct Trigger {
    enum class Kind : std::uint8_t {
        Enter, ///< Execution came into one of the ranges.
        Leave, ///< It left the range.
        Pass,  ///< It came into the range, or took the backward jump that ends it.
        Read,
        Write,
        Change,
    };

    Kind kind = Kind::Enter;
    std::vector<PositionRange> ranges; ///< In order, and apart.
    RegisterRange registers;
    std::shared_ptr<const Formula> condition;
    std::shared_ptr<HitTally> tally;
    int breakpoint = 0; ///< 0 for the goal of a stepping command.
};

struct Hit {
    std::uint64_t step = 0;
    int breakpoint = 0;
    Effect effect;
    std::string conditionError; ///< A condition that has no value stops the run too.
};

/// Finds the steps at which triggers fire. Only blocks in which one could are taken step by step.
class Scanner {
public:
    Scanner(const BlockTable& table, std::vector<Trigger> triggers);

    /// Advances to the next hit, or else to `limit`. Throws Cancelled.
    std::optional<Hit> next(Replay& replay, std::uint64_t limit, const Progress& progress) const;
    /// The first hit from step `first` to step `last`. Step 0 counts as entering position 1.
    std::optional<Hit> firstIn(const History& history, Replay& replay, std::uint64_t first,
                               std::uint64_t last, const Progress& progress) const;
    /// For the same triggers. It does not count hits, so any one ends its work.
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
    /// Admits the nth hit, and if `andLater`, all after it.
    HitTally(HistoryPtr history, Trigger trigger, std::uint64_t nth, bool andLater);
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
