#include "app/cli/check_options.h"
#include "app/cli/commands.h"
#include "core/debug/narration.h"

#include <fmt/format.h>

namespace backjump::cli {
namespace {

struct CheckCommand {
    SourceOptions source;
    CheckFlags flags;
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
    addProofToJson(object, result.proof, options);
    return object;
}

std::string checkHeadline(const Program& program, const CheckResult& result, const CheckOptions& options) {
    const std::string noun = result.startBits > 0 ? "start" : "input";
    const std::string tried = countOf(result.inputs, result.exhaustive ? noun : "sampled " + noun);
    if (result.proof == Proof::FoundInput)
        return "The proof found an input on which it fails.";
    if (result.verdict == Verdict::Wrong)
        return fmt::format("It fails on {} of {}.", grouped(result.failures()), tried);
    if (result.verdict == Verdict::Sampled)
        return fmt::format("No failure showed in {}, which is no proof.", tried);
    const std::string everywhere =
        fmt::format("on every input{} ({})", options.anyStart ? ", from any start" : "",
                    result.proved() ? "proved for " + countOf(result.inputBits, "input bit")
                                    : grouped(result.inputs) + " run");
    return program.expectations().empty()
               ? fmt::format("It terminates {}. It has no expect to meet.", everywhere)
               : fmt::format("It terminates and meets its expect {}.", everywhere);
}

void printCheck(const Program& program, const CheckResult& result, const CheckOptions& options) {
    fmt::print("{}: {}\n", verdictName(result.verdict), checkHeadline(program, result, options));
    for (const Fault fault : allFaults) {
        if (!result.lowest[fault])
            continue;
        const std::string example = wordsToText(program, Bank::In, *result.lowest[fault]) +
                                    startToText(program, result.lowestStarts[fault]);
        if (result.proof == Proof::FoundInput && fault != Fault::Undecided)
            fmt::print("  {:<9}  on {}\n", faultName(fault), example);
        else
            fmt::print("  {:<9}  {}, the lowest being {}\n", faultName(fault),
                       countOf(result.counts[fault], result.startBits > 0 ? "start" : "input"), example);
    }
    if (result.counterexample)
        fmt::print("Counterexample: {}{}\n", wordsToText(program, Bank::In, result.counterexample->operands),
                   startToText(program, result.counterexample->start));
    printWhyUnproved(result.proof, options);
    if (!result.exhaustive && !options.prove)
        fmt::print("It has {}{}, and every input is run only up to {}: see --prove and --exhaustive-bits.\n",
                   countOf(result.inputBits, "input bit"),
                   result.startBits > 0 ? " and " + countOf(result.startBits, "other register") + " to vary"
                                        : "",
                   options.exhaustiveBits);
    if (result.counts[Fault::Undecided] > 0)
        fmt::print("An undecided input neither ended nor was seen to repeat within {}{}.\n",
                   countOf(result.stepLimit, "step"),
                   result.stepLimit < options.stepLimit
                       ? ", to which the limit was lowered after others had hit it"
                       : ": see --max-steps");
}

Exit runCheck(const CheckCommand& command) {
    const CheckOptions options = command.flags.options();
    const ProgramPtr program = command.source.compileOnly();
    Progress unwatched;
    const CheckResult result = check(*program, unwatched, options);
    const bool remarks = !options.anyStart && !result.counterexample;
    const std::vector<Register> zeros =
        remarks ? zerosLeanedOn(*program, unwatched) : std::vector<Register>();
    const std::string remark = zeros.empty()
                                   ? ""
                                   : fmt::format("It may lean on {} starting at 0: see --any-start.",
                                                 describeRegisters(*program, zeros, 4));
    if (command.json) {
        QJsonObject object = checkToJson(*program, result, options);
        if (!remark.empty())
            object["remark"] = QString::fromStdString(remark);
        printJson(object);
    } else {
        printCheck(*program, result, options);
        if (!remark.empty())
            fmt::print("{}\n", remark);
    }
    return result.counts == FaultCounts{} ? Exit::Well : Exit::Finding;
}

} // namespace

Action setUpCheck(CLI::App& command) {
    auto options = std::make_shared<CheckCommand>();
    options->source.addTo(command);
    options->flags.addTo(command);
    command.add_flag("--json", options->json, "Print JSON");
    return [options] { return runCheck(*options); };
}

} // namespace backjump::cli
