#pragma once

#include "ui/controller/controller.h"
#include "ui/widgets/card.h"

namespace backjump::ui {

/// The registers as words or as banks, with the legend of the marks and the sum of an indexed address.
Card::Parts makeRegistersCard(Controller& controller, const Theme& theme);

} // namespace backjump::ui
