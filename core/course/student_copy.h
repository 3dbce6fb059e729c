#pragma once

#include "core/course/lesson.h"

namespace backjump {

struct StudentCopy {
    Lesson lesson;
    QStringList warnings; ///< Sentences on pages that still show a model answer
};

/// Returns the lesson with each task cut down to its numbers, words and expectations. A task keeps its par,
/// and answers to the copy are answers to the original. Throws Cancelled, or FileError if a task has an error
/// or would ask something else without its model answer.
StudentCopy studentCopyOf(const Lesson& lesson, Progress& progress);

} // namespace backjump
