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

QJsonObject checkToJson(const Program& program, const CheckResult& result) {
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
    return object;
}

std::string checkHeadline(const Program& program, const CheckResult& result) {
    const std::string tried = countOf(result.inputs, result.exhaustive ? "input" : "sampled input");
    if (result.verdict == Verdict::Wrong)
        return fmt::format("It fails on {} of {}.", grouped(result.failures()), tried);
    if (result.verdict == Verdict::Sampled)
        return fmt::format("No failure showed in {}, which is no proof.", tried);
    return program.expectations().empty()
               ? fmt::format("It terminates on every input ({} run). It has no expect to meet.",
                             grouped(result.inputs))
               : fmt::format("It terminates and meets its expect on every input ({} run).",
                             grouped(result.inputs));
}

void printCheck(const Program& program, const CheckResult& result, const CheckOptions& options) {
    fmt::print("{}: {}\n", verdictName(result.verdict), checkHeadline(program, result));
    for (const Fault fault : allFaults) {
        if (result.lowest[fault])
            fmt::print("  {:<9}  {}, the lowest being {}\n", faultName(fault),
                       countOf(result.counts[fault], "input"),
                       wordsToText(program, Bank::In, *result.lowest[fault]));
    }
    if (result.counterexample)
        fmt::print("Counterexample: {}\n", wordsToText(program, Bank::In, result.counterexample->operands));
    if (!result.exhaustive)
        fmt::print("It has {}, and every input is run only up to {}: see --exhaustive-bits.\n",
                   countOf(result.inputBits, "input bit"), options.exhaustiveBits);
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
    if (command.json)
        printJson(checkToJson(*program, result));
    else
        printCheck(*program, result, options);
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
