#pragma once

#include "core/course/lesson.h"

namespace backjump {

struct StudentCopy {
    Lesson lesson;
    QStringList warnings; ///< Sentences on pages that still show a model answer
};

/// Each task is cut down to its numbers, words and expectations, and keeps its par. Answers to the copy are
/// answers to the original. Throws Cancelled, or a FileError if a task is at fault or would not ask the same.
StudentCopy studentCopyOf(const Lesson& lesson, Progress& progress);

} // namespace backjump
