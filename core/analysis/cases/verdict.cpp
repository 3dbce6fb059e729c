#include "core/analysis/verdict.h"

#include "core/analysis/check/case_runner.h"
#include "core/analysis/check/confirmation.h"
#include "core/base/prose.h"
#include "core/sequence/outside_words.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace backjump {
namespace {

constexpr std::size_t mostNamedInAVerdict = 4;

std::string briefValue(const BigInt& value, const Bases& bases, const Word& word = {"", {{}, 0}}) {
    return bitLength(value) > 128 ? Integer(value).brief()
                                  : bases.spell(word, value, Bases::lettersInASentence);
}

std::string nounOfRuns(const CheckResult& result) {
    return result.startBits > 0 ? "starting state" : "input";
}

std::string runsTried(const CheckResult& result) {
    return countOf(result.inputs, (result.exhaustive ? "" : "sampled ") + nounOfRuns(result));
}

/// `X = 1, and c starting at 1`, or nothing.
std::string startOfCase(const Program& program, const Case& row, const Bases& bases) {
    std::string text;
    for (auto value = row.operands.begin(); const Word* word : program.wordsIn(Bank::In))
        text += (text.empty() ? "" : ", ") + word->name + " = " + briefValue(*value++, bases, *word);
    if (!row.start.empty())
        text += (text.empty() ? "" : ", and ") + describeRegisters(program, row.start, mostNamedInAVerdict) +
                " starting at 1";
    return text;
}

std::string nameOfSubject(const Program& program, const RegisterRange& subject) {
    const auto word = std::ranges::find(program.words(), subject, &Word::registers);
    return word != program.words().end() ? word->name : program.describe(subject);
}

std::string howItMisses(const Program& program, const Formula& formula, const CaseExpect& failed,
                        const Bases& bases) {
    if (failed.subject) {
        const auto& [value, wanted] = *failed.sides;
        const bool fits = wanted >= 0 && bitLength(wanted) <= failed.subject->width;
        const std::string name = nameOfSubject(program, *failed.subject);
        // Numbers that are too long to print can read alike.
        if (const BigInt wrong = value ^ wanted;
            fits && std::max(bitLength(value), bitLength(wanted)) > 128) {
            const auto bit = static_cast<std::uint32_t>(bitLength(wrong & -wrong) - 1);
            const bool isSet = lowBitsOf(value >> bit, 1) != 0;
            return fmt::format("bit {} of {} is {:d} and should be {:d}", bit, name, isSet, !isSet);
        }
        const Word word{name, *failed.subject};
        return fmt::format("{} is {} and should be {}{}", name, briefValue(value, bases, word),
                           briefValue(wanted, bases, word),
                           fits ? "" : ", which does not fit in " + countOf(failed.subject->width, "bit"));
    }
    if (!failed.error.empty())
        return fmt::format("`expect {}` cannot be worked out: {}", formula.text, failed.error);
    if (failed.sides)
        return fmt::format("`expect {}` fails, since it compares {} with {}", formula.text,
                           briefValue((*failed.sides)[0], bases), briefValue((*failed.sides)[1], bases));
    return fmt::format("`expect {}` fails", formula.text);
}

/// `Y is 2 and Z is 0`, to go before an `expect` that does not say what they should be.
std::string resultsOfCase(const Program& program, const Case& row, const Bases& bases) {
    std::vector<std::string> values;
    const CaseColumns columns = analysis::CaseRunner(program).columns();
    for (std::size_t i = 0; i < std::min(row.words.size(), mostNamedInAVerdict); ++i)
        values.push_back(columns.words[i].name + " is " +
                         briefValue(*row.words[i].value, bases, columns.words[i]));
    return listInWords(values);
}

std::string whatIsWrong(const Program& program, const Case& row, const Bases& bases) {
    constexpr std::size_t mostMisses = 3;
    std::vector<std::string> misses;
    std::size_t count = 0;
    bool showsValues = false;
    for (std::size_t i = 0; i < row.expects.size(); ++i) {
        if (row.expects[i].holds || ++count > mostMisses)
            continue;
        misses.push_back(howItMisses(program, program.expectations()[i], row.expects[i], bases));
        showsValues = showsValues || row.expects[i].subject || !row.expects[i].error.empty();
    }
    if (count > mostMisses)
        misses.push_back(countOf(count - mostMisses, "more `expect` fails", "more `expect` lines fail"));
    const std::string values = showsValues ? "" : resultsOfCase(program, row, bases);
    return fmt::format("{}{}{}", values, values.empty() ? "" : ", so ", fmt::join(misses, "; "));
}

std::string undecidedWithin(std::uint64_t steps) {
    return "it was still running after " + countOf(steps, "step");
}

/// The failure that is shown by its values, and then how many more there are of each kind.
std::string failuresInWords(const Program& program, const CheckResult& result, const CheckOptions& options,
                            const Progress& progress, const Bases& bases) {
    const Fault shown = result.lowest[Fault::Wrong] ? Fault::Wrong : result.counterexample->fault;
    const Case row = shown == Fault::Diverges
                         ? Case{*result.lowest[shown], result.lowestStarts[shown], shown}
                         : runCase(program, *result.lowest[shown], result.lowestStarts[shown],
                                   analysis::stepsToReplay(options), progress);
    std::string text = describeCase(program, row, bases);
    // With one kind of failure, the count in the title says it all.
    const bool oneKind = result.counts[shown] == result.failures();
    const ByFault<std::string> happens{{"the result is wrong", "it gets stuck (inaction)", "it never ends",
                                        undecidedWithin(result.stepLimit)}};
    for (const Fault fault : allFaults) {
        const std::uint64_t others = result.counts[fault] - (fault == shown ? 1 : 0);
        if (others > 0 && (!oneKind || fault != shown))
            text += fmt::format(" On {} {}{}.", countOf(others, "other " + nounOfRuns(result)),
                                happens[fault], fault == shown ? " too" : "");
    }
    return text;
}

VerdictText wrongVerdict(const Program& program, const CheckResult& result, const CheckOptions& options,
                         const Progress& progress, const Bases& bases) {
    const std::string detail = failuresInWords(program, result, options, progress, bases);
    if (result.proof == Proof::FoundInput) {
        const std::string message = "The proof found an input on which it fails. " + detail;
        return {"Fails on an input that was not sampled", message, message};
    }
    const std::string where = result.inputs == 1 && result.exhaustive
                                  ? "its only input"
                                  : grouped(result.failures()) + " of " + runsTried(result);
    return {"Fails on " + where, detail, fmt::format("It fails on {}. {}", where, detail)};
}

VerdictText correctVerdict(const Program& program, const CheckResult& result, const CheckOptions& options,
                           const std::string& held) {
    const bool expects = !program.expectations().empty();
    const std::string range = result.inputBits == 0 ? "its only input"
                              : result.exhaustive
                                  ? "all " + countOf(std::uint64_t{1} << result.inputBits, "input")
                                  : "every value of its " + countOf(result.inputBits, "input bit");
    const std::string condition = held.empty() ? "" : " with " + held + " at 0";
    const std::string message =
        fmt::format("It {} on {}{}{}.{}",
                    result.proved() ? (expects ? "is proved to terminate and meet its `expect`"
                                               : "is proved to terminate")
                                    : (expects ? "terminates and meets its `expect`" : "terminates"),
                    range, condition, options.anyStart ? ", whatever its other registers start with" : "",
                    expects ? "" : " It has no `expect`, so its results were not checked.");
    return {(expects        ? "Correct"
             : held.empty() ? "Always terminates"
                            : "Terminates") +
                condition + (result.proved() ? ", by proof" : ""),
            message, message};
}

VerdictText openVerdict(const CheckResult& result) {
    std::string rest;
    if (const std::uint64_t undecided = result.counts[Fault::Undecided])
        rest += fmt::format(" On {} {}.", countOf(undecided, nounOfRuns(result)),
                            undecidedWithin(result.stepLimit));
    if (!result.exhaustive)
        rest += fmt::format(" {} give too many combinations to run every {}.",
                            countOf(result.inputBits + result.startBits, "bit"), nounOfRuns(result));
    if (const std::string_view reason = whyUnproved(result.proof); !reason.empty())
        rest += fmt::format(" Not proved: {}.", reason);
    // A run that was cut off has shown neither a failure nor that there is none.
    if (const std::uint64_t undecided = result.counts[Fault::Undecided]) {
        const std::string title = fmt::format("Undecided on {} of {}", grouped(undecided), runsTried(result));
        return {title, rest.substr(1), fmt::format("It is u{}.{}", title.substr(1), rest)};
    }
    return {"No failure in " + runsTried(result), "That does not prove it correct." + rest,
            fmt::format("No failure was found in {}. That does not prove it correct.{}", runsTried(result),
                        rest)};
}

} // namespace

