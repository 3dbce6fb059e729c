#pragma once

#include "ui/painting/drawing.h"

#include <QHash>

#include <functional>

namespace backjump::ui {

/// The text as XML or HTML shows it. A character that XML cannot hold becomes its picture, such as ␌.
QString markupText(const QString& text);

/// Turns marks into SVG elements.
class SvgWriter {
public:
    using Style = std::vector<std::pair<const char*, QString>>;

    /// Its markup does not depend on where the mark is, so that a web page can use it in many places.
    struct Element {
        QString markup;
        QPointF origin;
    };

    /// `attributesOf` gives what stands in an element for its style. Without it, the properties stand there.
    explicit SvgWriter(std::function<QString(const Style&)> attributesOf = {});

    Element element(const Drawing::Mark& mark);
    /// The element at its place, to stand once in a file.
    QString placed(const Drawing::Mark& mark);
    /// A whole SVG file.
    QByteArray document(const Drawing& drawing);

private:
    QString shapeElement(const Drawing::Shape& shape, QPointF origin) const;
    QString textElement(const Drawing::Text& text);

    std::function<QString(const Style&)> attributesOf_;
    QHash<QFont, QString> families_;
    QHash<QString, int> clipIds_;
    int clips_ = 0;
};

/// With two decimals at most.
QString svgNumber(double value);

} // namespace backjump::ui
