#pragma once

#include "core/analysis/algorithm/thread_graph.h"

namespace backjump::analysis {

/// The rules that a match of two threads may use, beside equal behaviour.
struct Liberties {
    bool exchange = false;
    bool renumbering = false;
    bool transposition = false;
};

/// Which auxiliary register of one thread plays the part of which in another, found as they are matched.
class RegisterPairing {
public:
    RegisterPairing(const ThreadGraph& ours, const ThreadGraph& theirs, Liberties liberties,
                    WorkBudget& budget);

    /// Whether at most one action can be the counterpart of this one of ours.
    bool settles(const Instruction& ours) const;
    /// Whether one action can be the other's counterpart, given the pairs so far.
    bool allows(const Instruction& ours, const Instruction& theirs) const;
    /// Makes it so, for actions that allows() accepts. Returns false if that proves impossible.
    bool pair(const Instruction& ours, const Instruction& theirs);
    /// Whether that register has 0 and 1 exchanged.
    bool isExchanged(Register ours) const { return ours.bank == Bank::Aux && ours_[ours.number].exchanged; }
    /// The same pairs, seen from the other thread.
    RegisterPairing reversed() const;

private:
    struct Partner {
        std::uint32_t number = 0; ///< 0 until there is one.
        bool exchanged = false;

        bool operator==(const Partner&) const = default;
    };

    /// Whether a condition holds for each pair of registers that the two actions need.
    template <class Condition>
    bool forEachPair(const Instruction& ours, const Instruction& theirs, const Condition& holds) const;
    bool fits(std::uint32_t ours, Partner theirs) const;
    bool canBeReadUnset(Register ours) const;

    const ThreadGraph* ourGraph_;
    const ThreadGraph* theirGraph_;
    Liberties liberties_;
    WorkBudget* budget_;
    std::vector<Partner> ours_; ///< By register number.
    std::vector<Partner> theirs_;
};

} // namespace backjump::analysis