VerdictText describeVerdict(const Program& program, const CheckResult& result, const CheckOptions& options,
                            const Progress& progress, const Bases& bases) {
    const std::vector<Register> unvaried = registersOutsideWords(program, Bank::In);
    const std::string held = describeRegisters(program, unvaried, mostNamedInAVerdict);
    VerdictText text = result.verdict == Verdict::Wrong
                           ? wrongVerdict(program, result, options, progress, bases)
                       : result.verdict == Verdict::Correct ? correctVerdict(program, result, options, held)
                                                            : openVerdict(result);
    if (!held.empty()) {
        const std::string remark = fmt::format(" No input word includes {}, so {} always 0 in this check.",
                                               held, unvaried.size() == 1 ? "it was" : "they were");
        text.detail += remark;
        text.message += remark;
    }
    return text;
}

std::string describeCount(const CheckResult& result, Fault fault) {
    constexpr ByFault<const char*> titles{{"wrong result", "inaction", "never ends", "undecided"}};
    if (result.proof == Proof::FoundInput && fault != Fault::Undecided)
        return fmt::format("{} on the {} that the proof found", titles[fault], nounOfRuns(result));
    return fmt::format("{} on {}", titles[fault], countOf(result.counts[fault], nounOfRuns(result)));
}

std::string describeZerosUsed(const Program& program, const std::vector<Register>& zeros) {
    return fmt::format("This may work only because {} start{} at 0",
                       describeRegisters(program, zeros, mostNamedInAVerdict), zeros.size() == 1 ? "s" : "");
}

