#pragma once

#include "app/grading/hand_ins.h"
#include "core/course/answer_matching.h"

/// Which text in a hand-in answers which task.
namespace backjump::grading {

struct Assignment {
    Task task;
    std::optional<Position> par;
    QString digest;
    std::optional<QString> exercise; ///< Its name, if it comes from a lesson
};

/// What `grade` takes as TASK.
struct Assignments {
    std::vector<Assignment> all; ///< One for a .pga file, and one for each exercise of a lesson
    std::optional<Lesson> lesson;

    const Assignment* only() const { return all.size() == 1 ? all.data() : nullptr; }
};

/// Both throw FileError or CompileError.
Assignments readAssignments(const QString& path, Edition edition, TaskRules rules);
Assignments assignmentsOf(const Lesson& lesson, Edition edition, TaskRules rules);

struct Submission {
    const Assignment* assignment = nullptr; ///< Null if it is not known which was answered
    std::string text;
    std::string refusal; ///< Why there is no text
    QString doubt;       ///< Why the text may not be meant for this task
    bool unanswered = false;
    QString cause; ///< If its file could not be read: `refusal` without the file's path
};

struct Submissions {
    std::vector<Submission> all;
    QStringList doubts; ///< On the file as a whole
    QString student;    ///< The name in the file, if it has one
    QString path;
    std::chrono::steady_clock::duration readingTime{};
};

/// Of a hand-in that was read or refused. A fault of the file is a refusal, and is never thrown.
Submissions submissionsIn(const HandIn& handIn, const Assignments& assignments);

} // namespace backjump::grading
