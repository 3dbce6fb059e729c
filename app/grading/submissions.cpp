#include "app/grading/submissions.h"

#include "core/language/lexer.h"

namespace backjump::grading {
namespace {

bool hasSuffix(const QString& path, const char* suffix) {
    return path.endsWith(QString(".") + suffix, Qt::CaseInsensitive);
}

/// A course system may have changed the file's suffix, so its contents tell too.
bool isJsonOf(const std::string& text, const char* format) {
    Lexer lexer(text);
    Token first = lexer.next();
    while (first.kind == Token::Kind::LineEnd || first.kind == Token::Kind::Comment)
        first = lexer.next();
    return first.is("{") && text.find(format) != std::string::npos;
}

Submissions answersToLesson(const Answers& answers, const Assignments& assignments) {
    const Matching matching = matchAnswers(*assignments.lesson, answers);
    Submissions found{{}, matching.doubts, answers.student};
    for (std::size_t index = 0; index < assignments.all.size(); ++index) {
        Submission& submission = found.all.emplace_back(Submission{&assignments.all[index]});
        if (const auto& match = matching.matches[index]) {
            submission.text = answers.entries[match->entry].text;
            submission.doubt = match->doubt;
        } else {
            submission.refusal = "It has no answer to this exercise.";
            submission.unanswered = true;
        }
    }
    return found;
}

Submission answerToTask(const Answers& answers, const Assignment& assignment) {
    const auto byTask = std::ranges::find(answers.entries, assignment.digest, &Answers::Entry::task);
    if (byTask != answers.entries.end())
        return {&assignment, byTask->text};
    if (answers.entries.size() != 1)
        return {&assignment,
                {},
                "None of its answers is to this task. To grade them all, run `grade` with the lesson file in "
                "place of the task's file."};
    return {&assignment,
            answers.entries[0].text,
            {},
            "This answer was written for " + inQuotes(answers.entries[0].exercise) +
                ", which has a different task."};
}

Submissions readSubmissions(const HandIn& handIn, const Assignments& assignments) {
    const QString path = handIn.path();
    const Assignment* only = assignments.only();
    std::string text = hasSuffix(path, answersSuffix) ? "" : decodeText(handIn.bytes, path);
    if (hasSuffix(path, answersSuffix) || isJsonOf(text, "\"backjump-answers\"")) {
        const Answers answers = parseAnswers(handIn.bytes, path);
        return assignments.lesson ? answersToLesson(answers, assignments)
                                  : Submissions{{answerToTask(answers, *only)}, {}, answers.student};
    }
    if (isJsonOf(text, "\"backjump-lesson\""))
        return {{{only, {}, "It is a lesson file, and not a file of answers."}}};
    if (!only)
        return {{{nullptr,
                  {},
                  "The lesson has several exercises, and this file does not say which one it answers. Ask "
                  "the student for an .answers file."}}};
    if (hasSuffix(path, workspaceSuffix) || isJsonOf(text, "\"backjump-workspace\""))
        text = programOfWorkspace(handIn.bytes, path);
    return {{{only, text}}};
}

} // namespace

Assignments assignmentsOf(const Lesson& lesson, Edition edition, TaskRules rules) {
    Progress unwatched;
    Assignments assignments{{}, lesson};
    for (const ExerciseKey& key : exercisesOf(lesson)) {
        const Lesson::Exercise& exercise = *lesson.pages[key.page].exercise;
        const TaskRules both{rules.library && exercise.rules.library,
                             rules.backwardJumps && exercise.rules.backwardJumps};
        const Edition own = edition == Edition::Printed ? edition : lesson.momentOf(key.page).edition;
        const Task task({key.name.toStdString(), exercise.task}, own, both, unwatched);
        assignments.all.push_back({task, task.par() ? task.par() : exercise.par, key.task, key.name});
    }
    return assignments;
}

Assignments readAssignments(const QString& path, Edition edition, TaskRules rules) {
    if (hasSuffix(path, lessonSuffix)) {
        Assignments assignments = assignmentsOf(readLesson(path, {}), edition, rules);
        if (assignments.all.empty())
            throw FileError(path, "this lesson has no exercise");
        return assignments;
    }
    Progress unwatched;
    const SourceFile source{shownPath(path).toStdString(),
                            path == "-" ? readStandardInput() : readTextFile(path)};
    const Task task(source, edition, rules, unwatched);
    return {{{task, task.par(), taskDigest(source.text)}}};
}

Submissions submissionsIn(const HandIn& handIn, const Assignments& assignments) {
    const auto began = std::chrono::steady_clock::now();
    Submissions found{{{assignments.only(), {}, handIn.reason.toStdString()}}};
    found.all[0].cause = handIn.cause;
    try {
        if (handIn.state == HandIn::State::Read)
            found = readSubmissions(handIn, assignments);
    } catch (const FileError& error) {
        found.all[0].refusal = error.what();
        found.all[0].cause = error.cause;
    } catch (const std::exception& error) {
        found.all[0].refusal = error.what();
    }
    found.path = handIn.path();
    found.readingTime = handIn.readingTime + (std::chrono::steady_clock::now() - began);
    return found;
}

} // namespace backjump::grading
