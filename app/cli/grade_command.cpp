#include "app/cli/check_options.h"
#include "app/cli/commands.h"
#include "app/grading/marks.h"
#include "app/grading/results.h"

#include <QDir>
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

QJsonValue parOf(std::optional<Position> par) {
    return par ? QJsonValue(qint64{*par}) : QJsonValue();
}

QJsonObject jsonOf(const Result& result, const CheckOptions& options) {
    const Grade& grade = result.grade;
    QJsonObject row{
        {"file", shownPath(result.file)}, {"verdict", grade.verdict()}, {"message", result.message()}};
    if (const std::optional<QString> exercise = result.exercise()) {
        row["exercise"] = *exercise;
        row["par"] = parOf(result.par());
    }
    if (!result.student.isEmpty())
        row["student"] = result.student;
    if (!result.doubts.isEmpty())
        row["doubts"] = QJsonArray::fromStringList(result.doubts);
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

QString placeOf(const Result& result) {
    const std::optional<QString> exercise = result.exercise();
    return exercise ? result.file + ", " + *exercise : result.file;
}

void printCsvRow(const Result& result) {
    const Grade& grade = result.grade;
    const auto example = grade.result ? grade.result->counterexample : std::nullopt;
    const std::string input = example ? wordsToText(*grade.program, Bank::In, example->operands) +
                                            startToText(*grade.program, example->start)
                                      : "";
    const auto cell = [](const QString& text) { return csvText(text).toStdString(); };
    const std::optional<Position> par = result.par();
    fmt::print("{},{},{},{},{},{},{}\r\n", cell(shownPath(result.file)), cell(result.exercise().value_or("")),
               grade.verdict(), grade.result ? std::to_string(grade.program->length()) : "",
               par ? std::to_string(*par) : "", cell(QString::fromStdString(input)), cell(result.message()));
}

void printTextRow(const Result& result) {
    const Grade& grade = result.grade;
    std::string line = fmt::format("{:<8} {}", grade.verdict(), terminalText(placeOf(result)));
    if (const std::optional<Position> par = result.par(); grade.result)
        line += fmt::format(", length {}{}", grade.program->length(),
                            par ? fmt::format(" (model answer {})", *par) : "");
    fmt::print("{}{}\n", line,
               grade.correct() ? "" : ": " + terminalText(QString::fromStdString(grade.message)));
}

/// Grading splits a path at `/`, whatever the system's separator is.
QString gradedPath(const std::string& argument) {
    return QDir::fromNativeSeparators(textFromBytes(argument));
}

/// One run of `grade`. It prints each row as it comes, so that an interrupted run leaves those before.
class Grading {
public:
    Grading(const GradeCommand& command, const GradingTerms& terms)
        : command_(command), terms_(terms), taskPath_(gradedPath(command.task)),
          assignments_(readAssignments(taskPath_, command.printed ? Edition::Printed : Edition::Corrected,
                                       {!command.noLibrary, !command.noBackwardJumps})),
          marks_(assignments_,
                 command.task == "-" ? "task" : shownPath(withoutSuffix(taskPath_.section('/', -1)))) {}

    Exit run() {
        const QString marksPath = textFromBytes(command_.marks.value_or(""));
        QStringList paths;
        for (const std::string& path : command_.paths)
            paths << gradedPath(path);
        if (command_.marks)
            requirePlaceForMarks(marksPath);
        for (const Assignment& each : assignments_.all) {
            for (const std::string& doubt : doubtsOn(each.task, terms_))
                warn(each.exercise.value_or(taskPath_), QString::fromStdString(doubt));
        }
        forEachHandIn(paths, {taskPath_, marksPath}, [this](const HandIn& handIn) { take(handIn); });
        if (tally_.empty() && !(command_.marks && anySkipped_))
            throw UsageError(
                "backjump-cli grade: no answer was found in the files and folders that you named");
        if (command_.csv && tally_.empty())
            fmt::print("{}", csvHeading);
        if (command_.marks)
            writeMarks(marksPath);
        const Assignment* only = assignments_.only();
        if (command_.json)
            printJson({{"par", parOf(only ? only->par : std::nullopt)},
                       {"submissions", rows_},
                       {"skipped", skipped_}});
        else if (!command_.csv)
            fmt::print("{} correct, {} wrong, {} sampled, {} with an error.\n", tally_["correct"],
                       tally_["wrong"], tally_["sampled"], tally_["error"]);
        return well_ && !tally_.empty() ? Exit::Well : Exit::Finding;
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

    void writeMarks(const QString& path) {
        QByteArray sheet;
        try {
            sheet = marks_.csv();
        } catch (const FileError& error) {
            fmt::print(stderr, "{}.\n", terminalText(error.what()));
            return; // The download's own row has the cause, and makes the exit status.
        }
        writeAtomically(path, sheet);
    }

    void take(const HandIn& handIn) {
        const QString file = handIn.path();
        if (!handIn.mayBeAnswer()) {
            marks_.addHandIn(handIn);
            if (handIn.state == HandIn::State::Opened)
                return;
            if (handIn.state != HandIn::State::Receipt)
                warn(file, "Skipped, because " + handIn.reason + ".");
            skipped_.append(QJsonObject{{"file", shownPath(file)}, {"reason", handIn.reason}});
            anySkipped_ = anySkipped_ || handIn.state == HandIn::State::Skipped;
            return;
        }
        if (command_.csv && tally_.empty()) {
            fmt::print("{}", csvHeading);
            std::fflush(stdout);
        }
        const Submissions contents = submissionsIn(handIn, assignments_);
        marks_.addHandIn(handIn, contents);
        for (const QString& doubt : contents.doubts)
            warn(file, doubt);
        for (const Submission& submission : contents.all)
            report(resultOf(submission, contents, terms_));
    }

    void report(const Result& result) {
        if (!result.submission.doubt.isEmpty())
            warn(placeOf(result), result.submission.doubt);
        if (command_.json)
            rows_.append(jsonOf(result, terms_.check));
        else
            (command_.csv ? printCsvRow : printTextRow)(result);
        std::fflush(stdout);
        marks_.addVerdict(result.submission, result.grade);
        ++tally_[result.grade.verdict()];
        well_ = well_ && result.isFlawless();
    }

    const GradeCommand& command_;
    GradingTerms terms_;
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
    return Grading(command, {options, seconds, command.hints}).run();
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
                     "Name the line at which a wrong answer can be fixed, if one is found in time");
    command
        .add_option(
            "--timeout", options->seconds,
            fmt::format(
                "Give up on an answer after this many seconds (default {}, plus the time for a proof)",
                defaultSeconds))
        ->type_name("N");
    command
        .add_option("--marks", options->marks,
                    "Write a CSV file with a row for each student. This also turns on --prove")
        ->type_name("FILE");
    options->flags.addTo(command);
    command.add_flag("--csv", options->csv, "Print CSV")
        ->excludes(command.add_flag("--json", options->json, "Print JSON"));
    return [options] { return runGrade(*options); };
}

} // namespace backjump::cli
