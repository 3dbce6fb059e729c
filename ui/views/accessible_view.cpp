#include "ui/views/accessible_view.h"

#include "ui/views/painted_view.h"

#include <QAccessibleWidget>

namespace backjump::ui {
namespace {

constexpr const char* announcement = "Announcement";

/// AT-SPI passes on a text interface, but not the Value text that other systems read. So it has both.
class AccessibleView : public QAccessibleWidget, public QAccessibleTextInterface {
public:
    explicit AccessibleView(PaintedView* view) : QAccessibleWidget(view, QAccessible::EditableText) {}

    static QAccessibleInterface* make(const QString& className, QObject* object) {
        if (className == QWidget::staticMetaObject.className() && object->objectName() == announcement)
            return new QAccessibleWidget(static_cast<QWidget*>(object), QAccessible::Notification);
        auto* view = className == PaintedView::staticMetaObject.className()
                         ? qobject_cast<PaintedView*>(object)
                         : nullptr;
        return view ? new AccessibleView(view) : nullptr;
    }

    void announceChanges() {
        const QString before = std::exchange(announcedText_, view().shownText());
        if (before != announcedText_) {
            QAccessibleTextUpdateEvent change(&view(), 0, before, announcedText_);
            QAccessible::updateAccessibility(&change);
        }
        if (const int caret = cursorPosition(); std::exchange(announcedCaret_, caret) != caret) {
            QAccessibleTextCursorEvent move(&view(), caret);
            QAccessible::updateAccessibility(&move);
        }
    }

    void* interface_cast(QAccessible::InterfaceType type) override {
        return type == QAccessible::TextInterface ? static_cast<QAccessibleTextInterface*>(this)
                                                  : QAccessibleWidget::interface_cast(type);
    }

    QAccessible::State state() const override {
        QAccessible::State result = QAccessibleWidget::state();
        result.readOnly = result.multiLine = true;
        return result;
    }

    QString text(QAccessible::Text kind) const override {
        return kind == QAccessible::Value ? view().shownText() : QAccessibleWidget::text(kind);
    }

    QString text(int begin, int end) const override { return view().shownText().mid(begin, end - begin); }
    int characterCount() const override { return static_cast<int>(view().shownText().size()); }

    int cursorPosition() const override { return std::max(0, offsetWithin(view().focusedRect())); }

    int offsetAtPoint(const QPoint& point) const override {
        return offsetWithin({view().viewport()->mapFromGlobal(point), QSize(1, 1)});
    }

    QRect characterRect(int offset) const override {
        for (const auto& [rect, first, length, isCut] : view().transcript().pieces) {
            if (offset >= first && offset < first + length) {
                const QPoint corner = rect.topLeft() + QPoint(rect.width() * (offset - first) / length, 0);
                return {view().viewport()->mapToGlobal(corner), QSize(rect.width() / length, rect.height())};
            }
        }
        return {};
    }

    QString attributes(int /*offset*/, int* begin, int* end) const override {
        *begin = 0;
        *end = characterCount();
        return {};
    }

    // There is no selection of text, and the view's own keys move the caret.
    int selectionCount() const override { return 0; }
    void selection(int /*index*/, int* begin, int* end) const override { *begin = *end = 0; }
    void addSelection(int /*begin*/, int /*end*/) override {}
    void removeSelection(int /*index*/) override {}
    void setSelection(int /*index*/, int /*begin*/, int /*end*/) override {}
    void setCursorPosition(int /*position*/) override {}
    void scrollToSubstring(int /*begin*/, int /*end*/) override {}

private:
    PaintedView& view() const { return *static_cast<PaintedView*>(widget()); }

    /// Of the first text that touches the area, or -1.
    int offsetWithin(const QRect& area) const {
        for (const Transcript::Piece& piece : view().transcript().pieces) {
            if (piece.rect.intersects(area))
                return piece.offset;
        }
        return -1;
    }

    QString announcedText_;
    int announcedCaret_ = 0;
};

} // namespace

void makeViewsAccessible() {
    QAccessible::installFactory(&AccessibleView::make); // Qt ignores a second installation.
}

void announce(PaintedView& view, const QString& text) {
    auto* note = view.findChild<QWidget*>(announcement);
    if (!note) {
        note = new QWidget(&view);
        note->setObjectName(announcement);
        note->resize(0, 0);
        note->show();
    }
    note->setAccessibleName(text);
#if QT_VERSION >= QT_VERSION_CHECK(6, 8, 0)
    QAccessibleAnnouncementEvent event(note, text);
    QAccessible::updateAccessibility(&event);
#else
    // With no event for this, AT-SPI reads out a notification that appears, and other systems an alert.
    for (const QAccessible::Event kind :
         {QAccessible::ObjectHide, QAccessible::ObjectShow, QAccessible::Alert}) {
        QAccessibleEvent event(note, kind);
        QAccessible::updateAccessibility(&event);
    }
#endif
}

void tellScreenReader(PaintedView& view) {
    if (!QAccessible::isActive() || !view.hasFocus())
        return;
    // Later, since reading the text paints the view again.
    QMetaObject::invokeMethod(
        &view,
        [&view] {
            if (auto* accessible =
                    dynamic_cast<AccessibleView*>(QAccessible::queryAccessibleInterface(&view)))
                accessible->announceChanges();
        },
        Qt::QueuedConnection);
}

} // namespace backjump::ui
