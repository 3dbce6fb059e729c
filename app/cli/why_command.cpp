
#include "app/cli/commands.h"
#include "app/cli/options.h"
#include "core/debug/narration.h"
#include "core/debug/start_run.h"
#include "core/sequence/limits.h"
#include "core/why/why.h"
#include <CLI/CLI.hpp>
#include <QJsonArray>
#include <QJsonObject>
#include <fmt/format.h>
#include <set>

namespace backjump::cli {

namespace {

struct WhyOptions {
    SourceOptions source;
    std::string input;
    std::string bit;
    std::optional<std::string> at;
    std::optional<std::string> maxSteps;
    std::optional<std::string> depth;
    bool json = false;
};

/// Walks the tree. A bit that has been explained is not opened again, so the output cannot explode.
class WhyReport {
public:
    explicit WhyReport(HistoryPtr history) : finder_(std::move(history), progress_) {}

    QJsonObject json(BitAt bit, std::uint64_t depth) {
        const Origin origin = finder_.find(bit, progress_);
        QJsonArray because;
        for (const Cause& cause : origin.because) {
            QJsonObject entry = depth > 1 && opened_.insert(cause.bit()).second ? json(cause.bit(), depth - 1)
                                                                                : QJsonObject();
            entry["step"] = static_cast<qint64>(cause.step);
            entry["position"] = qint64{cause.position};
            entry["register"] = QString::fromStdString(toString(cause.reg));
            entry["value"] = cause.value ? 1 : 0;
            if (cause.kind == Cause::Kind::Steered)
                entry["steered_past"] = qint64{cause.missed.target};
            because << entry;
        }
        QJsonObject result{
            {"value", origin.value ? 1 : 0}, {"written", QJsonValue::Null}, {"because", because}};
        if (origin.written)
            result["written"] = QJsonObject{{"step", static_cast<qint64>(origin.written->step)},
                                            {"position", qint64{origin.written->position}}};
        if (origin.leftOut > 0)
            result["left_out"] = static_cast<qint64>(origin.leftOut);
        return result;
    }

    void print(WhyLine line, std::uint64_t depth, std::size_t indent = 0) {
        const bool opens = depth > 0 && line.opens;
        WhyLevel level;
        if (opens && opened_.insert(*line.opens).second) {
            level = askWhy(finder_, *line.opens, progress_);
            line.fact = line.fact.empty() ? level.head.fact : line.fact;
            line.remark = level.head.remark;
        } else if (opens) {
            line.remark = "as above";
        }
        fmt::print("{:{}}{}\n", "", indent, line.text());
        for (const WhyLine& each : level.lines)
            print(each, depth - 1, indent + 2);
    }

private:
    Progress progress_;
    OriginFinder finder_;
    std::set<BitAt> opened_;
};

Exit explainBit(const WhyOptions& options) {
    constexpr std::uint64_t deepest = 100;
    const std::uint64_t at = countFrom("--at", options.at, UINT64_MAX);
    const std::uint64_t limit =
        std::min(at, countFrom("--max-steps", options.maxSteps, options.at ? at : limits::defaultSteps));
    const std::uint64_t depth = countFrom("--depth", options.depth, 1);
    if (depth < 1 || depth > deepest)
        rejectFlag("--depth", *options.depth, 0, fmt::format("this must be from 1 to {}", deepest));
    const ProgramPtr program = options.source.compileOnly();
    const Register reg = bitNamed(*program, {"--bit", options.bit});
    const auto history = startRun(program, operandsFrom(*program, options.input));
    Progress unwatched;
    const RunEnd end = history->endWithin(limit, unwatched)
                           .value_or(RunEnd{limit == at ? Outcome::Paused : Outcome::Limit, limit});
    if (end.outcome != Outcome::Paused &&
        (end.outcome != Outcome::Terminated || (options.at && at > end.step))) {
        Replay replay = history->replay();
        history->seek(replay, end.step, unwatched);
        fmt::print(stderr, "{} The answer is for that step.\n", explainEnd(*program, replay.state(), end));
    }
    WhyReport report(history);
    if (options.json)
        printJson(report.json({reg, end.step}, depth));
    else
        report.print({.opens = BitAt{reg, end.step}}, depth);
    return Exit::Well;
}

} // namespace

Action setUpWhy(CLI::App& command) {
    auto options = std::make_shared<WhyOptions>();
    options->source.addTo(command);
    command.add_option("--input", options->input, "The input words, as for run")->type_name("A,B");
    command.add_option("--bit", options->bit, "The bit to ask about, such as 'T3[3]' or aux:1")
        ->type_name("BIT")
        ->required();
    command.add_option("--at", options->at, "Ask after this many steps, and not at the end")
        ->type_name("STEP");
    command.add_option("--depth", options->depth, "Open this many levels (default 1)")->type_name("N");
    command.add_option("--max-steps", options->maxSteps, "As for run")->type_name("N");
    command.add_flag("--json", options->json, "Print JSON");
    return [options] { return explainBit(*options); };
}

} // namespace backjump::cli
