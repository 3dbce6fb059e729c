#pragma once

#include "app/grading/hand_ins.h"

namespace backjump::grading {

struct Student {
    QString name;                     ///< No two have the same.
    QString id;                       ///< The course system's, if one named the files
    QStringList doubts;               ///< Sentences on whether this is one student, and all of one
    std::vector<std::size_t> handIns; ///< The indices of theirs
};

struct Roster {
    std::vector<Student> students; ///< In the order of their first files
    QString refusedDownload;       ///< The path of one that could not be read, so that students are missing
};

/// Whose each hand-in is, by the names that a course system gave, or else by where it lies. In doubt, files
/// go to different students. docs/grading.md has the rules.
Roster rosterOf(const std::vector<HandIn>& handIns);

} // namespace backjump::grading
