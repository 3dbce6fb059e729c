#pragma once

#include "app/window/launch.h"
#include "ui/window/main_window.h"

namespace backjump::ui {

/// Whether `--export` asks for many moments: a web page, or slides.
bool asksForMoments(const Launch& launch);
/// Writes them, with the progress on a terminal. Throws FileError or CompileError.
void exportMoments(const Launch& launch, const Theme& theme);
/// One picture of the window, or of a part of it. It throws likewise.
void exportMoment(const Launch& launch, MainWindow& window);

} // namespace backjump::ui
