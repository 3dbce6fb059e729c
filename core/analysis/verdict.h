#pragma once

#include "core/analysis/cases.h"
#include "core/analysis/compare.h"
#include "core/language/bases.h"

/// What checks, cases and comparisons found, in the words of the window, the command line and a grade.
/// None of this needs the solver.
namespace backjump {

struct VerdictText {
    std::string title;  ///< `Fails on 8 of 16 inputs`, `Correct, by proof`
    std::string detail; ///< Sentences to stand under the title.
    /// Sentences that say it all with no title: `It fails on 8 of 16 inputs. With X = 1, Y is 0 and should be
    /// 1. On 7 other inputs it never ends.`
    std::string message;
};

/// It runs a failing input again for its values, so it belongs with the check, off the event loop. Throws
/// Cancelled.
VerdictText describeVerdict(const Program& program, const CheckResult& result, const CheckOptions& options,
                            const Progress& progress, const Bases& bases = {});
/// `wrong result on 3 inputs`, `never ends on 1 input`
std::string describeCount(const CheckResult& result, Fault fault);
/// `It may lean on c and T[0] starting at 0`, for startingZerosUsed(). The caller adds what to do.
std::string describeZerosUsed(const Program& program, const std::vector<Register>& zeros);

/// `With X = 1, Y is 0 and should be 1.`, `With X = 0 it never ends.`, `With X = 2 it passes.`
std::string describeCase(const Program& program, const Case& row, const Bases& bases = {});
/// For a table: `terminates`, `runs off the end`, `never ends`.
std::string_view describeEnding(const Case& row);
/// As the command line writes it: `terminated`, `inaction`, `diverges` or `limit`.
const char* outcomeName(const Case& row);
/// `744 more inputs are left out, of which 12 failed.`, or nothing.
std::string describeLeftOut(const CaseTable& table);
/// `The runs part at step 3. With X = 1, X[1] is 0 and the test skips. With X = 3, …`
std::string describePartingTest(const Program& program, const Case& first, const Case& second,
                                const PartingTest& parting, const Bases& bases = {});

/// The input registers that are 1 in `input` and in no word of the program, ascending.
std::vector<Register> onesOutsideWords(const Program& program, const BigInt& input);
/// The output registers in which a witness's two results differ, and which no word of this program holds.
std::vector<Register> differencesOutsideWords(const Program& program, const Witness& witness);
/// `X = 0, in:2 = 1, with c starting at 1`: all that a run needs, of `input`, which is all input registers
/// as one number.
std::string describeInput(const Program& program, const BigInt& input, const StartingOnes& start = {});
/// `gives Y = 0, out:2 = 1`, `never ends`: enough to tell the two sides apart.
std::array<std::string, 2> describeResults(const Program& first, const Program& second,
                                           const Witness& witness);

} // namespace backjump
