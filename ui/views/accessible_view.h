#pragma once

#include <QString>

namespace backjump::ui {

class PaintedView;

/// To a screen reader each view becomes a read-only text, whose caret is on the row that has the keyboard.
void makeViewsAccessible();
/// Call after painting. It costs nothing unless a screen reader is running and the view has the focus.
void tellScreenReader(PaintedView& view);
/// Has a screen reader say the text now, wherever the focus is.
void announce(PaintedView& view, const QString& text);

} // namespace backjump::ui
