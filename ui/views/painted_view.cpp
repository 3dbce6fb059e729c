#include "ui/views/painted_view.h"

#include "ui/views/accessible_view.h"

#include <QContextMenuEvent>
#include <QMenu>
#include <QScrollBar>
#include <QToolTip>

namespace backjump::ui {

PaintedView::PaintedView(Controller& controller, const Theme& theme, const QString& name)
    : controller_(controller), theme_(theme) {
    makeViewsAccessible();
    setObjectName(name);
    setAccessibleName(name);
    setFrameShape(QFrame::NoFrame);
    viewport()->setAutoFillBackground(false);
    viewport()->setMouseTracking(true);
    connect(&theme, &Theme::changed, this, &PaintedView::refresh);
    connect(&controller.display(), &DisplayOptions::changed, this, &PaintedView::refresh);
    connect(&controller.session(), &Session::snapshotChanged, this, [this] {
        spots_.clear(); // The old spots may point into the previous snapshot.
        refresh();
    });
}

void PaintedView::refresh() {
    if (snapshot() || !needsRun()) {
        arrange();
    } else {
        horizontalScrollBar()->setRange(0, 0);
        verticalScrollBar()->setRange(0, 0);
    }
    viewport()->update();
}

void PaintedView::paintNotice(Canvas& canvas, const QString& text) const {
    canvas.paragraph(area().adjusted(px(20), 0, -px(20), -px(10)), text,
                     {theme_.sans(), colours().muted, Qt::AlignCenter});
}

Transcript PaintedView::paintOn(QPainter& painter, bool transcribe) {
    Canvas canvas(painter, theme_);
    if (snapshot() || !needsRun())
        paint(canvas);
    else if (!session().available())
        paintNotice(canvas, "Nothing is running.");
    if (showsFocus() && !forExport())
        canvas.outline(area(), colours().accent, 6, 1, Qt::DotLine);
    spots_ = canvas.takeSpots();
    return transcribe ? canvas.transcript() : Transcript();
}

Transcript PaintedView::paintUnseen() {
    QImage nowhere(1, 1, QImage::Format_ARGB32_Premultiplied);
    QPainter painter(&nowhere);
    return paintOn(painter, true);
}

QString PaintedView::shownText() {
    return paintUnseen().text;
}

QRect PaintedView::focusedRect() {
    return spotRect(focusedSpot());
}

QRect PaintedView::spotRect(const QString& name) {
    paintUnseen();
    const auto found = std::ranges::find(spots_, name, &Spot::name);
    return found == spots_.end() ? QRect() : found->rect;
}

void PaintedView::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(viewport());
    paintOn(painter, false);
    if (!forExport() && !session().racing())
        tellScreenReader(*this);
}

void PaintedView::resizeEvent(QResizeEvent* /*event*/) {
    refresh();
}

void PaintedView::showEvent(QShowEvent* /*event*/) {
    refresh();
}

template <class Member>
const Spot* PaintedView::spotAt(QPoint point, Member Spot::* wanted) const {
    const auto found = std::find_if(spots_.rbegin(), spots_.rend(), [&](const Spot& spot) {
        return spot.*wanted && spot.rect.contains(point);
    });
    return found == spots_.rend() ? nullptr : &*found;
}

bool PaintedView::clickAt(QPoint point) {
    paintUnseen();
    const Spot* spot = spotAt(point, &Spot::click);
    if (!spot)
        return false;
    std::function(spot->click)(); // A copy, since the click may replace the spots.
    viewport()->update();
    return true;
}

void PaintedView::mousePressEvent(QMouseEvent* event) {
    if (event->button() == Qt::LeftButton)
        clickAt(event->pos());
}

void PaintedView::mouseDoubleClickEvent(QMouseEvent* event) {
    paintUnseen();
    const Spot* clickable = spotAt(event->pos(), &Spot::click);
    const Spot* spot = spotAt(event->pos(), &Spot::doubleClick);
    if (spot && spot >= clickable && event->button() == Qt::LeftButton)
        std::function(spot->doubleClick)();
    else
        mousePressEvent(event);
}

void PaintedView::mouseMoveEvent(QMouseEvent* event) {
    const Spot* before = pointer_ ? spotAt(*pointer_, &Spot::click) : nullptr;
    pointer_ = event->pos();
    const Spot* spot = spotAt(*pointer_, &Spot::click);
    viewport()->setCursor(spot && !spot->doubleClick ? Qt::PointingHandCursor : Qt::ArrowCursor);
    if (spot != before)
        viewport()->update();
}

void PaintedView::contextMenuEvent(QContextMenuEvent* event) {
    const QRect focused = focusedRect();
    const QPoint point = event->reason() == QContextMenuEvent::Keyboard ? focused.center() : event->pos();
    const Spot* spot = spotAt(point, &Spot::menu);
    if (!spot) {
        event->ignore();
        return;
    }
    auto* menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    // Its actions name places in this program.
    connect(&session(), &Session::programChanged, menu, &QMenu::close);
    std::function(spot->menu)(*menu);
    viewport()->update();
    menu->popup(viewport()->mapToGlobal(point));
}

void PaintedView::focusInEvent(QFocusEvent* /*event*/) {
    viewport()->update();
}

void PaintedView::focusOutEvent(QFocusEvent* /*event*/) {
    viewport()->update();
}

bool PaintedView::viewportEvent(QEvent* event) {
    if (event->type() == QEvent::Leave) {
        pointer_.reset();
        viewport()->update();
    }
    if (event->type() != QEvent::ToolTip)
        return QAbstractScrollArea::viewportEvent(event);
    const auto* help = static_cast<QHelpEvent*>(event);
    const Spot* spot = spotAt(help->pos(), &Spot::tip);
    const QString tip = spot ? spot->tip() : QString();
    QToolTip::showText(help->globalPos(), proseTip(tip), viewport(), spot ? spot->rect : QRect());
    return true;
}

} // namespace backjump::ui
