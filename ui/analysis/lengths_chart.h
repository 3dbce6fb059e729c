#pragma once

#include "core/analysis/lengths.h"
#include "ui/views/painted_view.h"

namespace backjump::ui {

/// Length or steps against n. Each line is named at its end and has its own marker, so colour is a help only.
class LengthsChart : public PaintedView {
    Q_OBJECT

public:
    LengthsChart(Controller& controller, const Theme& theme)
        : PaintedView(controller, theme, "Lengths chart") {}
    void setTable(std::shared_ptr<const LengthTable> table);
    void setLogarithmic(bool logarithmic);

signals:
    void chosen(std::size_t series, std::int64_t n);

protected:
    void paint(Canvas& canvas) override;
    bool needsRun() const override { return false; }
    void mouseMoveEvent(QMouseEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void leaveEvent(QEvent* event) override;

private:
    struct Pointed {
        std::size_t size = 0; ///< Indices into the table
        std::size_t series = 0;
    };

    std::optional<BigInt> valueAt(std::size_t series, std::size_t size) const;
    QRect plot() const { return area().adjusted(px(58), px(24), -px(86), -px(38)); }
    QPointF pointOf(double n, double value) const;
    QColor colourOf(std::size_t series) const;
    void paintAxes(Canvas& canvas) const;
    void paintSeries(Canvas& canvas, std::size_t series) const;
    void paintNames(Canvas& canvas) const;
    void paintCrossovers(Canvas& canvas) const;
    void paintReadout(Canvas& canvas) const;

    std::shared_ptr<const LengthTable> table_;
    bool logarithmic_ = true;
    double lowest_ = 1; ///< The ends of the vertical axis
    double highest_ = 10;
    std::optional<Pointed> pointed_;
};

} // namespace backjump::ui
