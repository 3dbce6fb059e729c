#include "app/cli/check_options.h"
#include "app/cli/commands.h"
#include "core/analysis/unshared_writes.h"
#include "core/analysis/verdict.h"
#include "core/base/prose.h"

#include <QJsonArray>
#include <fmt/format.h>

namespace backjump::cli {
namespace {

constexpr std::array sideNames{"first", "second"};

struct CompareCommand {
    SourceOptions source;
    CheckFlags flags;
    std::array<bool, 2> printed{};
    bool json = false;
};

struct CompareReport {
    CheckOptions options;
    std::array<ProgramPtr, 2> programs;
    Comparison comparison;
    std::optional<Parting> parting;
};

QJsonObject witnessToJson(const CompareReport& report) {
    const Witness& witness = *report.comparison.witness;
    QJsonObject object{{"input", QString::fromStdString(witness.input.get_str())}};
    if (report.options.anyStart)
        object["start"] = registersToJson(witness.start);
    for (std::size_t side = 0; side < sideNames.size(); ++side) {
        const Program& program = *report.programs[side];
        const RunResult& result = witness.results[side];
        QJsonObject run{{"input", wordsToJson(program, Bank::In, result.operands)},
                        {"outcome", result.fault ? faultName(*result.fault) : "terminated"}};
        if (!result.fault)
            run["output"] = wordsToJson(program, Bank::Out, result.outputs);
        const auto addRegisters = [&](const char* key, const std::vector<Register>& registers,
                                      const BigInt& bits) {
            QJsonObject values;
            for (const Register reg : registers)
                values[QString::fromStdString(toString(reg))] = bitOf(bits, reg.number - 1) ? "1" : "0";
            if (!values.isEmpty())
                run[key] = values;
        };
        addRegisters("other_inputs", onesOutsideWords(program, witness.input), witness.input);
        addRegisters("other_outputs", differencesOutsideWords(program, witness), result.outputRegisters);
        object[sideNames[side]] = run;
    }
    return object;
}

QJsonObject partingToJson(const CompareReport& report) {
    QJsonObject object{{"input", QString::fromStdString(report.comparison.partingInput->get_str())},
                       {"agreeing_writes", static_cast<qint64>(report.parting->agreeingWrites)}};
    for (std::size_t side = 0; side < sideNames.size(); ++side) {
        const Parting::Side& place = report.parting->sides[side];
        QJsonObject run{{"step", static_cast<qint64>(place.step)}, {"position", qint64{place.position}}};
        if (place.write) {
            run["register"] = QString::fromStdString(toString(place.write->reg));
            run["value"] = place.write->value ? 1 : 0;
        }
        object[sideNames[side]] = run;
    }
    return object;
}

QJsonObject comparisonToJson(const CompareReport& report) {
    const Comparison& comparison = report.comparison;
    QJsonArray rules;
    for (const Rule rule : comparison.rules)
        rules.append(ruleName(rule));
    QJsonObject object{{"function", verdictName(comparison.function)},
                       {"algorithm", verdictName(comparison.algorithm)},
                       {"rules", rules},
                       {"inputs", static_cast<qint64>(comparison.inputs)},
                       {"exhaustive", comparison.exhaustive},
                       {"differences", static_cast<qint64>(comparison.differences)},
                       {"undecided", static_cast<qint64>(comparison.undecided)}};
    if (report.options.anyStart)
        object["start_bits"] = qint64{comparison.startBits};
    addProofToJson(object, comparison.proof, report.options);
    if (comparison.witness)
        object["witness"] = witnessToJson(report);
    if (report.parting)
        object["parting"] = partingToJson(report);
    return object;
}

void printFunction(const CompareReport& report) {
    const Comparison& comparison = report.comparison;
    const std::string noun = comparison.startBits > 0 ? "start" : "input";
    const std::string finding =
        comparison.proved()
            ? fmt::format("They are proved to agree on every input{}.",
                          report.options.anyStart ? ", whatever their other registers start with" : "")
        : comparison.proof == Proof::FoundInput
            ? "The proof found an input on which they differ."
            : fmt::format("They differ on {} of {}.",
                          comparison.witness ? grouped(comparison.differences) : "none",
                          countOf(comparison.inputs, comparison.exhaustive ? noun : "sampled " + noun));
    fmt::print("function: {}. {}\n", verdictName(comparison.function), finding);
    printWhyUnproved(comparison.proof, report.options);
    if (comparison.undecided > 0)
        fmt::print("  On {}, a run reached the step limit. Allow more steps with `--max-steps`.\n",
                   countOf(comparison.undecided, "input"));
    if (!comparison.witness)
        return;
    const Witness& witness = *comparison.witness;
    const std::array results = describeResults(*report.programs[0], *report.programs[1], witness);
    for (std::size_t side = 0; side < sideNames.size(); ++side)
        fmt::print("  On {}{} the {} {}.\n",
                   describeInput(*report.programs[side], witness.input, witness.start),
                   witness.start.empty() ? "" : ",", sideNames[side], results[side]);
}

void printAlgorithm(const Comparison& comparison) {
    constexpr std::array reasons{
        "These rules of the paper turn one into the other:", "They compute different functions.",
        "No way was found to turn one into the other by changing jumps, renaming or inverting registers, "
        "swapping instructions or unrolling loops."};
    fmt::print("algorithm: {}. {}\n", verdictName(comparison.algorithm),
               reasons[static_cast<std::size_t>(comparison.algorithm)]);
    for (const Rule rule : comparison.rules)
        fmt::print("  {}: {}\n", ruleName(rule), ruleSummary(rule));
}

void printParting(const CompareReport& report) {
    fmt::print("On {} the runs first differ after {}:\n",
               describeInput(*report.programs[0], *report.comparison.partingInput),
               countOf(report.parting->agreeingWrites, "matching write"));
    for (std::size_t side = 0; side < sideNames.size(); ++side) {
        const Parting::Side& place = report.parting->sides[side];
        const std::string action =
            place.write ? fmt::format("sets {} to {:d}", report.programs[side]->describe(place.write->reg),
                                      place.write->value)
                        : "has written nothing more";
        fmt::print("  the {} {} at step {}, position {}\n", sideNames[side], action, grouped(place.step),
                   place.position);
    }
    if (const std::string leftOut =
            describeUnsharedWrites(report.programs, {"the first", "the second"}, Progress());
        !leftOut.empty())
        fmt::print("  {}\n", leftOut);
}

Exit runCompare(const CompareCommand& command) {
    const CheckOptions options = command.flags.options();
    std::vector<SourceFile> sources = command.source.read(2, 2);
    CompareReport report{options};
    for (std::size_t side = 0; side < sideNames.size(); ++side) {
        report.programs[side] = compileOrThrow(
            std::move(sources[side]), command.printed[side] ? Edition::Printed : command.source.edition());
    }
    const auto& [first, second] = report.programs;
    Progress unwatched;
    report.comparison = compare(*first, *second, unwatched, options);
    if (report.comparison.partingInput)
        report.parting =
            findParting(*first, *second, *report.comparison.partingInput, unwatched, options.stepLimit,
                        report.comparison.witness ? report.comparison.witness->start : StartingOnes());
    if (command.json) {
        printJson(comparisonToJson(report));
    } else {
        printFunction(report);
        printAlgorithm(report.comparison);
        if (report.parting)
            printParting(report);
    }
    return report.comparison.witness ? Exit::Finding : Exit::Well;
}

} // namespace

Action setUpCompare(CLI::App& command) {
    auto options = std::make_shared<CompareCommand>();
    options->source.addTo(command);
    command.add_flag("--printed-first", options->printed[0], "Like --printed, for the first program only");
    command.add_flag("--printed-second", options->printed[1], "Like --printed, for the second program only");
    options->flags.addTo(command);
    command.add_flag("--json", options->json, "Print JSON");
    return [options] { return runCompare(*options); };
}

} // namespace backjump::cli
