#pragma once

#include "ui/export/svg.h"

#include <QJsonArray>
#include <QJsonObject>

namespace backjump::ui {

/// Many drawings, with each shape and each mark stored once. resources/web/player.js describes the form.
class Recording {
public:
    /// The pictures of one card, each as an edit of the one before.
    class Reel {
    public:
        void add(const Drawing& drawing, Recording& recording);
        QJsonObject toJson() const;

    private:
        QSize size_;
        std::vector<int> last_;
        QJsonArray edits_;
    };

    Recording();

    /// SVG elements, in the order of their numbers.
    const QString& shapes() const { return shapes_; }
    /// The CSS that they refer to.
    const QString& styles() const { return styles_; }
    const QJsonArray& marks() const { return marks_; }
    /// An `svg` element that needs only styles().
    QString still(const Drawing& drawing);

private:
    int numberOf(const Drawing::Mark& mark);
    QString classFor(const SvgWriter::Style& style);

    SvgWriter svg_;
    QString shapes_;
    QString styles_;
    QJsonArray marks_;
    QHash<QString, int> shapeNumbers_;
    QHash<QString, int> classNumbers_;
    std::map<std::tuple<int, qint64, qint64>, int> markNumbers_; ///< By shape, and x and y in tenths
    /// Most marks are those of the picture before, and comparing is quicker than writing them again.
    QHash<size_t, std::pair<Drawing::Mark, int>> seen_;
};

} // namespace backjump::ui
