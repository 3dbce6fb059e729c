#pragma once

#include "ui/controller/controller.h"
#include "ui/widgets/card.h"

namespace backjump::ui {

/// The timeline with its zoom buttons and the field for a step's number, which is named "Step".
Card::Parts makeTimelineCard(Controller& controller, const Theme& theme);

} // namespace backjump::ui
