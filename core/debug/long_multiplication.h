#pragma once

#include "core/debug/history.h"

namespace backjump {

/// A program read as the school layout of a product. It is recognised by the roles of its words:
/// "multiplicand", "multiplier" and "sum so far", with one row for each pass of its longest loop.
class LongMultiplication {
public:
    static std::optional<LongMultiplication> recognise(const Program& program);

    const RegisterRange& multiplicand() const { return multiplicand_; }
    const RegisterRange& multiplier() const { return multiplier_; }
    const RegisterRange& sum() const { return sum_; }

    struct Stage {
        std::uint64_t rowsDone = 0;
        bool working = false; ///< On the row after those.
    };
    Stage stageOf(const Runner& runner) const;

    /// The first time that a row, or the last of them, left another sum than the school method has.
    struct Departure {
        std::uint64_t step = 0;
        std::uint64_t rowsDone = 0;
        BigInt sum;
        BigInt trueSum;
    };
    /// Looks at what is known of the run. Throws Cancelled.
    std::optional<Departure> findDeparture(const History& history, const Progress& progress) const;

private:
    RegisterRange multiplicand_;
    RegisterRange multiplier_;
    RegisterRange sum_;
    std::optional<LoopId> loop_;
    std::vector<PositionRange> rows_; ///< The loop's span, or each unrolled pass.
};

} // namespace backjump
