#pragma once

#include "core/analysis/cases.h"
#include "core/analysis/compare.h"
#include "core/language/bases.h"

/// Puts what checks, cases and comparisons found into words, for the window, the command line and a grade.
/// None of this needs the solver, and only describeVerdict() throws. `bases` says how to write the values.
namespace backjump {

struct VerdictText {
    std::string title;  ///< `Fails on 8 of 16 inputs`, `Correct, by proof`
    std::string detail; ///< Sentences to stand under the title.
    /// Sentences that say it all with no title: `It fails on 8 of 16 inputs. With X = 1, Y is 0 and should be
    /// 1. On 7 other inputs it never ends.`
    std::string message;
};

/// Puts the result of a check with these options into words. It runs a failing input again for its values, so
/// call it with the check, off the event loop. Throws Cancelled.
VerdictText describeVerdict(const Program& program, const CheckResult& result, const CheckOptions& options,
                            const Progress& progress, const Bases& bases = {});
/// Returns a phrase that counts one kind of fault, such as `wrong result on 3 inputs`.
std::string describeCount(const CheckResult& result, Fault fault);
/// Returns a sentence, with no full stop, on the result of startingZerosUsed(). The caller adds what to do.
std::string describeZerosUsed(const Program& program, const std::vector<Register>& zeros);

/// Returns a sentence on one run, such as `With X = 1, Y is 0 and should be 1.` or `With X = 2 it passes.`
std::string describeCase(const Program& program, const Case& row, const Bases& bases = {});
/// Returns how the run ends as a short phrase for a table, such as `terminates` or `never ends`.
std::string_view describeEnding(const Case& row);
/// Returns that as the command line writes it: `terminated`, `inaction`, `diverges` or `limit`.
const char* outcomeName(const Case& row);
/// Returns a sentence that counts the runs with no row and their failures, or an empty string if none.
std::string describeLeftOut(const CaseTable& table);
/// Returns sentences on the step at which two runs part, and on what the test reads and does in each.
std::string describePartingTest(const Program& program, const Case& first, const Case& second,
                                const PartingTest& parting, const Bases& bases = {});

/// Returns the input registers that are 1 in `input` and in no word of the program, ascending.
std::vector<Register> onesOutsideWords(const Program& program, const BigInt& input);
/// Returns the output registers in which a witness's results differ, and which no word of the program holds.
std::vector<Register> differencesOutsideWords(const Program& program, const Witness& witness);
/// Returns all that is needed to repeat a run, as in `X = 0, in:2 = 1, with c starting at 1`. `input` is all
/// input registers as one number.
std::string describeInput(const Program& program, const BigInt& input, const StartingOnes& start = {});
/// Returns a phrase for each side that tells it from the other, such as `gives Y = 0` or `never ends`.
std::array<std::string, 2> describeResults(const Program& first, const Program& second,
                                           const Witness& witness);

} // namespace backjump
