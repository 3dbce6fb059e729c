#pragma once

#include "ui/controller/controller.h"
#include "ui/painting/canvas.h"

namespace backjump::ui {

/// A disc; a diamond if it stops only sometimes; hollow if it is disabled or cannot work.
void paintBreakpointMark(Canvas& canvas, const Theme& theme, QPointF centre, const PlacedBreakpoint& placed);
/// The mark of a place's own breakpoint, or a dot for one that is hidden inside it or for one to be. Returns
/// its tooltip.
QString paintBreakpointPlace(Canvas& canvas, const Theme& theme, QPointF centre, const PlacedBreakpoint* own,
                             bool hidesOne, bool hovered);
/// `if T3 > 100, from hit 2`, or empty.
QString describeWhen(const Breakpoint& breakpoint);
QString describeBreakpoint(const PlacedBreakpoint& placed);

} // namespace backjump::ui
