#pragma once

#include "app/window/launch.h"

namespace backjump::ui {

/// Whether `--export` asks for many moments: a web page, or slides.
bool asksForMoments(const Launch& launch);
/// Writes them, with the progress on a terminal. Throws FileError or CompileError.
void exportMoments(const Launch& launch);

} // namespace backjump::ui