std::string describeCase(const Program& program, const Case& row, const Bases& bases) {
    const std::string start = startOfCase(program, row, bases);
    if (row.fault == Fault::Wrong)
        return endSentence((start.empty() ? "At the end, " : "With " + start + ", ") +
                           whatIsWrong(program, row, bases));
    const std::string clause = !row.fault                     ? "it passes"
                               : row.fault == Fault::Diverges ? "it never ends"
                               : row.fault == Fault::Undecided
                                   ? undecidedWithin(row.steps)
                                   : fmt::format("it {}, and so gets stuck (inaction)", describeEnding(row));
    if (start.empty())
        return "I" + clause.substr(1) + ".";
    return fmt::format("With {}{} {}.", start, row.start.empty() ? "" : ",", clause);
}

std::string_view describeEnding(const Case& row) {
    switch (row.status) {
    case Status::Terminated: return "terminates";
    case Status::ZeroJump: return "reaches a jump of 0";
    case Status::PastTheEnd: return "runs past the end";
    case Status::BeforeTheStart: return "jumps before the start";
    case Status::JumpCycle: return "jumps in a circle";
    case Status::Running: break;
    }
    return row.fault == Fault::Diverges ? "never ends" : "hits the step limit";
}

const char* outcomeName(const Case& row) {
    return row.terminates() ? "terminated" : row.fault == Fault::Undecided ? "limit" : faultName(*row.fault);
}

std::string describeLeftOut(const CaseTable& table) {
    if (table.leftOut == 0)
        return {};
    const auto shown = static_cast<std::uint64_t>(std::ranges::count_if(
        table.rows, [](const Case& row) { return row.fault && row.fault != Fault::Undecided; }));
    const std::uint64_t failing = table.result.failures() - std::min(shown, table.result.failures());
    return fmt::format("{} {} left out, of which {} failed.",
                       countOf(table.leftOut, (table.result.exhaustive ? "more " : "more sampled ") +
                                                  nounOfRuns(table.result)),
                       table.leftOut == 1 ? "is" : "are", failing == 0 ? "none" : grouped(failing));
}

std::string describePartingTest(const Program& program, const Case& first, const Case& second,
                                const PartingTest& parting, const Bases& bases) {
    const auto side = [&](const Case& row, const PartingTest::Side& test) {
        const std::string start = startOfCase(program, row, bases);
        return fmt::format("With {}, {} is {:d} and the test {}.", start.empty() ? "every input at 0" : start,
                           program.describe(test.reg), test.content, test.skips ? "skips" : "does not skip");
    };
    return fmt::format("The two runs go different ways at step {}. {} {}", grouped(parting.steps + 1),
                       side(first, parting.sides[0]), side(second, parting.sides[1]));
}

} // namespace backjump
