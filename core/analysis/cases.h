#pragma once

#include "core/analysis/check.h"
#include "core/machine/state.h"

/// A program's inputs one by one: what was wanted and what came. None of this needs the solver.
namespace backjump {

/// A word at the end of a run.
struct CaseWord {
    std::optional<BigInt> value; ///< Nothing if the run is undecided.
    /// From an `expect WORD == …` whose other side reads only inputs. It need not fit the word.
    std::optional<BigInt> wanted;
    BigInt wrongBits; ///< Set only if the run terminates.
};

/// An `expect` at the end of a run that terminates. Of one with `&&`, the first part that fails is shown.
struct CaseExpect {
    bool holds = true;
    std::optional<std::array<BigInt, 2>> sides; ///< If it is a comparison.
    /// If it says that these registers equal something that reads only inputs. They are then the first side.
    std::optional<RegisterRange> subject;
    std::string error; ///< Why it has no value, such as `division by zero`.
};

/// One run.
struct Case {
    Operands operands;
    StartingOnes start;
    std::optional<Fault> fault;      ///< Nothing if it passes.
    Status status = Status::Running; ///< Running, if it diverges or is undecided.
    /// To its end, to the first state that it repeats, or to the limit.
    std::uint64_t steps = 0;
    std::vector<CaseWord> words;     ///< As CaseColumns::words.
    std::vector<CaseExpect> expects; ///< As Program::expectations(). Empty unless it terminates.
    std::optional<Register> lowestWrongBit;
    /// It passes only because a condition on the inputs, as in `B == 0 || …`, excuses it from every `expect`.
    bool excused = false;

    bool passes() const { return !fault; }
    bool terminates() const { return status == Status::Terminated; }
};

/// What a table shows beside the input words.
struct CaseColumns {
    std::vector<Word> words;  ///< The output words, and the auxiliary words that an `expect` reads.
    std::vector<bool> wanted; ///< For each of them: whether an `expect` says what it should be.
    /// Indexes of the `expect`s that say more than that, so that both their sides are to be shown.
    std::vector<std::size_t> otherExpects;
};

struct CaseTable {
    static constexpr std::size_t mostRows = 256;

    CheckResult result; ///< Of all inputs that were run.
    CaseColumns columns;
    /// Every input in order, if there are at most mostRows. Otherwise some of each kind of failure and then
    /// some that pass, and fewer if the runs are long.
    std::vector<Case> rows;
    std::uint64_t leftOut = 0; ///< Runs that have no row.
    /// The positions that no input reaches, ascending. Known only if every input was run to its end.
    std::optional<std::vector<Position>> neverRun;
};

/// Options that are quick enough to use at each keystroke, and start no thread: every input up to 16 bits,
/// and a million steps. A very large program gets fewer inputs.
CheckOptions quickCheckOptions(const Program& program);
/// Ignores `anyStart` and `prove`. Throws Cancelled, as do the functions below.
CaseTable casesOf(const Program& program, Progress& progress, const CheckOptions& options);
/// check() with all its options, and the table of the same runs. This one needs the solver.
CaseTable checkWithCases(const Program& program, Progress& progress, const CheckOptions& options);

/// One input on the reference stepper.
Case runCase(const Program& program, const Operands& operands, const StartingOnes& start,
             std::uint64_t stepLimit, const Progress& progress);

/// The first test that sends two runs of one program different ways.
struct PartingTest {
    struct Side {
        Register reg; ///< The two differ only if the test is indexed.
        bool content = false;
        bool skips = false;
    };

    /// After this many steps of either run, the test is the next instruction.
    std::uint64_t steps = 0;
    Position position = 0;
    std::array<Side, 2> sides;
};

/// Nothing if they take one path as far as either was followed.
std::optional<PartingTest> findPartingTest(const Program& program, const Case& first, const Case& second,
                                           const Progress& progress);

} // namespace backjump
