#include "app/cli/commands.h"
#include "app/cli/options.h"
#include "core/debug/narration.h"
#include "core/debug/start_run.h"
#include "core/sequence/limits.h"

#include <QJsonArray>
#include <QJsonObject>
#include <fmt/format.h>

namespace backjump::cli {
namespace {

struct RunOptions {
    SourceOptions source;
    std::string input;
    std::optional<std::string> maxSteps;
    std::optional<std::string> at;
    bool json = false;
};

struct RunReport {
    const Program& program;
    const Runner& runner;
    RunEnd end;
    std::vector<ExpectResult> expectations;
};

QJsonObject toJson(const RunReport& report) {
    const auto& [program, runner, end, expectations] = report;
    QJsonObject words;
    for (const Word& word : program.words())
        words[QString::fromStdString(word.name)] =
            QString::fromStdString(readWord(program, runner.state(), word.registers).get_str());
    QJsonObject result{{"outcome", outcomeName(end.outcome)},
                       {"steps", static_cast<qint64>(end.step)},
                       {"length", qint64{program.length()}},
                       {"position", qint64{runner.state().position}},
                       {"words", words}};
    if (end.outcome == Outcome::Inaction) {
        constexpr std::array reasons{"", "", "zero-jump", "past-the-end", "before-the-start", "jump-cycle"};
        result["reason"] = reasons[static_cast<std::size_t>(runner.state().status)];
    }
    if (end.outcome == Outcome::Diverges) {
        result["cycle_start"] = static_cast<qint64>(end.cycleStart());
        result["period"] = static_cast<qint64>(end.period);
    }
    QJsonArray checked;
    for (const ExpectResult& expectation : expectations)
        checked.append(
            QJsonObject{{"text", QString::fromStdString(expectation.text)}, {"holds", expectation.holds}});
    if (!checked.isEmpty())
        result["expect"] = checked;
    return result;
}

void printForPeople(const RunReport& report) {
    const auto& [program, runner, end, expectations] = report;
    fmt::print("{} The sequence has {}.\n", explainEnd(program, runner.state(), end),
               countOf(program.length(), "instruction"));
    std::size_t nameWidth = 0;
    for (const Word& word : program.words())
        nameWidth = std::max(nameWidth, word.name.size());
    for (const Word& word : program.words()) {
        const bool written = anyWritten(program, runner.state(), word.registers);
        const std::string remark = word.role + (written             ? ""
                                                : word.role.empty() ? "not written"
                                                                    : ", not written");
        fmt::print("  {:<{}} = {}{}\n", word.name, nameWidth,
                   readWord(program, runner.state(), word.registers).get_str(),
                   remark.empty() ? "" : "  (" + remark + ")");
    }
    for (const ExpectResult& expectation : expectations)
        fmt::print("{}\n", explainExpectation(expectation));
    if (end.outcome == Outcome::Limit)
        fmt::print("Raise the limit with `--max-steps`.\n");
}

void warnOfUnwrittenRead(const Runner& runner) {
    if (const auto& read = runner.unwrittenRead()) {
        const Program& program = runner.program();
        const SourceSpan span = program.span(read->position);
        fmt::print(stderr, "{}",
                   toString(Diagnostic{Diagnostic::Severity::Warning, explainUnwrittenRead(program, *read),
                                       locate(program.sources()[span.file], span)}));
    }
}

Exit run(const RunOptions& options) {
    const std::uint64_t at = countFrom("--at", options.at, UINT64_MAX);
    const std::uint64_t limit =
        countFrom("--max-steps", options.maxSteps, options.at ? at : limits::defaultSteps);
    const ProgramPtr program = options.source.compileOnly();
    const auto history = startRun(program, operandsFrom(*program, options.input));

    Progress unwatched;
    const RunEnd interrupted = at <= limit ? RunEnd{Outcome::Paused, at} : RunEnd{Outcome::Limit, limit};
    const RunEnd end = history->endWithin(interrupted.step, unwatched).value_or(interrupted);
    Replay replay = history->replay();
    history->seek(replay, end.step, unwatched);

    RunReport report{*program, replay.runner(), end};
    if (end.outcome == Outcome::Terminated)
        report.expectations = checkExpectations(*program, replay.state());
    warnOfUnwrittenRead(replay.runner());
    if (options.json)
        printJson(toJson(report));
    else
        printForPeople(report);
    const bool ranWell = end.outcome == Outcome::Terminated || end.outcome == Outcome::Paused;
    return ranWell && std::ranges::all_of(report.expectations, &ExpectResult::holds) ? Exit::Well
                                                                                     : Exit::Finding;
}

} // namespace

Action setUpRun(CLI::App& command) {
    auto options = std::make_shared<RunOptions>();
    options->source.addTo(command);
    command
        .add_option("--input", options->input,
                    "The input words in the order declared, such as 13,0xB, or by name, I2=11; 0 if left out")
        ->type_name("A,B");
    command
        .add_option("--max-steps", options->maxSteps,
                    fmt::format("Give up after this many steps (default {})", limits::defaultSteps))
        ->type_name("N");
    command.add_option("--at", options->at, "Show the state after this many steps")->type_name("STEP");
    command.add_flag("--json", options->json, "Print JSON");
    return [options] { return run(*options); };
}

} // namespace backjump::cli
