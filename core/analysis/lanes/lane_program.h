#pragma once

#include "core/base/progress.h"
#include "core/sequence/program.h"

namespace backjump::analysis {

/// A program laid out for many runs at once: forward jumps are folded into edges, and each operation has
/// a mask for the lanes that wait at it. Masks are shared like a compiler's registers, to stay in cache.
struct LaneProgram {
    static constexpr std::uint32_t noMask = UINT32_MAX;
    static constexpr std::uint32_t terminatedMask = 0;
    static constexpr std::uint32_t inactionMask = 1;

    struct Edge {
        std::uint32_t target = 0; ///< An index into `operations`.
        std::uint32_t steps = 0;  ///< The instruction itself, and the jumps and the `!` that follow it.

        bool operator==(const Edge&) const = default;
    };

    struct Operation {
        bool jumpsBack = false;
        bool branches = false; ///< Its two edges differ.
        BitFunction effect = BitFunction::Identity;
        std::uint8_t indexWidth = 0;
        std::uint32_t operand = 0; ///< A cell, or for a backward jump an index into `loopTargets`.
        Cell firstIndexCell = 0;
        std::uint32_t mask = noMask;
        std::array<Edge, 2> next; ///< By the register's old content.
    };

    LaneProgram(const Program& program, const Progress& progress);

    /// Operations are in the order of their positions.
    static bool becomesOperation(const Program& program, Position position);

    const Program& source;
    /// The last two only collect the lanes that have terminated and those that are inactive.
    std::vector<Operation> operations;
    std::vector<std::uint32_t> loopTargets;
    Edge entry;
    std::uint32_t maskCount = 2;
    Cell cellCount = 0;
    Cell firstAuxCell = 0;

    std::uint32_t firstEnd() const { return static_cast<std::uint32_t>(operations.size() - 2); }
    std::size_t auxCount() const { return cellCount - firstAuxCell; }
};

} // namespace backjump::analysis
