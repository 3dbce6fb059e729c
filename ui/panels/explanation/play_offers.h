#pragma once

#include "ui/controller/controller.h"
#include "ui/theme/theme.h"

class QWidget;

namespace backjump::ui {

/// The buttons that show when Play has reached the end: to play again, or to look inside the busiest frame.
QWidget* makePlayOffers(Controller& controller, const Theme& theme);

} // namespace backjump::ui
