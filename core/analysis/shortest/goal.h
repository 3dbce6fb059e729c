#pragma once

#include "core/analysis/shortest.h"

namespace backjump::analysis {

/// An index into Goal::registers.
using Slot = std::uint8_t;
/// A bit for each slot.
using Contents = std::uint16_t;
static_assert(ShortestOptions::mostRegisters <= 16);

constexpr Contents maskOf(std::size_t slot) {
    return static_cast<Contents>(1U << slot);
}

/// How a run leaves a sequence: k for the k-th position past its end, or by terminating.
using Way = std::uint32_t;
inline constexpr Way terminating = 0;

/// A job as a table: for each start, the ends that will do.
struct Goal {
    struct Case {
        Contents start = 0;
        Way way = terminating;
        std::vector<Contents> ends; ///< Of the observed slots. Ascending, and never empty.

        bool operator==(const Case&) const = default;
    };

    std::vector<Register> registers; ///< Ascending
    Contents varied = 0;             ///< The others start at 0.
    Contents deciding = 0;           ///< The varied slots on which the job depends.
    Contents observed = 0;           ///< The others may end as they like.
    std::vector<Case> cases;         ///< One for each content of the varied slots, ascending.

    Contents slotsIn(Bank bank) const;
    const Case& caseOf(Contents start) const;
    bool accepts(const Case& tried, Way way, Contents end) const;
    /// Each once, ascending.
    std::vector<Way> ways() const;
    /// Whether exchanging the two registers throughout a sequence keeps it right.
    bool isSymmetricIn(Slot first, Slot second) const;
};

} // namespace backjump::analysis
