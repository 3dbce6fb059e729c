#include "ui/painting/drawing.h"

#include <QPainter>

namespace backjump::ui {
namespace {

/// QPainter makes images of these for an engine that does not claim them.
constexpr QPaintEngine::PaintEngineFeatures unrecorded =
    QPaintEngine::PatternBrush | QPaintEngine::LinearGradientFill | QPaintEngine::RadialGradientFill |
    QPaintEngine::ConicalGradientFill | QPaintEngine::PerspectiveTransform;

QRectF grown(const QRectF& rect, double by) {
    return rect.adjusted(-by, -by, by, by);
}

} // namespace

void Drawing::add(const Drawing& other, QPoint offset) {
    for (Mark mark : other.marks) {
        mark.place *= QTransform::fromTranslate(offset.x(), offset.y());
        marks.push_back(std::move(mark));
    }
}

void Drawing::paint(QPainter& painter) const {
    painter.setRenderHint(QPainter::Antialiasing);
    for (const Mark& mark : marks) {
        painter.setTransform(mark.place);
        if (mark.clip)
            painter.setClipRect(*mark.clip);
        if (const auto* shape = std::get_if<Shape>(&mark.what)) {
            painter.setPen(shape->pen);
            painter.setBrush(shape->fill.isValid() ? QBrush(shape->fill) : QBrush());
            painter.drawPath(shape->path);
        } else if (const auto* text = std::get_if<Text>(&mark.what)) {
            painter.setPen(text->colour);
            painter.setFont(text->font);
            painter.drawText(QPointF(), text->text);
        } else {
            const auto& image = std::get<Image>(mark.what);
            painter.drawImage(QRectF({}, image.size), image.pixels);
        }
        if (mark.clip)
            painter.setClipping(false);
    }
}

Recorder::Recorder(QSize size) : QPaintEngine(AllFeatures & ~unrecorded), drawing_{size} {}

Recorder* Recorder::behind(const QPainter& painter) {
    QPaintEngine* engine = painter.paintEngine();
    return engine && engine->type() == User ? dynamic_cast<Recorder*>(engine->paintDevice()) : nullptr;
}

QPaintEngine* Recorder::paintEngine() const {
    return const_cast<Recorder*>(this); // NOLINT(cppcoreguidelines-pro-type-const-cast): Qt's signature
}

int Recorder::metric(PaintDeviceMetric metric) const {
    switch (metric) {
    case PdmWidth: return drawing_.size.width();
    case PdmHeight: return drawing_.size.height();
    case PdmDepth: return 32;
    case PdmDpiX:
    case PdmDpiY:
    case PdmPhysicalDpiX:
    case PdmPhysicalDpiY: return 96;
    case PdmDevicePixelRatio: return 1;
    case PdmDevicePixelRatioScaled: return qRound(devicePixelRatioFScale());
    default: return 0;
    }
}

QRectF Recorder::edges() const {
    QRectF rect({}, drawing_.size);
    if (const QRegion widget = systemClip(); !widget.isEmpty())
        rect &= widget.boundingRect();
    if (painter()->hasClipping())
        rect &= painter()->deviceTransform().mapRect(painter()->clipBoundingRect());
    return rect;
}

QColor Recorder::faded(QColor colour) const {
    colour.setAlpha(qRound(colour.alpha() * painter()->opacity()));
    return colour;
}

void Recorder::drawPath(const QPainterPath& path) {
    addShape(path, true);
}

void Recorder::drawPolygon(const QPointF* points, int count, PolygonDrawMode mode) {
    QPainterPath path;
    path.addPolygon(QList<QPointF>(points, points + count));
    path.setFillRule(mode == WindingMode ? Qt::WindingFill : Qt::OddEvenFill);
    if (mode != PolylineMode)
        path.closeSubpath();
    addShape(path, mode != PolylineMode);
}

void Recorder::addShape(const QPainterPath& path, bool filled) {
    const QTransform transform = painter()->deviceTransform();
    const QBrush& brush = painter()->brush();
    Drawing::Shape shape{transform.map(path),
                         filled && brush.style() != Qt::NoBrush ? faded(brush.color()) : QColor(),
                         painter()->pen()};
    QPen& pen = shape.pen;
    const bool stroked = pen.style() != Qt::NoPen;
    if (stroked) {
        pen.setColor(faded(pen.color()));
        pen.setWidthF(pen.isCosmetic() ? std::max(1.0, pen.widthF())
                                       : pen.widthF() * std::sqrt(std::abs(transform.determinant())));
        pen.setCosmetic(false);
        if (!painter()->testRenderHint(QPainter::Antialiasing))
            shape.path.translate(0.5, 0.5); // Such a line lies right of and below its coordinates.
    }
    const QRectF bounds = grown(shape.path.boundingRect(), stroked ? pen.widthF() / 2 : 0);
    const QRectF visible = edges();
    if ((!stroked && !shape.fill.isValid()) || !visible.intersects(bounds))
        return;
    if (grown(visible, 0.5).contains(bounds)) {
        drawing_.marks.push_back({std::move(shape)});
        return;
    }
    // Cut here and now, since not every program that reads SVG honours a clip path.
    QPainterPath frame;
    frame.addRect(visible);
    const auto addCut = [&](const QPainterPath& area, const QColor& colour) {
        if (const QPainterPath cut = area.intersected(frame); !cut.isEmpty())
            drawing_.marks.push_back({Drawing::Shape{cut, colour, Qt::NoPen}});
    };
    if (shape.fill.isValid())
        addCut(shape.path, shape.fill);
    if (stroked)
        addCut(QPainterPathStroker(pen).createStroke(shape.path), pen.color());
}

void Recorder::addClipped(Drawing::Mark mark, const QRectF& bounds) {
    const QRectF visible = mark.place.inverted().mapRect(edges());
    if (!visible.intersects(bounds))
        return;
    if (!grown(visible, 1).contains(bounds))
        mark.clip = visible & grown(bounds, 4);
    drawing_.marks.push_back(std::move(mark));
}

void Recorder::drawPixmap(const QRectF& target, const QPixmap& pixmap, const QRectF& source) {
    QTransform place = painter()->deviceTransform();
    place.translate(target.x(), target.y());
    addClipped({Drawing::Image{pixmap.toImage().copy(source.toRect()), target.size()}, place},
               QRectF({}, target.size()));
}

void Recorder::drawTextItem(const QPointF& baseline, const QTextItem& item) {
    QFont font = item.font();
    // QPainter draws these lines itself.
    font.setUnderline(false);
    font.setStrikeOut(false);
    addText(baseline, item.text(), font, item.width());
}

void Recorder::write(QPointF baseline, const QString& text, double width) {
    addText(baseline, text, painter()->font(), width);
}

void Recorder::addText(QPointF baseline, const QString& text, QFont font, double width) {
    if (QStringView(text).trimmed().isEmpty())
        return;
    if (font.pixelSize() < 0)
        font.setPixelSize(QFontInfo(font).pixelSize());
    // What the font inherited from its widget must not be inherited afresh from another device.
    font.setResolveMask(QFont::AllPropertiesResolved);
    const QRectF ink(0, -0.75 * font.pixelSize(), width, 0.9 * font.pixelSize());
    QTransform place = painter()->deviceTransform();
    place.translate(baseline.x(), baseline.y());
    addClipped({Drawing::Text{text, font, faded(painter()->pen().color()), width}, place}, ink);
}

} // namespace backjump::ui
