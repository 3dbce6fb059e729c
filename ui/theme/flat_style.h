#pragma once

#include <QProxyStyle>

namespace backjump::ui {

/// Fusion with flat, rounded controls that grow with the zoom. All its colours come from the palette.
class FlatStyle : public QProxyStyle {
public:
    /// Boolean properties by which a widget asks for a look.
    static constexpr char primary[] = "primary"; ///< A button filled with the accent colour
    static constexpr char invalid[] = "invalid"; ///< A field with an error

    FlatStyle();
    void setScale(double scale) { scale_ = scale; }

    int pixelMetric(PixelMetric metric, const QStyleOption* option, const QWidget* widget) const override;
    int styleHint(StyleHint hint, const QStyleOption* option, const QWidget* widget,
                  QStyleHintReturn* data) const override;
    QSize sizeFromContents(ContentsType type, const QStyleOption* option, const QSize& size,
                           const QWidget* widget) const override;
    QRect subElementRect(SubElement element, const QStyleOption* option,
                         const QWidget* widget) const override;
    QRect subControlRect(ComplexControl control, const QStyleOptionComplex* option, SubControl part,
                         const QWidget* widget) const override;
    void drawPrimitive(PrimitiveElement element, const QStyleOption* option, QPainter* painter,
                       const QWidget* widget) const override;
    void drawControl(ControlElement element, const QStyleOption* option, QPainter* painter,
                     const QWidget* widget) const override;
    void drawComplexControl(ComplexControl control, const QStyleOptionComplex* option, QPainter* painter,
                            const QWidget* widget) const override;

private:
    int px(double length) const { return qRound(length * scale_); }
    void drawRounded(QPainter* painter, const QRectF& rect, const QColor& fill, const QColor& edge,
                     double radius) const;
    void drawStroke(QPainter* painter, const QPolygonF& points, const QColor& colour) const;
    void drawButton(const QStyleOption* option, QPainter* painter, const QWidget* widget) const;
    void drawSlider(const QStyleOptionComplex* option, QPainter* painter, const QWidget* widget) const;

    double scale_ = 1;
};

} // namespace backjump::ui
