#pragma once

#include "ui/controller/controller.h"

class QMenu;

/// What the context menus of a place in the program share.
namespace backjump::ui {

/// Running to an instruction or a frame, stopping there, and shortening it.
void addPlaceActions(QMenu& menu, Controller& controller, const Anchor& anchor, PositionRange range);
/// It acts on the controller's selection.
void addShortenAction(QMenu& menu, Controller& controller);

} // namespace backjump::ui
