#pragma once

#include "app/grading/submissions.h"

/// Judging what was handed in, each answer within its time.
namespace backjump::grading {

struct GradingTerms {
    CheckOptions check;
    std::uint64_t seconds = 0; ///< For each answer, with the reading of its file and its hint
    bool hints = false;
};

/// How one answer did.
struct Result {
    QString file;
    QString student; ///< The name in the file, if it has one
    Submission submission;
    Grade grade;
    QStringList doubts; ///< On the file, and on this answer

    std::optional<QString> exercise() const {
        return submission.assignment ? submission.assignment->exercise : std::nullopt;
    }
    std::optional<Position> par() const {
        return submission.assignment ? submission.assignment->par : std::nullopt;
    }
    /// The verdict in a sentence, and then the doubts.
    QString message() const {
        return (QStringList(QString::fromStdString(grade.message)) + doubts).join(' ');
    }
    /// No input failed or was left open, though not all may have been run.
    bool isFlawless() const { return grade.result && grade.result->counts == FaultCounts{}; }
};

/// `submission` is one of `file`'s. Whatever goes wrong is in the result, and is never thrown.
Result resultOf(const Submission& submission, const Submissions& file, const GradingTerms& terms);

/// Sentences for whoever set the task, on what is amiss with it.
std::vector<std::string> doubtsOn(const Task& task, const GradingTerms& terms);

} // namespace backjump::grading
