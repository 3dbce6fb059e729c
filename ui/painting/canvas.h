#pragma once

#include "ui/theme/theme.h"

#include <QPainter>

#include <functional>

class QMenu;

namespace backjump::ui {

/// A part of a painted view that answers to the mouse. Later ones lie on top.
struct Spot {
    QRect rect;
    QString name;
    std::function<QString()> tip; ///< A message, with code in backquotes
    std::function<void()> click;
    std::function<void()> doubleClick;
    std::function<void(QMenu&)> menu;
};

struct TextStyle {
    QFont font;
    QColor colour;
    Qt::Alignment alignment = Qt::AlignLeft;
};

/// What a view wrote, in lines from the top, each from the left.
struct Transcript {
    struct Piece {
        QRect rect;
        int offset = 0; ///< In `text`
        int length = 0;
        bool isCut = false; ///< It did not fit the room that it was given.
    };

    QString text;
    std::vector<Piece> pieces;
};

/// A painter that remembers what it wrote and where the user can click. So a screen reader and the tests
/// get exactly what is on screen, and hit testing cannot drift from the picture.
class Canvas {
public:
    Canvas(QPainter& painter, const Theme& theme);

    QPainter& painter() { return painter_; }

    /// One line, centred vertically and shortened if it does not fit. Returns its width.
    int text(const QRect& rect, const QString& text, const TextStyle& style);
    /// Wrapped at words. What is in backquotes is set as code.
    void paragraph(const QRect& rect, const QString& text, const TextStyle& style);
    void fill(const QRectF& rect, const QColor& colour, double radius = 0);
    void outline(const QRectF& rect, const QColor& colour, double radius, double width = 1,
                 Qt::PenStyle style = Qt::SolidLine);
    void line(const QPolygonF& points, const QColor& colour, double width = 1,
              Qt::PenStyle style = Qt::SolidLine);
    void shape(const QPolygonF& points, const QColor& colour);
    /// A triangle whose tip is at `tip`, pointing along the unit vector `direction`.
    void arrowHead(QPointF tip, QPointF direction, double size, const QColor& colour);
    void spot(Spot spot) { spots_.push_back(std::move(spot)); }

    Transcript transcript() const;
    std::vector<Spot> takeSpots() { return std::move(spots_); }

private:
    struct Piece {
        QRect rect;
        QString text;
        bool isCut = false;
    };

    QPainter& painter_;
    const Theme& theme_;
    std::vector<Piece> pieces_;
    std::vector<Spot> spots_;
};

int textWidth(const QFont& font, const QString& text);

} // namespace backjump::ui
