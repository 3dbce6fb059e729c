#include "ui/export/svg.h"

#include <QBuffer>
#include <QFontInfo>

namespace backjump::ui {
namespace {

QString presentationAttributes(const SvgWriter::Style& style) {
    QString attributes;
    for (const auto& [name, value] : style)
        attributes += QString(" %1=\"%2\"").arg(name, value);
    return attributes;
}

void addPaint(SvgWriter::Style& style, const char* paint, const char* opacity, const QColor& colour) {
    style.emplace_back(paint, colour.isValid() ? colour.name() : "none");
    if (colour.isValid() && colour.alpha() < 255)
        style.emplace_back(opacity, svgNumber(colour.alphaF()));
}

void addStroke(SvgWriter::Style& style, const QPen& pen) {
    addPaint(style, "stroke", "stroke-opacity", pen.color());
    style.emplace_back("stroke-width", svgNumber(pen.widthF()));
    if (pen.capStyle() != Qt::FlatCap)
        style.emplace_back("stroke-linecap", pen.capStyle() == Qt::RoundCap ? "round" : "square");
    if (pen.joinStyle() == Qt::RoundJoin || pen.joinStyle() == Qt::BevelJoin)
        style.emplace_back("stroke-linejoin", pen.joinStyle() == Qt::RoundJoin ? "round" : "bevel");
    QStringList dashes;
    for (const double length : pen.dashPattern())
        dashes << svgNumber(length * pen.widthF());
    if (!dashes.isEmpty())
        style.emplace_back("stroke-dasharray", dashes.join(','));
}

QString pathData(const QPainterPath& path, QPointF origin) {
    QString data;
    QPointF start;
    for (int i = 0; i < path.elementCount(); ++i) {
        const QPainterPath::Element element = path.elementAt(i);
        const QPointF point = QPointF(element) - origin;
        if (element.isMoveTo())
            start = point;
        const bool closes = !element.isMoveTo() && point == start &&
                            (i + 1 == path.elementCount() || path.elementAt(i + 1).isMoveTo());
        if (!closes || !element.isLineTo()) {
            data += element.isMoveTo() ? 'M' : element.isLineTo() ? 'L' : element.isCurveTo() ? 'C' : ' ';
            data += svgNumber(point.x()) + ' ' + svgNumber(point.y());
        }
        if (closes)
            data += 'Z';
    }
    return data;
}

QString imageElement(const Drawing::Image& image) {
    QBuffer png;
    image.pixels.save(&png, "PNG");
    return QString(
               R"(<image width="%1" height="%2" preserveAspectRatio="none" image-rendering="optimizeSpeed" )"
               R"(xlink:href="data:image/png;base64,%3"/>)")
        .arg(svgNumber(image.size.width()), svgNumber(image.size.height()), png.data().toBase64());
}

} // namespace

QString svgNumber(double value) {
    const qint64 hundredths = qRound64(value * 100);
    return hundredths % 100 == 0 ? QString::number(hundredths / 100)
                                 : QString::number(static_cast<double>(hundredths) / 100, 'g', 12);
}

QString markupText(const QString& text) {
    // The round trip drops halves of surrogate pairs.
    QString legal = text.isValidUtf16() ? text : QString::fromUtf8(text.toUtf8());
    for (QChar& letter : legal) {
        if (letter.unicode() < 0x20 && letter != '\t' && letter != '\n')
            letter = QChar(0x2400 + letter.unicode());
        else if (letter.unicode() >= 0xFFFE)
            letter = QChar::ReplacementCharacter;
    }
    return legal.toHtmlEscaped();
}

SvgWriter::SvgWriter(std::function<QString(const Style&)> attributesOf)
    : attributesOf_(attributesOf ? std::move(attributesOf) : presentationAttributes) {}

QString SvgWriter::shapeElement(const Drawing::Shape& shape, QPointF origin) const {
    Style style;
    addPaint(style, "fill", "fill-opacity", shape.fill);
    if (shape.fill.isValid() && shape.path.fillRule() == Qt::OddEvenFill)
        style.emplace_back("fill-rule", "evenodd");
    if (shape.pen.style() != Qt::NoPen)
        addStroke(style, shape.pen);
    return "<path d=\"" + pathData(shape.path, origin) + '"' + attributesOf_(style) + "/>";
}

QString SvgWriter::textElement(const Drawing::Text& text) {
    QString& family = families_[text.font];
    if (family.isEmpty()) {
        // The others are what Windows and macOS have of about the same width.
        const QFontInfo font(text.font);
        family =
            "'" + font.family().removeIf([](QChar c) { return !c.isLetterOrNumber() && c != ' '; }) +
            (font.fixedPitch() || text.font.styleHint() == QFont::Monospace ? "',Menlo,Consolas,monospace"
                                                                            : "',Verdana,sans-serif");
    }
    Style style{{"font-family", family}, {"font-size", QString::number(text.font.pixelSize()) + "px"}};
    if (text.font.bold())
        style.emplace_back("font-weight", "bold");
    if (text.font.italic())
        style.emplace_back("font-style", "italic");
    addPaint(style, "fill", "fill-opacity", text.colour);
    // With its length given, a text keeps to its place in another font too.
    const QString length = text.text.size() > 1 ? " textLength=\"" + svgNumber(text.width) + '"' : QString();
    const bool spaced = text.text != text.text.simplified();
    return "<text" + attributesOf_(style) + length + (spaced ? " xml:space=\"preserve\">" : ">") +
           markupText(text.text) + "</text>";
}

SvgWriter::Element SvgWriter::element(const Drawing::Mark& mark) {
    const auto* shape = std::get_if<Drawing::Shape>(&mark.what);
    const auto* text = std::get_if<Drawing::Text>(&mark.what);
    const QPointF corner = shape ? shape->path.controlPointRect().topLeft().toPoint() : QPoint();
    QString markup = shape  ? shapeElement(*shape, corner)
                     : text ? textElement(*text)
                            : imageElement(std::get<Drawing::Image>(mark.what));
    if (mark.clip) {
        const QString rect = QString(R"(<rect x="%1" y="%2" width="%3" height="%4"/>)")
                                 .arg(svgNumber(mark.clip->x()), svgNumber(mark.clip->y()),
                                      svgNumber(mark.clip->width()), svgNumber(mark.clip->height()));
        int& id = clipIds_[rect];
        if (id == 0)
            id = ++clips_;
        markup = QString(R"svg(<g><clipPath id="c%1">%2</clipPath><g clip-path="url(#c%1)">%3</g></g>)svg")
                     .arg(QString::number(id), rect, markup);
    }
    const QTransform& place = mark.place;
    if (place.type() > QTransform::TxTranslate) {
        markup = QString(R"svg(<g><g transform="matrix(%1 %2 %3 %4 0 0)">)svg")
                     .arg(place.m11())
                     .arg(place.m12())
                     .arg(place.m21())
                     .arg(place.m22()) +
                 markup + "</g></g>";
    }
    return {markup, place.map(corner)};
}

QString SvgWriter::placed(const Drawing::Mark& mark) {
    clipIds_.clear(); // No two elements of a file may have the same name.
    const auto [markup, origin] = element(mark);
    return "<g transform=\"translate(" + svgNumber(origin.x()) + ' ' + svgNumber(origin.y()) + ")\">" +
           markup + "</g>";
}

QByteArray SvgWriter::document(const Drawing& drawing) {
    QString svg =
        QString("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
                R"(<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" )"
                R"(width="%1" height="%2" viewBox="0 0 %1 %2">)"
                "\n<title>Backjump</title>\n")
            .arg(drawing.size.width())
            .arg(drawing.size.height());
    for (const Drawing::Mark& mark : drawing.marks)
        svg += placed(mark) + '\n';
    return (svg + "</svg>\n").toUtf8();
}

} // namespace backjump::ui
