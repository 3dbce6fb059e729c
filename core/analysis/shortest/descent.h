#pragma once

#include "core/analysis/shortest/sketch.h"

namespace backjump::analysis {

/// Improves a draft by searching afresh for a few neighbouring instructions at a time. It proves nothing, but
/// gives a good result where the exhaustive search cannot reach.
class Descent {
public:
    Descent(const Goal& goal, const InstructionSet& instructionSet, Draft start, Effort& effort);

    bool hasWork() const { return !best_.empty() && best_.size() <= longestDraft; }
    /// Tries one stretch. Throws EffortSpent or Cancelled.
    void advance();
    const Draft& best() const { return best_; }

private:
    /// A sketch grows with the square of its length.
    static constexpr std::size_t longestDraft = 400;

    /// The current draft, with `free` instructions of any kind in place of `width` from `first` on.
    Sketch::Choices choicesAround(std::size_t first, std::size_t width, std::size_t free) const;

    const Goal& goal_;
    Effort& effort_;
    std::vector<Action> actions_;
    Draft best_;
    Draft current_; ///< As long as the best. Wandering among equals leads out of dead ends.
    std::uint64_t tries_ = 0;
    std::size_t triesInVain_ = 0;
};

} // namespace backjump::analysis
