#pragma once

#include "core/analysis/sat/solver.h"
#include "core/analysis/shortest/draft.h"

namespace backjump::analysis {

/// A draft with a choice of actions at each index, as a SAT problem: is there one that meets the goal?
/// A case joins the formula only once a proposed draft has failed it, since a few of them decide most.
class Sketch {
public:
    using Choices = std::vector<std::vector<Action>>;

    /// `hardCases` are those that earlier sketches needed. It gains those that this one needs.
    Sketch(const Goal& goal, Choices choices, std::vector<std::size_t>& hardCases, Effort& effort);

    std::size_t length() const { return choices_.size(); }
    /// Holds if the action at that index is of that kind. Past the end, it never does.
    Literal actionIs(std::size_t index, const std::function<bool(const Action&)>& kind);
    Literal newVariable() { return solver_.newVariable(); }
    /// At least one of these holds.
    void require(std::vector<Literal> literals);

    /// After Unknown, another call goes on from there. Throws EffortSpent or Cancelled.
    Satisfiable solve(int mostConflicts);
    /// After a Yes.
    const Draft& draft() const { return draft_; }

private:
    /// What the action at an index does to one register.
    struct Writes {
        Literal any;
        Literal zero;
        Literal one;
        Literal complement;
    };
    /// What does not depend on the case.
    struct Place {
        std::vector<Literal> chosen; ///< For each choice
        Literal jumps = 0;
        std::vector<Literal> jumpsOver; ///< For each later index, as far as a jump may reach
        std::vector<Writes> writes;     ///< By slot
    };

    Place placeAt(std::size_t index);
    void addCase(const Goal::Case& added);
    void addControl(std::size_t index, const Goal::Case& added, const std::vector<Literal>& reached,
                    const std::vector<Literal>& contents);
    Literal contentAfter(const Writes& writes, Literal reached, Literal before);

    const Goal& goal_;
    Choices choices_;
    std::vector<std::size_t>& hardCases_;
    Effort& effort_;
    Solver solver_;
    Literal true_;
    std::vector<Place> places_;
    Draft draft_;
};

} // namespace backjump::analysis
