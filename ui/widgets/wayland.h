#pragma once

class QDockWidget;

/// On Wayland a program can neither learn where its windows are nor place them.
namespace backjump::ui {

bool onWayland();

/// While it floats, dragging its header or an edge asks the compositor to move or resize it.
void letCompositorDrag(QDockWidget& dock);

} // namespace backjump::ui
