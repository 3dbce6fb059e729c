#include "app/cli/submissions.h"

#include "core/debug/narration.h"

#include <fmt/format.h>

namespace backjump::cli {
namespace {

bool hasSuffix(const QString& path, const char* suffix) {
    return path.endsWith(QString(".") + suffix, Qt::CaseInsensitive);
}

/// A course's download often has a folder for each student.
void collectAnswers(const QString& folder, const QString& taskPath, QStringList& found,
                    QStringList& passedOver) {
    for (const QString& path : filesIn(folder)) {
        if (path.section('/', -1).startsWith('.') || absolutePath(path) == absolutePath(taskPath))
            continue;
        if (isFolder(path) && !isLink(path)) {
            try {
                collectAnswers(path, taskPath, found, passedOver);
            } catch (const FileError&) {
                found << path; // It gets a row that says so.
            }
        } else {
            (hasSuffix(path, "pga") || hasSuffix(path, answersSuffix) ? found : passedOver) << path;
        }
    }
}

Submission answerAmong(const Answers& answers, const Assignment& assignment) {
    const auto byTask = std::ranges::find(answers.entries, assignment.digest, &Answers::Entry::task);
    const Answers::Entry* entry = assignment.exercise ? answers.find(*assignment.exercise) : nullptr;
    if (!entry && byTask != answers.entries.end())
        entry = &*byTask;
    if (!entry && !assignment.exercise && answers.entries.size() == 1)
        entry = answers.entries.data();
    if (entry)
        return {&assignment, entry->text};
    return {&assignment,
            {},
            assignment.exercise ? "It has no answer to this exercise."
                                : "It has no answer to this very task: give the lesson as TASK."};
}

} // namespace

std::vector<Assignment> readAssignments(const QString& path, Edition edition, TaskRules rules) {
    Progress unwatched;
    if (!hasSuffix(path, lessonSuffix)) {
        const SourceFile source{shownPath(path).toStdString(),
                                path == "-" ? readStandardInput() : readTextFile(path)};
        return {{Task(source, edition, rules, unwatched), taskDigest(source.text)}};
    }
    const Lesson lesson = readLesson(path, {});
    std::vector<Assignment> assignments;
    for (std::size_t page = 0; page < lesson.pages.size(); ++page) {
        if (const auto& exercise = lesson.pages[page].exercise) {
            const QString name = exerciseName(lesson, page);
            const TaskRules both{rules.library && exercise->rules.library,
                                 rules.backwardJumps && exercise->rules.backwardJumps};
            const Edition own = edition == Edition::Printed ? edition : lesson.momentOf(page).edition;
            assignments.push_back({Task({name.toStdString(), exercise->task}, own, both, unwatched),
                                   taskDigest(exercise->task), name});
        }
    }
    if (assignments.empty())
        throw FileError(path, "this lesson has no exercise");
    return assignments;
}

QStringList filesToGrade(const std::vector<std::string>& paths, const QString& taskPath) {
    QStringList found;
    QStringList passedOver;
    for (const std::string& given : paths) {
        if (const QString path = textFromBytes(given); isFolder(path))
            collectAnswers(path, taskPath, found, passedOver);
        else
            found << path;
    }
    if (!passedOver.isEmpty())
        fmt::print(stderr, "warning: passed over {} not named .pga or .answers, such as {}\n",
                   countOf(passedOver.size(), "file"), terminalText(passedOver.first()));
    if (found.isEmpty())
        throw FileError("backjump-cli grade", "there is no .pga or .answers file to grade");
    return found;
}

std::vector<Submission> submissionsIn(const QString& path, const std::vector<Assignment>& assignments) {
    const Assignment* only = assignments.size() == 1 ? assignments.data() : nullptr;
    try {
        // A pipe or a device could keep the whole batch waiting.
        if (pathExists(path) && !isRegularFile(path))
            return {{only, {}, "It is not an ordinary file that can be read."}};
        const QByteArray bytes = readFile(path, limits::fileBytes);
        if (!hasSuffix(path, answersSuffix) && only)
            return {{only, decodeText(bytes, path)}};
        if (!hasSuffix(path, answersSuffix))
            return {{nullptr,
                     {},
                     "The lesson has several exercises, and only an .answers file says which is which."}};
        const Answers answers = parseAnswers(bytes, path);
        std::vector<Submission> submissions;
        submissions.reserve(assignments.size());
        for (const Assignment& assignment : assignments)
            submissions.push_back(answerAmong(answers, assignment));
        return submissions;
    } catch (const std::exception& error) {
        return {{only, {}, error.what()}};
    }
}

std::string terminalText(const QString& text) {
    QString shown = shownPath(text);
    std::replace_if(
        shown.begin(), shown.end(), [](QChar letter) { return letter.category() == QChar::Other_Control; },
        QChar('?'));
    return shown.toStdString();
}

} // namespace backjump::cli
