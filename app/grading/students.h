#pragma once

#include "app/grading/hand_ins.h"

namespace backjump::grading {

struct Student {
    QString name;                     ///< No two have the same.
    std::vector<std::size_t> handIns; ///< The indices of theirs
};

/// Whose each hand-in is, by the names that a course system gave, or else by where it lies. docs/grading.md
/// has the rules. Students come in the order of their first files.
std::vector<Student> studentsOf(const std::vector<HandIn>& handIns);

} // namespace backjump::grading
