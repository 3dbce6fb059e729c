#pragma once

#include "ui/controller/motion.h"
#include "ui/painting/canvas.h"

namespace backjump::ui {

/// A bead on its way along the arrow, if that loop's jump has just been taken.
void paintTravellingJump(Canvas& canvas, const Theme& theme, const Motion& motion, LoopId loop,
                         const QPolygonF& arrow);
/// A wash of colour that fades with the glow.
void paintGlow(Canvas& canvas, const QRectF& rect, QColor colour, double glow);

} // namespace backjump::ui
