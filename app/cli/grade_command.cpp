#include "app/cli/check_options.h"
#include "app/cli/commands.h"
#include "app/cli/submissions.h"

#include <QJsonArray>
#include <QScopeGuard>
#include <fmt/format.h>

#include <cmath>
#include <future>
#include <thread>

namespace backjump::cli {
namespace {

struct GradeCommand {
    std::string task;
    std::vector<std::string> paths;
    CheckFlags flags;
    std::optional<std::string> seconds;
    bool printed = false;
    bool noLibrary = false;
    bool noBackwardJumps = false;
    bool csv = false;
    bool json = false;
};

constexpr std::uint64_t defaultSeconds = 10;

/// Nothing if the time ran out.
template <class Work>
auto withinSeconds(std::uint64_t seconds, Work work) -> std::optional<std::invoke_result_t<Work, Progress&>> {
    Progress progress;
    std::promise<void> finished;
    const std::jthread watchdog([&progress, seconds, end = finished.get_future()] {
        if (end.wait_for(std::chrono::seconds(seconds)) == std::future_status::timeout)
            progress.cancel();
    });
    const auto dismiss = qScopeGuard([&] { finished.set_value(); });
    try {
        return work(progress);
    } catch (const Cancelled&) {
        return std::nullopt;
    }
}

Grade gradeOf(const Submission& submission, const CheckOptions& options, std::uint64_t seconds) {
    if (!submission.refusal.empty())
        return {.message = submission.refusal};
    try {
        return withinSeconds(seconds,
                             [&](Progress& progress) {
                                 return submission.assignment->task.judge({"answer", submission.text},
                                                                          options, progress);
                             })
            .value_or(
                Grade{.message = fmt::format("It could not be judged within {} s: see --timeout.", seconds)});
    } catch (const std::exception& error) {
        return {.message = fmt::format("It could not be judged: {}.", error.what())};
    }
}

QJsonValue parOf(const Assignment* assignment) {
    return assignment && assignment->task.par() ? QJsonValue(qint64{*assignment->task.par()}) : QJsonValue();
}

QJsonObject rowOf(const QString& file, const Submission& submission, const Grade& grade,
                  const CheckOptions& options) {
    QJsonObject row{{"file", shownPath(file)},
                    {"verdict", grade.verdict()},
                    {"message", QString::fromStdString(grade.message)}};
    if (submission.assignment && submission.assignment->exercise) {
        row["exercise"] = *submission.assignment->exercise;
        row["par"] = parOf(submission.assignment);
    }
    if (!grade.result)
        return row;
    row["length"] = qint64{grade.program->length()};
    row["inputs"] = static_cast<qint64>(grade.result->inputs);
    row["failures"] = static_cast<qint64>(grade.result->failures());
    row["undecided"] = static_cast<qint64>(grade.result->counts[Fault::Undecided]);
    if (const auto& example = grade.result->counterexample) {
        row["fault"] = faultName(example->fault);
        row["counterexample"] = wordsToJson(*grade.program, Bank::In, example->operands);
        if (options.anyStart)
            row["start"] = registersToJson(example->start);
    }
    addProofToJson(row, grade.result->proof, options);
    return row;
}

/// Quoted where it must be, and after an apostrophe where a spreadsheet would not take it for text.
std::string csvText(QString text) {
    if (!text.isEmpty() && (QStringView(u"=+-@'").contains(text[0]) || text[0].isSpace()))
        text.prepend('\'');
    if (std::ranges::any_of(text, [](QChar letter) { return QStringView(u",;\"\t\r\n").contains(letter); }))
        text = '"' + text.replace('"', "\"\"") + '"';
    return text.toStdString();
}

std::string numberText(const QJsonValue& number) {
    return number.isDouble() ? std::to_string(number.toInteger()) : "";
}

void printRow(const QJsonObject& row, const QJsonValue& par, const Grade& grade, bool csv) {
    const std::string length = numberText(row["length"]);
    if (csv) {
        const auto example = grade.result ? grade.result->counterexample : std::nullopt;
        const std::string input = example ? wordsToText(*grade.program, Bank::In, example->operands) +
                                                startToText(*grade.program, example->start)
                                          : "";
        fmt::print("{},{},{},{},{},{},{}\r\n", csvText(row["file"].toString()),
                   csvText(row["exercise"].toString()), grade.verdict(), length, numberText(par),
                   csvText(QString::fromStdString(input)), csvText(row["message"].toString()));
        return;
    }
    const QString exercise = row.contains("exercise") ? ", " + row["exercise"].toString() : "";
    fmt::print("{:<8} {}{}{}\n", grade.verdict(), terminalText(row["file"].toString() + exercise),
               length.empty() ? ""
                              : ", length " + length + (par.isNull() ? "" : " (par " + numberText(par) + ")"),
               grade.correct() ? "" : ": " + terminalText(row["message"].toString()));
}

Exit runGrade(const GradeCommand& command) {
    const CheckOptions options = command.flags.options();
    const auto proving = static_cast<std::uint64_t>(options.prove ? std::ceil(options.proveSeconds) : 0);
    const std::uint64_t seconds = countFrom("--timeout", command.seconds, defaultSeconds + proving);
    if (command.seconds && (seconds < 1 || seconds > 86'400))
        rejectFlag("--timeout", *command.seconds, 0, "this number must be from 1 to 86400");
    const QString taskPath = textFromBytes(command.task);
    const std::vector<Assignment> assignments =
        readAssignments(taskPath, command.printed ? Edition::Printed : Edition::Corrected,
                        {!command.noLibrary, !command.noBackwardJumps});
    const QStringList files = filesToGrade(command.paths, taskPath);
    for (const Assignment& each : assignments) {
        const auto doubts =
            withinSeconds(seconds, [&](Progress& progress) { return each.task.doubts(options, progress); });
        for (const std::string& doubt :
             doubts.value_or(std::vector<std::string>{"The model answer ran past --timeout."}))
            fmt::print(stderr, "{}: warning: {}\n", each.exercise.value_or(shownPath(taskPath)).toStdString(),
                       doubt);
    }

    if (command.csv)
        fmt::print("file,exercise,verdict,length,par,counterexample,message\r\n");
    QJsonArray rows;
    std::map<std::string, int> tally;
    bool well = true;
    for (const QString& file : files) {
        for (const Submission& submission : submissionsIn(file, assignments)) {
            const Grade grade = gradeOf(submission, options, seconds);
            const QJsonObject row = rowOf(file, submission, grade, options);
            command.json ? rows.append(row) : printRow(row, parOf(submission.assignment), grade, command.csv);
            ++tally[grade.verdict()];
            well = well && grade.result && grade.result->counts == FaultCounts{};
        }
    }
    if (command.json)
        printJson(
            {{"par", parOf(assignments.size() == 1 ? assignments.data() : nullptr)}, {"submissions", rows}});
    else if (!command.csv)
        fmt::print("{} correct, {} wrong, {} sampled, {} with an error.\n", tally["correct"], tally["wrong"],
                   tally["sampled"], tally["error"]);
    return well ? Exit::Well : Exit::Finding;
}

} // namespace

Action setUpGrade(CLI::App& command) {
    auto options = std::make_shared<GradeCommand>();
    command
        .add_option("TASK", options->task,
                    "A .pga file whose words and expects are the assignment, or a lesson")
        ->required();
    command.add_option("FILE_OR_FOLDER", options->paths, "The answers: .pga or .answers files")->required();
    command.add_flag("--no-library", options->noLibrary, "Refuse an answer that calls the library");
    command.add_flag("--no-backward-jumps", options->noBackwardJumps,
                     "Refuse an answer that has a backward jump");
    command.add_flag("--printed", options->printed,
                     "Use the library as the paper prints it, faults included");
    command
        .add_option("--timeout", options->seconds,
                    fmt::format("Give up on an answer after this many seconds (default {}, plus a proof's)",
                                defaultSeconds))
        ->type_name("N");
    options->flags.addTo(command);
    command.add_flag("--csv", options->csv, "Print CSV")
        ->excludes(command.add_flag("--json", options->json, "Print JSON"));
    return [options] { return runGrade(*options); };
}

} // namespace backjump::cli
