#pragma once

#include "app/window/launch.h"

namespace backjump::ui {

class MainWindow;

/// Gives a new window the saved settings, unless it is for an export, opens what was asked for, and shows it.
void showLaunch(const Launch& launch, MainWindow& window);

} // namespace backjump::ui
