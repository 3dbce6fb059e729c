#pragma once

#include "core/debug/history.h"

namespace backjump {

/// Keeps two runs together: for each step of the first, the step at which the second stands.
///
/// A write is *shared* if it is to a register that both programs have, as commonCells() finds them. While the
/// runs make the same shared writes, each such write is a *mark*, which both reach at once. A write that only
/// one makes is passed over if it changes nothing, so the common registers agree at every step until the runs
/// *part*. After that the marks are the starts of passes, if both have them, and otherwise they go step for
/// step. Runs that part only by doing things in another order, and come to one result, go that way
/// throughout.
///
/// Making one steps through both runs once. Only marks at which one run gains on the other are kept.
class Alignment {
public:
    enum class Basis : std::uint8_t { Writes, Passes, Steps };

    /// A register that both have, as each numbers it.
    struct Difference {
        std::uint64_t step = 0; ///< Of the first run
        std::array<Register, 2> registers;
    };

    /// It looks at no more than `mostSteps` of each run. Throws Cancelled.
    Alignment(History& first, History& second, const Progress& progress, std::uint64_t mostSteps = 1U << 24);

    /// It never goes down as the step goes up. When the first run has ended, so has the second.
    std::uint64_t secondStepAt(std::uint64_t step) const;
    Basis basisAt(std::uint64_t step) const { return step < writesEnd_ ? Basis::Writes : basisAfterWrites_; }
    /// The first that there is. By passes, it is looked for only at the marks. By passes or steps, a register
    /// counts only once both have written it, or if it is an output and both have ended.
    const std::optional<Difference>& difference() const { return difference_; }
    /// If a run is too long to follow to its end: the step of the first after which they go step for step.
    std::optional<std::uint64_t> comparedUpTo() const { return comparedUpTo_; }

private:
    class Builder;
    struct Mark {
        std::uint64_t first = 0;
        std::uint64_t second = 0;
    };

    std::vector<Mark> marks_{Mark()};
    std::uint64_t writesEnd_ = 0;
    Basis basisAfterWrites_ = Basis::Steps;
    std::optional<Difference> difference_;
    std::optional<std::uint64_t> comparedUpTo_;
};

} // namespace backjump
