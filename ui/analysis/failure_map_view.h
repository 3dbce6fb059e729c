#pragma once

#include "core/analysis/check.h"
#include "ui/views/painted_view.h"

namespace backjump::ui {

/// All pairs of two operands, with the failures coloured and patterned by kind.
class FailureMapView : public PaintedView {
    Q_OBJECT

public:
    FailureMapView(Controller& controller, const Theme& theme)
        : PaintedView(controller, theme, "Failure map") {}
    /// With none, the view gives up its place.
    void setMap(std::optional<FailureMap> map);

signals:
    /// With no fault if the pair passes.
    void chosen(const backjump::Operands& operands, std::optional<backjump::Fault> fault);

protected:
    void paint(Canvas& canvas) override;
    bool needsRun() const override { return false; }
    void mouseMoveEvent(QMouseEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    QRect grid() const;
    QRectF cellRect(QPoint cell) const;
    void paintAxes(Canvas& canvas) const;
    QString describe(QPoint cell) const;
    void choose();

    std::optional<FailureMap> map_;
    std::optional<QPoint> pointed_;
};

/// The colour and the pattern of a kind of fault, for the map and its legend.
void paintFault(Canvas& canvas, const Theme& theme, const QRectF& rect, Fault fault, double strength = 1);

} // namespace backjump::ui
