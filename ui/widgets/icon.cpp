#include "ui/painting/drawing.h"
#include "ui/widgets/widgets.h"

#include <QApplication>
#include <QFile>
#include <QIconEngine>
#include <QPainter>
#include <QPalette>
#include <QPixmapCache>
#include <QSvgRenderer>

namespace backjump::ui {
namespace {

class TintedIcon : public QIconEngine {
public:
    TintedIcon(QString name, bool onAccent) : name_(std::move(name)), onAccent_(onAccent) {}

    QIconEngine* clone() const override { return new TintedIcon(name_, onAccent_); }

    void paint(QPainter* painter, const QRect& rect, QIcon::Mode mode, QIcon::State state) override {
        if (Recorder::behind(*painter)) // An export may be enlarged without end.
            draw(*painter, rect, colourFor(mode));
        else
            painter->drawPixmap(rect,
                                pixmap(rect.size() * painter->device()->devicePixelRatio(), mode, state));
    }

    QPixmap pixmap(const QSize& size, QIcon::Mode mode, QIcon::State /*state*/) override {
        const QColor colour = colourFor(mode);
        const QString key = QString("icon %1 %2 %3").arg(name_, colour.name(), QString::number(size.width()));
        QPixmap result;
        if (QPixmapCache::find(key, &result))
            return result;
        result = QPixmap(size);
        result.fill(Qt::transparent);
        {
            QPainter painter(&result);
            draw(painter, result.rect(), colour);
        }
        QPixmapCache::insert(key, result);
        return result;
    }

    QList<QSize> availableSizes(QIcon::Mode /*mode*/, QIcon::State /*state*/) override {
        return {{32, 32}, {128, 128}};
    }

private:
    QColor colourFor(QIcon::Mode mode) const {
        const QPalette palette = QApplication::palette();
        return mode == QIcon::Disabled ? palette.color(QPalette::Disabled, QPalette::Text)
                                       : palette.color(onAccent_          ? QPalette::HighlightedText
                                                       : name_ == "error" ? QPalette::BrightText
                                                                          : QPalette::Text);
    }

    /// What is black in the file takes the colour.
    void draw(QPainter& painter, const QRect& rect, const QColor& colour) const {
        if (QFile file(":/icons/" + name_ + ".svg"); file.open(QIODevice::ReadOnly))
            QSvgRenderer(file.readAll().replace("\"#000\"", '"' + colour.name().toUtf8() + '"'))
                .render(&painter, rect);
    }

    QString name_;
    bool onAccent_;
};

} // namespace

QIcon icon(const QString& name, bool onAccent) {
    return QIcon(new TintedIcon(name, onAccent));
}

} // namespace backjump::ui
