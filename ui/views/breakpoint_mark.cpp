#include "ui/views/breakpoint_mark.h"

#include "ui/controller/breakpoint_list.h"
#include "ui/painting/text.h"

namespace backjump::ui {

void paintBreakpointMark(Canvas& canvas, const Theme& theme, QPointF centre, const PlacedBreakpoint& placed) {
    const double radius = theme.px(6);
    const QRectF disc(centre - QPointF(radius, radius), QSizeF(2 * radius, 2 * radius));
    const QPointF across(radius + 1, 0);
    const QPointF down(0, radius + 1);
    if (!placed.breakpoint.enabled || (!placed.problem.empty() && !hasFaultyCondition(placed)))
        canvas.outline(disc, theme.colours().bad, 6, 1.5);
    else if (describeWhen(placed.breakpoint).isEmpty())
        canvas.fill(disc, theme.colours().bad, 6);
    else
        canvas.shape({centre - across, centre - down, centre + across, centre + down}, theme.colours().bad);
}

QString paintBreakpointPlace(Canvas& canvas, const Theme& theme, QPointF centre, const PlacedBreakpoint* own,
                             bool hidesOne, bool hovered) {
    if (own) {
        paintBreakpointMark(canvas, theme, centre, *own);
        return describeBreakpoint(*own);
    }
    if (hidesOne || hovered)
        canvas.fill(QRectF(centre - QPointF(theme.px(3), theme.px(3)), QSizeF(theme.px(6), theme.px(6))),
                    hidesOne ? theme.colours().bad : theme.colours().line, 3);
    return hidesOne ? "There is a breakpoint inside." : "Click to stop here.";
}

QString describeWhen(const Breakpoint& breakpoint) {
    QStringList parts;
    if (!breakpoint.condition.empty())
        parts << "if " + qs(breakpoint.condition);
    if (breakpoint.hitCount != 0)
        parts << QString("%1 hit %2").arg(breakpoint.andLater ? "from" : "on").arg(breakpoint.hitCount);
    return parts.join(", ");
}

QString describeBreakpoint(const PlacedBreakpoint& placed) {
    QStringList lines{QString("Breakpoint %1%2")
                          .arg(placed.breakpoint.id)
                          .arg(placed.breakpoint.enabled ? "" : ", disabled"),
                      describeWhen(placed.breakpoint), qs(placed.problem)};
    lines.removeAll(QString());
    return lines.join('\n');
}

} // namespace backjump::ui
