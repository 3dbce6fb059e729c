#pragma once

#include "ui/controller/controller.h"
#include "ui/widgets/card.h"

namespace backjump::ui {

Card::Parts makeWhyCard(Controller& controller, const Theme& theme);

} // namespace backjump::ui
