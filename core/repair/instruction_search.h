#pragma once

#include "core/repair/stages.h"
#include "core/repair/survey.h"
#include "core/repair/trials.h"
#include <functional>

namespace backjump::repairs {

/// Tries edits of single instructions of one text, and additions to it. An edit can only help a failing run
/// if it lies on that run's path, so each level branches on one path, and the last on what the failing paths
/// share.
class InstructionSearch {
public:
    /// Told of edits that pass the trials.
    using Found = std::function<void(const Proposals&)>;

    /// `judged` has the instructions of the surveyed text, and the `expect`s that count.
    InstructionSearch(const Survey& survey, const Program& judged, SearchState& search);

    /// Tries exactly so many. Throws Cancelled.
    void run(unsigned edits, const EditScope& scope, std::span<const Addition> additions, const Found& found);
    /// From 0 to 1: how much more the failing runs go through the slot than the passing ones (Ochiai).
    double suspicionOf(std::size_t slot) const { return suspicion_[slot]; }
    /// The slots, most suspect first.
    const std::vector<std::size_t>& order() const { return order_; }

private:
    struct Made {
        std::size_t slot = 0;
        const Survey::Choice* choice = nullptr; ///< Or else the addition
        const Addition* addition = nullptr;
    };

    /// The sequence with the edits made.
    struct Layout {
        TrialCode code;
        std::vector<Position> placeOf;                          ///< By old position
        std::vector<std::pair<Position, std::size_t>> lastEdit; ///< Its places in the code, each with its use
    };

    Layout layOut() const;
    bool liesOn(std::size_t slot, const Trials::Path& path, const std::vector<Position>& placeOf) const;
    void extend(const Layout& layout, unsigned edits, const EditScope& scope, const Found& found);
    void trySlot(std::size_t slot, unsigned edits, const EditScope& scope, const Found& found);
    Proposals proposals() const;

    const Survey& survey_;
    const Program& program_;
    SearchState& search_;
    Trials trials_;
    TrialCode original_;
    std::vector<double> suspicion_;
    std::vector<std::size_t> order_;
    std::vector<Made> made_;
    std::span<const Addition> additions_;
};

} // namespace backjump::repairs
