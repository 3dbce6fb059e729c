#pragma once

#include "core/course/lesson.h"

namespace backjump::ui {

/// The lesson's text and questions, with a `section` for each page. Only our own tags get into it.
QString lessonHtml(const Lesson& lesson);

} // namespace backjump::ui
