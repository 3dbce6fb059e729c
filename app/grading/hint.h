#pragma once

#include "app/grading/time_limit.h"
#include "core/course/task.h"

namespace backjump::grading {

/// A sentence to follow the verdict on a wrong answer. It never throws, since the verdict and the rest of the
/// class must not depend on the search.
std::string hintFor(const Task& task, const std::string& answer, Duration left);

} // namespace backjump::grading
