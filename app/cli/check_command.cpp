#include "app/cli/case_output.h"
#include "app/cli/check_options.h"
#include "app/cli/commands.h"
#include "core/analysis/verdict.h"
#include "core/sequence/outside_words.h"

#include <fmt/format.h>

namespace backjump::cli {
namespace {

struct CheckCommand {
    SourceOptions source;
    CheckFlags flags;
    bool cases = false;
    bool json = false;
};

QJsonObject checkToJson(const Program& program, const CheckResult& result, const CheckOptions& options) {
    QJsonObject kinds;
    QJsonObject lowest;
    for (const Fault fault : allFaults) {
        if (fault != Fault::Undecided)
            kinds[faultName(fault)] = static_cast<qint64>(result.counts[fault]);
        if (result.lowest[fault])
            lowest[faultName(fault)] = wordsToJson(program, Bank::In, *result.lowest[fault]);
    }
    QJsonObject object{{"verdict", verdictName(result.verdict)},
                       {"inputs", static_cast<qint64>(result.inputs)},
                       {"input_bits", qint64{result.inputBits}},
                       {"exhaustive", result.exhaustive},
                       {"failures", static_cast<qint64>(result.failures())},
                       {"kinds", kinds},
                       {"undecided", static_cast<qint64>(result.counts[Fault::Undecided])},
                       {"step_limit", static_cast<qint64>(result.stepLimit)},
                       {"lowest", lowest}};
    if (result.counterexample)
        object["counterexample"] = wordsToJson(program, Bank::In, result.counterexample->operands);
    if (options.anyStart)
        object["start_bits"] = qint64{result.startBits};
    if (options.anyStart && result.counterexample)
        object["start"] = registersToJson(result.counterexample->start);
    if (const std::vector<Register> held = registersOutsideWords(program, Bank::In); !held.empty())
        object["held_at_zero"] = registersToJson(held);
    addProofToJson(object, result.proof, options);
    return object;
}

void printCheck(const Program& program, const CheckResult& result, const CheckOptions& options) {
    fmt::print("{}: {}\n", verdictName(result.verdict),
               describeVerdict(program, result, options, Progress()).message);
    const auto inputOf = [&](const Operands& operands, const StartingOnes& start) {
        return describeInput(program, inputRegistersOf(program, operands), start);
    };
    for (const Fault fault : allFaults) {
        if (result.lowest[fault])
            fmt::print("  {}{} {}\n", describeCount(result, fault),
                       result.counts[fault] == 1 ? ":" : ", of which the lowest is",
                       inputOf(*result.lowest[fault], result.lowestStarts[fault]));
    }
    if (result.counterexample)
        fmt::print("Counterexample: {}\n",
                   inputOf(result.counterexample->operands, result.counterexample->start));
    if (result.proof == Proof::OutOfTime)
        fmt::print("The proof had {} s. Give it more with `--prove-seconds`.\n", options.proveSeconds);
    if (!result.exhaustive && !options.prove)
        fmt::print(
            "Inputs of more than {} bits are only sampled. Add `--prove`, or raise `--exhaustive-bits`.\n",
            options.exhaustiveBits);
    if (result.counts[Fault::Undecided] > 0)
        fmt::print("{}\n", result.stepLimit < options.stepLimit
                               ? "To save time, the step limit was lowered after other inputs had reached it."
                               : "Allow more steps with `--max-steps`.");
}

Exit runCheck(const CheckCommand& command) {
    const CheckOptions options = command.flags.options();
    const ProgramPtr program = command.source.compileOnly();
    Progress unwatched;
    const CaseTable table = command.cases ? checkWithCases(*program, unwatched, options)
                                          : CaseTable{check(*program, unwatched, options)};
    const CheckResult& result = table.result;
    const bool remarks = !options.anyStart && !result.counterexample;
    const std::vector<Register> zeros =
        remarks ? startingZerosUsed(*program, unwatched) : std::vector<Register>();
    const std::string remark =
        zeros.empty() ? "" : describeZerosUsed(*program, zeros) + ". Add `--any-start` to find out.";
    if (command.json) {
        QJsonObject object = checkToJson(*program, result, options);
        if (!remark.empty())
            object["remark"] = QString::fromStdString(remark);
        if (command.cases)
            addCasesToJson(object, *program, table);
        printJson(object);
    } else {
        printCheck(*program, result, options);
        if (!remark.empty())
            fmt::print("{}\n", remark);
        if (command.cases)
            printCases(*program, table);
    }
    return result.counts == FaultCounts{} ? Exit::Well : Exit::Finding;
}

} // namespace

Action setUpCheck(CLI::App& command) {
    auto options = std::make_shared<CheckCommand>();
    options->source.addTo(command);
    options->flags.addTo(command);
    command.add_flag("--cases", options->cases,
                     "Print a row for each input: the expected result, and the actual one");
    command.add_flag("--json", options->json, "Print JSON");
    return [options] { return runCheck(*options); };
}

} // namespace backjump::cli
