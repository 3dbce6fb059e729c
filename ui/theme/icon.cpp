#include "ui/theme/theme.h"

#include <QApplication>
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
        painter->drawPixmap(rect, pixmap(rect.size() * painter->device()->devicePixelRatio(), mode, state));
    }

    QPixmap pixmap(const QSize& size, QIcon::Mode mode, QIcon::State /*state*/) override {
        const QPalette palette = QApplication::palette();
        const QColor colour = mode == QIcon::Disabled
                                  ? palette.color(QPalette::Disabled, QPalette::Text)
                                  : palette.color(onAccent_          ? QPalette::HighlightedText
                                                  : name_ == "error" ? QPalette::BrightText
                                                                     : QPalette::Text);
        const QString key = QString("icon %1 %2 %3").arg(name_, colour.name(), QString::number(size.width()));
        QPixmap result;
        if (QPixmapCache::find(key, &result))
            return result;
        result = QPixmap(size);
        result.fill(Qt::transparent);
        {
            QPainter painter(&result);
            QSvgRenderer(":/icons/" + name_ + ".svg").render(&painter);
            // The application's own icon keeps its colours.
            painter.setCompositionMode(QPainter::CompositionMode_SourceIn);
            if (name_ != "backjump")
                painter.fillRect(result.rect(), colour);
        }
        QPixmapCache::insert(key, result);
        return result;
    }

    QList<QSize> availableSizes(QIcon::Mode /*mode*/, QIcon::State /*state*/) override {
        return {{32, 32}, {128, 128}};
    }

private:
    QString name_;
    bool onAccent_;
};

} // namespace

QIcon icon(const QString& name, bool onAccent) {
    return QIcon(new TintedIcon(name, onAccent));
}

} // namespace backjump::ui
