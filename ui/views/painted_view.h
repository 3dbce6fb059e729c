#pragma once

#include "ui/controller/controller.h"
#include "ui/painting/canvas.h"
#include "ui/painting/text.h"
#include "ui/views/exportable.h"

#include <QAbstractScrollArea>

namespace backjump::ui {

/// A view that paints the current snapshot on a Canvas. One paint() serves the screen, the exports,
/// hit testing and screen readers.
class PaintedView : public QAbstractScrollArea, public Exportable {
    Q_OBJECT

public:
    PaintedView(Controller& controller, const Theme& theme, const QString& name);

    /// Every text on show, in reading order.
    QString shownText();
    Transcript transcript() { return paintUnseen(); }
    /// Where the keyboard is in the viewport, or an empty rectangle.
    QRect focusedRect();
    /// Where the spot of that name is in the viewport, or an empty rectangle.
    QRect spotRect(const QString& name);
    QSize minimumSizeHint() const override { return {px(120), px(40)}; }

protected:
    /// Only called while there is a snapshot, unless needsRun() says otherwise.
    virtual void paint(Canvas& canvas) = 0;
    virtual bool needsRun() const { return true; }
    /// The spot that the keyboard is on, for its context menu.
    virtual QString focusedSpot() const { return {}; }
    /// Sets the scroll bars. Called when the size, the zoom or the snapshot changes.
    virtual void arrange() {}

    Controller& controller() const { return controller_; }
    Session& session() const { return controller_.session(); }
    const Snapshot& snapshot() const { return session().snapshot(); }
    const Program& program() const { return snapshot().program(); }
    const Theme& theme() const { return theme_; }
    const Colours& colours() const { return theme_.colours(); }
    int px(double length) const { return theme_.px(length); }
    QRect area() const { return viewport()->rect(); }
    bool isHovered(const QRect& rect) const { return pointer_ && rect.contains(*pointer_); }
    bool showsFocus() const { return hasFocus() && window()->testAttribute(Qt::WA_KeyboardFocusChange); }
    void paintNotice(Canvas& canvas, const QString& text) const;
    /// Calls arrange() and repaints.
    void refresh();
    /// Whether a spot at the point took the click.
    bool clickAt(QPoint point);

    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void showEvent(QShowEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void contextMenuEvent(QContextMenuEvent* event) override;
    void focusInEvent(QFocusEvent* event) override;
    void focusOutEvent(QFocusEvent* event) override;
    bool viewportEvent(QEvent* event) override;

private:
    /// Returns what was written only if `transcribe`.
    Transcript paintOn(QPainter& painter, bool transcribe);
    Transcript paintUnseen();
    template <class Member>
    const Spot* spotAt(QPoint point, Member Spot::* wanted) const;

    Controller& controller_;
    const Theme& theme_;
    std::vector<Spot> spots_;
    std::optional<QPoint> pointer_;
};

} // namespace backjump::ui
