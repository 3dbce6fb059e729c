#include "app/cli/check_options.h"
#include "app/cli/commands.h"
#include "app/grading/hint.h"
#include "app/grading/marks.h"

#include <QJsonArray>
#include <fmt/format.h>

#include <cmath>

namespace backjump::cli {
namespace {

using namespace grading;

struct GradeCommand {
    std::string task;
    std::vector<std::string> paths;
    CheckFlags flags;
    std::optional<std::string> seconds;
    std::optional<std::string> marks;
    bool printed = false;
    bool noLibrary = false;
    bool noBackwardJumps = false;
    bool csv = false;
    bool json = false;
    bool hints = false;
};

constexpr std::uint64_t defaultSeconds = 10;
constexpr char csvHeading[] = "file,exercise,verdict,length,par,counterexample,message\r\n";

/// `spent` is what reading its file took.
Grade gradeOf(const Submission& submission, const CheckOptions& options, std::uint64_t seconds,
              Duration spent) {
    if (!submission.refusal.empty())
        return {.message = submission.refusal};
    try {
        return within(std::chrono::seconds(seconds) - spent,
                      [&](Progress& progress) {
                          return submission.assignment->task.judge({"answer", submission.text}, options,
                                                                   progress);
                      })
            .value_or(
                Grade{.message = fmt::format("It could not be judged within {} s: see --timeout.", seconds)});
    } catch (const std::exception& error) {
        return {.message = fmt::format("It could not be judged: {}.", error.what())};
    }
}

QJsonValue parOf(const Assignment* assignment) {
    return assignment && assignment->par ? QJsonValue(qint64{*assignment->par}) : QJsonValue();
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

/// Without control characters, so that a student's file cannot steer the terminal.
std::string terminalText(const QString& text) {
    QString shown = shownPath(text);
    std::replace_if(
        shown.begin(), shown.end(), [](QChar letter) { return letter.category() == QChar::Other_Control; },
        QChar('?'));
    return shown.toStdString();
}

void warn(const QString& place, const QString& sentence) {
    fmt::print(stderr, "{}: warning: {}\n", terminalText(place), terminalText(sentence));
}

std::string numberText(const QJsonValue& number) {
    return number.isDouble() ? std::to_string(number.toInteger()) : "";
}

void printCsvRow(const QJsonObject& row, const QJsonValue& par, const Grade& grade) {
    const auto example = grade.result ? grade.result->counterexample : std::nullopt;
    const std::string input = example ? wordsToText(*grade.program, Bank::In, example->operands) +
                                            startToText(*grade.program, example->start)
                                      : "";
    const auto cell = [](const QJsonValue& text) { return csvText(text.toString()).toStdString(); };
    fmt::print("{},{},{},{},{},{},{}\r\n", cell(row["file"]), cell(row["exercise"]), grade.verdict(),
               numberText(row["length"]), numberText(par), cell(QString::fromStdString(input)),
               cell(row["message"]));
}

void printTextRow(const QJsonObject& row, const QJsonValue& par, const Grade& grade) {
    const std::string length = numberText(row["length"]);
    const QString exercise = row.contains("exercise") ? ", " + row["exercise"].toString() : "";
    fmt::print("{:<8} {}{}{}\n", grade.verdict(), terminalText(row["file"].toString() + exercise),
               length.empty() ? ""
                              : ", length " + length + (par.isNull() ? "" : " (par " + numberText(par) + ")"),
               grade.correct() ? "" : ": " + terminalText(QString::fromStdString(grade.message)));
}

/// One run of `grade`. It prints each row as it comes, so that an interrupted run leaves those before.
class Grading {
public:
    Grading(const GradeCommand& command, const CheckOptions& options, std::uint64_t seconds)
        : command_(command), options_(options), seconds_(seconds), taskPath_(textFromBytes(command.task)),
          assignments_(readAssignments(taskPath_, command.printed ? Edition::Printed : Edition::Corrected,
                                       {!command.noLibrary, !command.noBackwardJumps})),
          marks_(assignments_,
                 command.task == "-" ? "task" : shownPath(withoutSuffix(taskPath_.section('/', -1)))) {}

    Exit run() {
        const QString marksPath = textFromBytes(command_.marks.value_or(""));
        QStringList paths;
        for (const std::string& path : command_.paths)
            paths << textFromBytes(path);
        if (command_.marks)
            requirePlaceForMarks(marksPath);
        warnOfTasks();
        forEachHandIn(paths, {taskPath_, marksPath}, [this](const HandIn& handIn) { take(handIn); });
        if (tally_.empty() && !(command_.marks && anySkipped_))
            throw UsageError("backjump-cli grade: there is no answer to grade");
        if (command_.csv && tally_.empty())
            fmt::print("{}", csvHeading);
        const bool well = well_ && !tally_.empty();
        if (command_.marks)
            writeAtomically(marksPath, marks_.csv());
        if (command_.json)
            printJson({{"par", parOf(assignments_.only())}, {"submissions", rows_}, {"skipped", skipped_}});
        else if (!command_.csv)
            fmt::print("{} correct, {} wrong, {} sampled, {} with an error.\n", tally_["correct"],
                       tally_["wrong"], tally_["sampled"], tally_["error"]);
        return well ? Exit::Well : Exit::Finding;
    }

private:
    /// Before the work, and not after it.
    void requirePlaceForMarks(const QString& path) const {
        if (path.isEmpty() || isFolder(path) || !isFolder(absolutePath(path + "/..")))
            throw UsageError("--marks: name a file in a folder that exists, such as marks.csv");
        // `--marks handed-in/*` would otherwise write over the first student's work.
        if (isSameFile(path, taskPath_) || (isRegularFile(path) && hasAnswerSuffix(path)))
            throw UsageError("--marks: this would write over " + path.toStdString() +
                             ": name another file, such as marks.csv");
    }

    void warnOfTasks() const {
        for (const Assignment& each : assignments_.all) {
            const auto doubts = within(std::chrono::seconds(seconds_), [&](Progress& progress) {
                return each.task.doubts(options_, progress);
            });
            for (const std::string& doubt :
                 doubts.value_or(std::vector<std::string>{"The model answer ran past --timeout."}))
                warn(each.exercise.value_or(taskPath_), QString::fromStdString(doubt));
        }
    }

    void take(const HandIn& handIn) {
        const QString file = handIn.path();
        if (!handIn.mayBeAnswer()) {
            marks_.addHandIn(handIn);
            if (handIn.state == HandIn::State::Opened)
                return;
            warn(file, "Skipped, as " + handIn.reason + ".");
            skipped_.append(QJsonObject{{"file", shownPath(file)}, {"reason", handIn.reason}});
            anySkipped_ = anySkipped_ || handIn.state == HandIn::State::Skipped;
            return;
        }
        if (command_.csv && tally_.empty()) {
            fmt::print("{}", csvHeading);
            std::fflush(stdout);
        }
        const auto began = std::chrono::steady_clock::now();
        const Submissions contents = submissionsIn(handIn, assignments_);
        const Duration spent = handIn.readingTime + (std::chrono::steady_clock::now() - began);
        marks_.addHandIn(handIn, contents);
        for (const QString& doubt : contents.doubts)
            warn(file, doubt);
        for (const Submission& submission : contents.all) {
            const auto judgingBegan = std::chrono::steady_clock::now();
            Grade grade = gradeOf(submission, options_, seconds_, spent);
            if (command_.hints && grade.result && grade.result->counterexample)
                grade.message += " " + hintFor(submission.assignment->task, submission.text,
                                               std::chrono::seconds(seconds_) - spent -
                                                   (std::chrono::steady_clock::now() - judgingBegan));
            QJsonObject row = rowOf(file, submission, grade, options_);
            if (!contents.student.isEmpty())
                row["student"] = contents.student;
            QStringList doubts = contents.doubts;
            if (!submission.doubt.isEmpty()) {
                doubts << submission.doubt;
                warn(file + (row.contains("exercise") ? ", " + row["exercise"].toString() : ""),
                     submission.doubt);
            }
            if (!doubts.isEmpty()) {
                row["doubts"] = QJsonArray::fromStringList(doubts);
                row["message"] = row["message"].toString() + " " + doubts.join(' ');
            }
            report(row, parOf(submission.assignment), grade);
            marks_.addVerdict(submission, grade);
        }
    }

    void report(const QJsonObject& row, const QJsonValue& par, const Grade& grade) {
        if (command_.json)
            rows_.append(row);
        else
            (command_.csv ? printCsvRow : printTextRow)(row, par, grade);
        std::fflush(stdout);
        ++tally_[grade.verdict()];
        well_ = well_ && grade.result && grade.result->counts == FaultCounts{};
    }

    const GradeCommand& command_;
    CheckOptions options_;
    std::uint64_t seconds_;
    QString taskPath_;
    Assignments assignments_;
    MarkSheet marks_;
    QJsonArray rows_;
    QJsonArray skipped_;
    std::map<std::string, int> tally_;
    bool well_ = true;
    bool anySkipped_ = false;
};

Exit runGrade(const GradeCommand& command) {
    CheckOptions options = command.flags.options();
    // A mark needs certainty, and the window has told the student of a proof.
    options.prove = options.prove || command.marks;
    const auto proving = static_cast<std::uint64_t>(options.prove ? std::ceil(options.proveSeconds) : 0);
    const std::uint64_t seconds = countFrom("--timeout", command.seconds, defaultSeconds + proving);
    if (command.seconds && (seconds < 1 || seconds > 86'400))
        rejectFlag("--timeout", *command.seconds, 0, "this number must be from 1 to 86400");
    return Grading(command, options, seconds).run();
}

} // namespace

Action setUpGrade(CLI::App& command) {
    auto options = std::make_shared<GradeCommand>();
    command
        .add_option("TASK", options->task,
                    "A .pga file whose words and expects are the assignment, or a lesson")
        ->required();
    command
        .add_option("FILE_OR_FOLDER", options->paths,
                    "The answers: programs, workspaces or .answers files, in folders or zip archives too")
        ->required();
    command.add_flag("--no-library", options->noLibrary, "Refuse an answer that calls the library");
    command.add_flag("--no-backward-jumps", options->noBackwardJumps,
                     "Refuse an answer that has a backward jump");
    command.add_flag("--printed", options->printed,
                     "Use the library as the paper prints it, faults included");
    command.add_flag("--hints", options->hints,
                     "Name the line at which a wrong answer can be mended, if one is found in time");
    command
        .add_option("--timeout", options->seconds,
                    fmt::format("Give up on an answer after this many seconds (default {}, plus a proof's)",
                                defaultSeconds))
        ->type_name("N");
    command
        .add_option("--marks", options->marks,
                    "Write a CSV file with a row for each student, and imply --prove")
        ->type_name("FILE");
    options->flags.addTo(command);
    command.add_flag("--csv", options->csv, "Print CSV")
        ->excludes(command.add_flag("--json", options->json, "Print JSON"));
    return [options] { return runGrade(*options); };
}

} // namespace backjump::cli
