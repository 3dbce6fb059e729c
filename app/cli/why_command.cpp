#include "app/cli/commands.h"
#include "app/cli/options.h"
#include "app/usage_error.h"
#include "core/debug/narration.h"
#include "core/debug/start_run.h"
#include "core/sequence/limits.h"
#include "core/why/explainer.h"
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
    std::optional<std::string> bit;
    std::optional<std::string> word;
    std::optional<std::string> at;
    std::optional<std::string> maxSteps;
    std::optional<std::string> depth;
    bool whyNot = false;
    bool json = false;
};

/// Walks the tree. What has been explained is not opened again and again, so the output cannot explode.
class WhyReport {
public:
    WhyReport(HistoryPtr history, bool whyNot)
        : program_(history->program()), finder_(std::move(history), progress_), whyNot_(whyNot) {}

    QJsonObject json(BitAt bit, std::uint64_t depth) {
        const Origin origin = finder_.find(bit, progress_);
        QJsonArray because;
        for (const Cause& cause : origin.because) {
            QJsonObject entry = depth > 1 && isNew({WhyQuestion::Kind::Bit, {cause.reg}, cause.bit().step})
                                    ? json(cause.bit(), depth - 1)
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
        if (const Instruction* write = origin.written ? &program_.at(origin.written->position) : nullptr;
            write && write->isIndexed())
            result["index"] = wordToJson(write->index(), tracer_.runnerAt(origin.written->step - 1).state());
        if (origin.leftOut > 0)
            result["left_out"] = static_cast<qint64>(origin.leftOut);
        return result;
    }

    QJsonObject json(const RegisterRange& word, std::uint64_t step, std::uint64_t depth) {
        // A small tree is given whole, repeats and all, since that is the easiest to read by program.
        constexpr std::size_t mostWordsWithRepeats = 5000;
        QJsonObject result = wordToJson(word, tracer_.runnerAt(step).state());
        if (depth == 0 ||
            (!isNew({WhyQuestion::Kind::Word, word, step}) && wordsOpened_ > mostWordsWithRepeats))
            return result;
        ++wordsOpened_;
        const std::optional<Occasion> writer = tracer_.originOf(word, step).writer;
        QJsonArray from;
        for (const RegisterRange& read :
             writer ? wordsReadBy(program_, *writer) : std::vector<RegisterRange>())
            from << json(read, writer->begin, depth - 1);
        result["line"] =
            writer ? lineOfSpan(program_, ownSiteOf(program_, writer->entry).value_or(writer->statement.site))
                   : QJsonValue();
        result["from"] = from;
        return result;
    }

    void print(const WhyQuestion& question, std::uint64_t depth) {
        isNew(question);
        const WhyLevel level = explainer_.answer(question);
        fmt::print("{}\n", level.head.text());
        for (const WhyLine& line : level.lines) {
            if (question.kind != WhyQuestion::Kind::Word || !line.opens) // --bit is for that line.
                print(line, depth - 1, 2);
        }
    }

private:
    bool isNew(const WhyQuestion& question) {
        return asked_.emplace(question.kind, question.registers, question.step).second;
    }

    QJsonObject wordToJson(const RegisterRange& word, const MachineState& state) const {
        const auto found = std::ranges::find(program_.words(), word, &Word::registers);
        return {{"word",
                 QString::fromStdString(found != program_.words().end() ? found->name
                                                                        : nameOfRegisters(program_, word))},
                {"value", QString::fromStdString(readWord(program_, state, word).get_str())}};
    }

    void print(WhyLine line, std::uint64_t depth, std::size_t indent) {
        const std::optional<WhyQuestion> question = line.question();
        const bool isWhyNot = question && question->kind == WhyQuestion::Kind::MissedWrites;
        if (isWhyNot && !whyNot_ && indent > 2)
            return;
        const bool opens = isWhyNot ? whyNot_ : question && depth > 0;
        WhyLevel level;
        if (opens && isNew(*question))
            level = explainer_.answer(*question);
        else if (opens || isWhyNot)
            level.head.remark = opens ? "See above" : "Add `--why-not` to see the writes that did not happen";
        if (line.remark.empty())
            line.remark = level.head.remark;
        fmt::print("{:{}}{}\n", "", indent, line.text());
        for (const WhyLine& each : level.lines)
            print(each, depth - std::min<std::uint64_t>(depth, 1), indent + 2);
    }

    const Progress progress_;
    const Bases decimal_;
    const Program& program_;
    OriginFinder finder_;
    WordTracer tracer_{finder_.history(), progress_};
    Explainer explainer_{finder_, decimal_, progress_};
    bool whyNot_;
    std::set<std::tuple<WhyQuestion::Kind, RegisterRange, std::uint64_t>> asked_;
    std::size_t wordsOpened_ = 0;
};

RegisterRange wordNamed(const Program& program, const std::string& name) {
    if (const Word* word = program.findWord(name))
        return word->registers;
    std::vector<std::string> names;
    for (const Word& word : program.words())
        names.push_back(word.name);
    rejectFlag("--word", name, 0,
               names.empty() ? "this program has no words"
                             : "this program has no word of that name. Its words are " + listInWords(names));
}

Exit explain(const WhyOptions& options) {
    constexpr std::uint64_t deepest = 100;
    const std::uint64_t at = countFrom("--at", options.at, UINT64_MAX);
    const std::uint64_t limit =
        std::min(at, countFrom("--max-steps", options.maxSteps, options.at ? at : limits::defaultSteps));
    const std::uint64_t depth = countFrom("--depth", options.depth, options.bit || options.json ? 1 : 2);
    if (depth < 1 || depth > deepest)
        rejectFlag("--depth", *options.depth, 0, fmt::format("this must be from 1 to {}", deepest));
    if (options.json && !options.bit && !options.word)
        throw UsageError("`--json` needs a word or a bit to ask about. Add `--word` or `--bit`.");
    const ProgramPtr program = options.source.compileOnly();
    const RegisterRange registers = options.bit ? RegisterRange{bitNamed(*program, {"--bit", *options.bit})}
                                    : options.word ? wordNamed(*program, *options.word)
                                                   : RegisterRange();
    const auto history = startRun(program, operandsFrom(*program, options.input));
    Progress unwatched;
    const RunEnd end = history->endWithin(limit, unwatched)
                           .value_or(RunEnd{limit == at ? Outcome::Paused : Outcome::Limit, limit});
    Replay replay = history->replay();
    history->seek(replay, end.step, unwatched);
    if (end.outcome != Outcome::Paused &&
        (end.outcome != Outcome::Terminated || (options.at && at > end.step)))
        fmt::print(stderr, "{} The answer is for that step.\n", explainEnd(*program, replay.state(), end));
    WhyReport report(history, options.whyNot);
    if (options.json) {
        printJson(options.bit ? report.json({registers.first, end.step}, depth)
                              : report.json(registers, end.step, depth));
        return Exit::Well;
    }
    if (end.outcome == Outcome::Diverges && !options.bit)
        report.print({.kind = WhyQuestion::Kind::Cycle, .step = end.step, .period = end.period}, depth);
    if (options.bit || options.word)
        report.print(questionAbout(options.bit ? WhyQuestion::Kind::Bit : WhyQuestion::Kind::Word, registers,
                                   replay.runner(), *program),
                     depth);
    else if (const std::optional<WhyQuestion> failure = questionAboutFailure(replay.runner(), *program))
        report.print(*failure, depth);
    else if (end.outcome != Outcome::Diverges)
        throw UsageError("No `expect` has failed in this run, so there is no fault to explain. Give a "
                         "failing input with `--input`, or ask about a value with `--word` or `--bit`.");
    return Exit::Well;
}

} // namespace

Action setUpWhy(CLI::App& command) {
    auto options = std::make_shared<WhyOptions>();
    options->source.addTo(command);
    command.add_option("--input", options->input, "The input words, as for run")->type_name("A,B");
    CLI::Option* word = command.add_option(
        "--word", options->word,
        "The word to ask about. With neither --word nor --bit, the question is why the run fails");
    word->type_name("WORD");
    command.add_option("--bit", options->bit, "One bit to ask about, such as 'T3[3]' or aux:1")
        ->type_name("BIT")
        ->excludes(word);
    command.add_option("--at", options->at, "Ask after this many steps, and not at the end")
        ->type_name("STEP");
    command
        .add_option(
            "--depth", options->depth,
            "Follow the causes this many levels back (default 2 for a word, but 1 for a bit or in JSON)")
        ->type_name("N");
    command.add_flag("--why-not", options->whyNot, "For a bit, also list the writes that did not happen");
    command.add_option("--max-steps", options->maxSteps, "Give up after this many steps, as for run")
        ->type_name("N");
    command.add_flag("--json", options->json, "Print JSON");
    return [options] { return explain(*options); };
}

} // namespace backjump::cli
