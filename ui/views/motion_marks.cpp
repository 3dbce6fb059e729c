#include "ui/views/motion_marks.h"

#include <QEasingCurve>
#include <QPainterPath>

namespace backjump::ui {

void paintTravellingJump(Canvas& canvas, const Theme& theme, const Motion& motion, LoopId loop,
                         const QPolygonF& arrow) {
    if (motion.jumpingLoop() != loop)
        return;
    QPainterPath path;
    path.addPolygon(arrow);
    const QPointF centre =
        path.pointAtPercent(QEasingCurve(QEasingCurve::InOutSine).valueForProgress(motion.travelled()));
    const auto disc = [&](double radius) {
        const QPointF corner(radius * theme.scale(), radius * theme.scale());
        return QRectF(centre - corner, centre + corner);
    };
    canvas.fill(disc(6.5), theme.colours().card, 7);
    canvas.fill(disc(5), theme.colours().loop, 5);
}

void paintGlow(Canvas& canvas, const QRectF& rect, QColor colour, double glow) {
    if (glow <= 0)
        return;
    colour.setAlphaF(static_cast<float>(0.6 * glow));
    canvas.fill(rect, colour, 5);
}

} // namespace backjump::ui
