#include "ui/widgets/wayland.h"

#include <QDockWidget>
#include <QGuiApplication>
#include <QMouseEvent>
#include <QWindow>

namespace backjump::ui {
namespace {

Qt::Edges edgesNear(QPoint point, QSize size) {
    constexpr int grip = 5;
    Qt::Edges edges;
    edges.setFlag(Qt::LeftEdge, point.x() < grip);
    edges.setFlag(Qt::TopEdge, point.y() < grip);
    edges.setFlag(Qt::RightEdge, point.x() >= size.width() - grip);
    edges.setFlag(Qt::BottomEdge, point.y() >= size.height() - grip);
    return edges;
}

class CompositorDrag : public QObject {
public:
    explicit CompositorDrag(QDockWidget& dock) : QObject(&dock), dock_(dock) {}

    bool eventFilter(QObject* watched, QEvent* event) override {
        QWindow* window = dock_.windowHandle();
        if (!dock_.isFloating() || !window)
            return false;
        // Its window sees a press on an edge before Qt's own resizing can take it.
        if (event->type() == QEvent::Show)
            window->installEventFilter(this);
        if (event->type() != QEvent::MouseButtonPress)
            return false;
        const auto* press = static_cast<QMouseEvent*>(event);
        if (press->button() != Qt::LeftButton)
            return false;
        if (watched == &dock_)
            return dock_.titleBarWidget()->geometry().contains(press->pos()) && window->startSystemMove();
        const Qt::Edges edges = edgesNear(press->pos(), window->size());
        return edges != Qt::Edges() && window->startSystemResize(edges);
    }

private:
    QDockWidget& dock_;
};

} // namespace

bool onWayland() {
    return QGuiApplication::platformName().startsWith("wayland");
}

void letCompositorDrag(QDockWidget& dock) {
    dock.installEventFilter(new CompositorDrag(dock));
}

} // namespace backjump::ui
