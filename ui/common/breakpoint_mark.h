#pragma once

#include "core/debug/breakpoint.h"
#include "ui/common/canvas.h"

namespace backjump::ui {

/// A disc; a diamond if it stops only sometimes; hollow if it is disabled or cannot work.
void paintBreakpointMark(Canvas& canvas, const Theme& theme, QPointF centre, const PlacedBreakpoint& placed);
/// `if T3 > 100, from hit 2`, or empty.
QString describeWhen(const Breakpoint& breakpoint);
QString describeBreakpoint(const PlacedBreakpoint& placed);

} // namespace backjump::ui
