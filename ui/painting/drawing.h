#pragma once

#include <QPaintEngine>
#include <QPainterPath>

#include <optional>
#include <variant>

namespace backjump::ui {

/// What a widget painted, already cut to the edges of its parts. Qt's own SVG and PDF writers ignore those
/// edges, so every export is made from this.
struct Drawing {
    struct Shape {
        QPainterPath path;
        QColor fill; ///< Invalid for none
        QPen pen;

        bool operator==(const Shape&) const = default;
    };

    /// It starts at the origin, on its baseline.
    struct Text {
        QString text;
        QFont font;
        QColor colour;
        double width = 0;

        bool operator==(const Text&) const = default;
    };

    /// It starts at the origin.
    struct Image {
        QImage pixels;
        QSizeF size;

        bool operator==(const Image&) const = default;
    };

    // NOLINTNEXTLINE(bugprone-exception-escape): it sees a throw in std::variant that no move reaches.
    struct Mark {
        std::variant<Shape, Text, Image> what;
        QTransform place;
        /// Only for a text or an image that crosses an edge, and in its own coordinates.
        std::optional<QRectF> clip;

        bool operator==(const Mark&) const = default;
    };

    QSize size;
    std::vector<Mark> marks;

    /// Puts another drawing on top, with its corner at `offset`.
    void add(const Drawing& other, QPoint offset);
    void paint(QPainter& painter) const;
};

/// A paint device that makes a Drawing.
class Recorder : public QPaintDevice, private QPaintEngine {
public:
    explicit Recorder(QSize size);

    /// The recorder that the painter draws on, if any.
    static Recorder* behind(const QPainter& painter);
    /// In the painter's font and pen. It spares a caller who knows the width the shaping of the text.
    void write(QPointF baseline, const QString& text, double width);
    Drawing take() { return std::move(drawing_); }

    QPaintEngine* paintEngine() const override;

protected:
    int metric(PaintDeviceMetric metric) const override;

private:
    bool begin(QPaintDevice* /*device*/) override { return true; }
    bool end() override { return true; }
    Type type() const override { return User; }
    void updateState(const QPaintEngineState& /*state*/) override {} // Each mark asks the painter.
    void drawPath(const QPainterPath& path) override;
    using QPaintEngine::drawPolygon;
    void drawPolygon(const QPointF* points, int count, PolygonDrawMode mode) override;
    void drawPixmap(const QRectF& target, const QPixmap& pixmap, const QRectF& source) override;
    void drawTextItem(const QPointF& baseline, const QTextItem& item) override;

    QRectF edges() const;
    QColor faded(QColor colour) const;
    void addShape(const QPainterPath& path, bool filled);
    void addText(QPointF baseline, const QString& text, QFont font, double width);
    void addClipped(Drawing::Mark mark, const QRectF& bounds);

    Drawing drawing_;
};

} // namespace backjump::ui
