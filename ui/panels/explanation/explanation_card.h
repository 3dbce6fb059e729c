#pragma once

#include "ui/controller/controller.h"
#include "ui/widgets/card.h"

namespace backjump::ui {

/// The line that always says what happens next, how the run ended, or why nothing can run.
Card::Parts makeExplanationCard(Controller& controller, const Theme& theme);

} // namespace backjump::ui
