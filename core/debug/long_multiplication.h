#pragma once

#include "core/debug/history.h"

namespace backjump {

/// A program read as the school layout of a product. It is recognised by the roles of its words:
/// "multiplicand", "multiplier" and "sum so far". Whether the passes of its longest loop are rows, and in
/// which order, is found out by running it.
class LongMultiplication {
public:
    /// Returns nothing if one of those roles is missing, or the program has no loop and no unrolled passes.
    static std::optional<LongMultiplication> recognise(const Program& program);

    const RegisterRange& multiplicand() const { return multiplicand_; }
    const RegisterRange& multiplier() const { return multiplier_; }
    const RegisterRange& sum() const { return sum_; }

    /// How far a run has come. It counts passes, and only an Account shows whether those are rows.
    struct Stage {
        std::uint64_t rowsDone = 0;
        bool working = false; ///< The run is in the row after those.
    };
    Stage stageOf(const Runner& runner) const;

    /// A way to add up the rows.
    struct Method {
        bool topRowFirst = false;
        bool shiftsSum = false; ///< The sum moves past the multiplicand, and not the other way round.
    };
    struct Operands {
        BigInt multiplicand;
        BigInt multiplier;
    };
    /// Returns the sum that the method has after so many rows, cut to the width of sum().
    BigInt sumAfter(Method method, const Operands& operands, std::uint64_t rows) const;

    /// The row after which the sum of a run with a wrong result was never right again.
    struct Departure {
        std::uint64_t step = 0;
        std::uint64_t rowsDone = 0;
        BigInt sum;
        BigInt trueSum;
        bool cutShort = false; ///< Those rows were right, but the loop ended before the others.
    };

    /// What is certain about one run.
    struct Account {
        Method method;
        /// How many passes, from the first on, kept to the method in trial runs.
        std::uint64_t passesThatAreRows = 0;
        /// How many rows, from the first on, left the method's sum in this run.
        std::uint64_t rowsRight = 0;
        std::optional<Operands> operands; ///< The operands when the first pass began.
        std::optional<std::uint64_t>
            completedAt;                    ///< The step that left the loop with the product in the sum.
        std::optional<BigInt> wrongProduct; ///< What the run terminated with, if that is wrong.
        std::optional<Departure> departure;
    };
    // These replay the part of the run that is known already, and do not explore it. They throw Cancelled.
    Account study(const History& history, const Progress& progress) const;
    [[deprecated("use study().departure")]] std::optional<Departure>
    findDeparture(const History& history, const Progress& progress) const;

private:
    /// Calls `visit` at the start of each pass and on leaving the loop, while it returns true.
    void forEachBoundary(Replay replay, std::uint64_t limit, const Progress& progress,
                         const std::function<bool(const Replay&, Stage)>& visit) const;
    Operands operandsIn(const Program& program, const MachineState& state) const;
    /// The method that trial runs keep to longest, and for how many of the first `rows` they do.
    std::pair<Method, std::uint64_t> findMethod(const History& history, std::uint64_t rows,
                                                const Progress& progress) const;
    std::optional<BigInt> wrongProductOf(const History& history, const Operands& operands,
                                         const Progress& progress) const;

    RegisterRange multiplicand_;
    RegisterRange multiplier_;
    RegisterRange sum_;
    RegisterRange product_;
    std::optional<LoopId> loop_;
    std::vector<PositionRange> rows_; ///< The loop's span, or each unrolled pass.
};

} // namespace backjump
