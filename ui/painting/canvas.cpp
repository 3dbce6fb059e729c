#include "ui/painting/canvas.h"

#include "ui/painting/drawing.h"
#include "ui/painting/prose.h"

namespace backjump::ui {

int textWidth(const QFont& font, const QString& text) {
    return qCeil(QFontMetricsF(font).horizontalAdvance(text));
}

Canvas::Canvas(QPainter& painter, const Theme& theme) : painter_(painter), theme_(theme) {
    painter_.setRenderHint(QPainter::Antialiasing);
}

int Canvas::text(const QRect& rect, const QString& text, const TextStyle& style) {
    if (text.isEmpty() || rect.width() <= 0)
        return 0;
    Theme::ShapedText shown = theme_.shaped(style.font, text);
    const bool shortens = shown.width > rect.width();
    if (shortens)
        shown = theme_.shaped(style.font,
                              QFontMetricsF(style.font).elidedText(text, Qt::ElideRight, rect.width()));
    const double spare = rect.width() - shown.width;
    const int left = rect.left() + qRound(style.alignment.testFlag(Qt::AlignRight)     ? spare
                                          : style.alignment.testFlag(Qt::AlignHCenter) ? spare / 2
                                                                                       : 0);
    painter_.setFont(shown.font);
    painter_.setPen(style.colour);
    const int top = qRound(QRectF(rect).center().y() + shown.top);
    if (Recorder* recorder = Recorder::behind(painter_))
        recorder->write(QPointF(left, top + QFontMetricsF(shown.font).ascent()), shown.text.text(),
                        shown.width);
    else
        painter_.drawStaticText(left, top, shown.text);
    pieces_.push_back(
        {QRect(left, rect.top(), qCeil(shown.width), rect.height()), shown.text.text(), shortens});
    return qCeil(shown.width);
}

void Canvas::paragraph(const QRect& rect, const QString& text, const TextStyle& style) {
    const Paragraph paragraph(theme_, text, style.font, rect.width(), style.alignment);
    painter_.setPen(style.colour);
    paragraph.draw(painter_, rect);
    pieces_.push_back({rect, withoutBackquotes(text), !text.isEmpty() && paragraph.height() > rect.height()});
}

void Canvas::fill(const QRectF& rect, const QColor& colour, double radius) {
    const double corner = std::min({radius * theme_.scale(), rect.width() / 2, rect.height() / 2});
    if (corner < 1) {
        painter_.fillRect(rect, colour);
        return;
    }
    painter_.setPen(Qt::NoPen);
    painter_.setBrush(colour);
    painter_.drawRoundedRect(rect, corner, corner);
}

void Canvas::outline(const QRectF& rect, const QColor& colour, double radius, double width,
                     Qt::PenStyle style) {
    const double half = width * theme_.scale() / 2;
    painter_.setPen(QPen(colour, 2 * half, style));
    painter_.setBrush(Qt::NoBrush);
    painter_.drawRoundedRect(rect.adjusted(half, half, -half, -half), radius * theme_.scale(),
                             radius * theme_.scale());
}

void Canvas::line(const QPolygonF& points, const QColor& colour, double width, Qt::PenStyle style) {
    painter_.setPen(QPen(colour, width * theme_.scale(), style, Qt::FlatCap, Qt::RoundJoin));
    painter_.drawPolyline(points);
}

void Canvas::shape(const QPolygonF& points, const QColor& colour) {
    painter_.setPen(Qt::NoPen);
    painter_.setBrush(colour);
    painter_.drawPolygon(points);
}

void Canvas::arrowHead(QPointF tip, QPointF direction, double size, const QColor& colour) {
    const QPointF back = direction * size * theme_.scale();
    const QPointF side(-back.y() * 0.6, back.x() * 0.6);
    shape({tip, tip - back + side, tip - back - side}, colour);
}

Transcript Canvas::transcript() const {
    std::vector<Piece> pieces = pieces_;
    std::ranges::stable_sort(
        pieces, {}, [](const Piece& piece) { return std::pair(piece.rect.center().y(), piece.rect.left()); });
    Transcript result;
    for (std::size_t i = 0; i < pieces.size(); ++i) {
        const auto& [rect, text, isCut] = pieces[i];
        if (i > 0)
            result.text += rect.center().y() == pieces[i - 1].rect.center().y() ? ' ' : '\n';
        result.pieces.push_back(
            {rect, static_cast<int>(result.text.size()), static_cast<int>(text.size()), isCut});
        result.text += text;
    }
    return result;
}

} // namespace backjump::ui
