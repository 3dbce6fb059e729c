#pragma once

#include "app/grading/students.h"
#include "app/grading/submissions.h"

namespace backjump::grading {

/// Gathers the verdicts, and makes of them one row for each student.
class MarkSheet {
public:
    /// `task` heads the column of a task that is no exercise of a lesson.
    MarkSheet(const Assignments& assignments, QString task)
        : assignments_(assignments), task_(std::move(task)) {}

    /// Every one, whatever its state, and before its verdicts.
    void addHandIn(HandIn handIn, const Submissions& contents = {});
    void addVerdict(const Submission& submission, const Grade& grade);

    /// With a byte order mark, without which Excel takes UTF-8 for the system's own encoding. Throws
    /// FileError if a whole download was refused, since its students would be missing.
    QByteArray csv() const;

private:
    struct Mark {
        const Assignment* assignment = nullptr;
        bool answered = false;
        bool right = false;
        QString remark;
    };

    struct Findings {
        QStringList remarks;
        std::vector<Mark> marks;
    };

    QString rowOf(const Student& student) const;

    const Assignments& assignments_;
    QString task_;
    std::vector<HandIn> handIns_;
    std::vector<Findings> findings_; ///< One for each hand-in
};

/// Quoted where it must be, and after an apostrophe where a spreadsheet would not take it for text.
QString csvText(QString text);

} // namespace backjump::grading
