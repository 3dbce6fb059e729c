#pragma once

#include "core/files/answers.h"

/// What `grade` reads.
namespace backjump::cli {

struct Assignment {
    Task task;
    QString digest;
    std::optional<QString> exercise; ///< Its name, if it comes from a lesson
};

/// One for a .pga file, and one for each exercise of a lesson. Throws FileError or CompileError.
std::vector<Assignment> readAssignments(const QString& path, Edition edition, TaskRules rules);

/// In the order given, with a folder's answers by name. Throws FileError if there are none.
QStringList filesToGrade(const std::vector<std::string>& paths, const QString& taskPath);

struct Submission {
    const Assignment* assignment = nullptr; ///< Null if it is not known which was answered
    std::string text;
    std::string refusal; ///< Why there is no text
};

/// A fault of the file is a refusal, and is never thrown.
std::vector<Submission> submissionsIn(const QString& path, const std::vector<Assignment>& assignments);

/// Without control characters, so that a student's file cannot steer the terminal.
std::string terminalText(const QString& text);

} // namespace backjump::cli
