#pragma once

#include "core/course/lesson.h"
#include <QJsonObject>

namespace backjump::ui {

/// What a lesson's page needs so that its exercises can be worked in it: the judge, and each task with no
/// model answer. resources/web/exercise.js describes it. Empty if there is no exercise, or this build has no
/// judge. Throws FileError or Cancelled.
QJsonObject webExercises(const Lesson& lesson, Progress& progress);

/// For whoever exports the lesson, if its page cannot judge its exercises. Otherwise empty.
QString missingJudgeNews(const Lesson& lesson);

} // namespace backjump::ui
