#include "app/cli/commands.h"
#include "app/cli/options.h"
#include "core/debug/narration.h"
#include "core/debug/start_run.h"
#include "core/files/trace_export.h"
#include "core/sequence/limits.h"

#include <fmt/format.h>

namespace backjump::cli {
namespace {

struct TraceOptions {
    SourceOptions source;
    std::string input;
    std::string format = "csv";
    std::optional<std::string> maxSteps;
};

Exit trace(const TraceOptions& options) {
    const std::uint64_t limit = countFrom("--max-steps", options.maxSteps, limits::defaultSteps);
    const ProgramPtr program = options.source.compileOnly();
    const auto history = startRun(program, operandsFrom(*program, options.input));
    Progress unwatched;
    const RunEnd end = history->endWithin(limit, unwatched).value_or(RunEnd{Outcome::Limit, limit});
    exportTrace(*history, end.step, options.format == "vcd" ? TraceFormat::Vcd : TraceFormat::Csv,
                *standardOutput(), unwatched);

    Replay replay = history->replay();
    history->seek(replay, end.step, unwatched);
    if (end.outcome != Outcome::Terminated) {
        fmt::print(stderr, "{}\n", explainEnd(*program, replay.state(), end));
        return Exit::Finding;
    }
    for (const ExpectResult& result : checkExpectations(*program, replay.state())) {
        if (!result.holds)
            fmt::print(stderr, "{}\n", explainExpectation(result));
    }
    return meetsExpectations(*program, replay.state()) ? Exit::Well : Exit::Finding;
}

} // namespace

Action setUpTrace(CLI::App& command) {
    auto options = std::make_shared<TraceOptions>();
    options->source.addTo(command);
    command.add_option("--input", options->input, "The input words, as for run")->type_name("A,B");
    command.add_option("--format", options->format, "The format, csv if left out")
        ->check(CLI::IsMember({"csv", "vcd"}));
    command.add_option("--max-steps", options->maxSteps, "Give up after this many steps, as for run")
        ->type_name("N");
    return [options] { return trace(*options); };
}

} // namespace backjump::cli
