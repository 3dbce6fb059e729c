#pragma once

#include "core/analysis/check.h"
#include "core/machine/state.h"

/// A program's inputs one by one: what was wanted and what came. Only checkWithCases() needs the solver. The
/// functions that take a Progress throw Cancelled, and those that take CheckOptions throw what check() does.
namespace backjump {

/// A word at the end of a run.
struct CaseWord {
    std::optional<BigInt> value; ///< It is absent if the run is undecided.
    /// The value from an `expect WORD == …` whose other side reads only inputs. It need not fit the word.
    std::optional<BigInt> wanted;
    BigInt wrongBits; ///< Set only if the run terminates.
};

/// An `expect` at the end of a run that terminates. Of one with `&&`, the first part that fails is shown.
struct CaseExpect {
    bool holds = true;
    std::optional<std::array<BigInt, 2>> sides; ///< They are set if it is a comparison.
    /// It is set if the `expect` equates these registers, the first side, with something that reads only
    /// inputs.
    std::optional<RegisterRange> subject;
    std::string error; ///< Why it has no value, such as `division by zero`.
};

/// One run.
struct Case {
    Operands operands;
    StartingOnes start;
    std::optional<Fault> fault;      ///< It is absent if the run passes.
    Status status = Status::Running; ///< It stays Running if the run diverges or is undecided.
    /// The count of steps to its end, to the first state that it repeats, or to the limit.
    std::uint64_t steps = 0;
    std::vector<CaseWord> words;     ///< One for each of CaseColumns::words.
    std::vector<CaseExpect> expects; ///< One for each `expect`, or none unless the run terminates.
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

    CheckResult result; ///< The result of all inputs that were run.
    CaseColumns columns;
    /// Every input in order, if there are at most mostRows. Otherwise some of each kind of failure and then
    /// some that pass, and fewer if the runs are long.
    std::vector<Case> rows;
    std::uint64_t leftOut = 0; ///< The count of runs that have no row.
    /// The positions that no input reaches, ascending. Known only if every input was run to its end.
    std::optional<std::vector<Position>> neverRun;
};

/// Returns options that are quick enough to use at each keystroke, and start no thread: every input up to 16
/// bits, and a million steps. A very large program gets fewer inputs.
CheckOptions quickCheckOptions(const Program& program);
/// Runs the inputs as check() does, and returns their table. It ignores `anyStart` and `prove`.
CaseTable casesOf(const Program& program, Progress& progress, const CheckOptions& options);
/// Does check() with all its options, and returns the table of the same runs.
CaseTable checkWithCases(const Program& program, Progress& progress, const CheckOptions& options);

/// Runs one input on the reference stepper. If it reaches `stepLimit`, its fault is Undecided.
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

/// Returns that test for two cases, or nothing if they take one path as far as either was followed.
std::optional<PartingTest> findPartingTest(const Program& program, const Case& first, const Case& second,
                                           const Progress& progress);

} // namespace backjump
