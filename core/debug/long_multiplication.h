#pragma once

#include "core/debug/history.h"

namespace backjump {

/// A program read as the school layout of a product. It is recognised by the roles of its words:
/// "multiplicand", "multiplier" and "sum so far". Whether the passes of its longest loop are rows, and in
/// which order, is found out by running it.
class LongMultiplication {
public:
    static std::optional<LongMultiplication> recognise(const Program& program);

    const RegisterRange& multiplicand() const { return multiplicand_; }
    const RegisterRange& multiplier() const { return multiplier_; }
    const RegisterRange& sum() const { return sum_; }

    /// It counts passes, which only an Account shows to be rows.
    struct Stage {
        std::uint64_t rowsDone = 0;
        bool working = false; ///< On the row after those.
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
    /// The sum that the method has after so many rows.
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
        std::uint64_t passesThatAreRows = 0; ///< The first so many kept to the method in trial runs.
        std::uint64_t rowsRight = 0;         ///< The first so many left the method's sum in this run.
        std::optional<Operands> operands;    ///< When the first pass began.
        std::optional<std::uint64_t>
            completedAt;                    ///< The step that left the loop with the product in the sum.
        std::optional<BigInt> wrongProduct; ///< What the run terminated with, if that is wrong.
        std::optional<Departure> departure;
    };
    // These look at what is known of the run, and throw Cancelled.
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
