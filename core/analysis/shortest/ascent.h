#pragma once

#include "core/analysis/shortest/needs.h"

namespace backjump::analysis {

/// The exhaustive search: each length in turn, until a draft meets the goal.
class Ascent {
public:
    Ascent(const Goal& goal, const InstructionSet& instructionSet, Effort& effort)
        : goal_(goal), instructionSet_(instructionSet), effort_(effort),
          needs_(needsOf(goal, instructionSet)), bound_(static_cast<std::uint32_t>(needs_.size())) {}

    /// A little more work, while nothing is found. Throws EffortSpent or Cancelled.
    void advance();
    /// No shorter draft meets the goal.
    std::uint32_t bound() const { return bound_; }
    /// One of that length.
    const std::optional<Draft>& found() const { return found_; }

private:
    const Goal& goal_;
    const InstructionSet& instructionSet_;
    Effort& effort_;
    std::vector<Need> needs_;
    std::uint32_t bound_;
    std::vector<std::size_t> hardCases_;
    std::optional<Sketch> sketch_;
    std::optional<Draft> found_;
};

} // namespace backjump::analysis
