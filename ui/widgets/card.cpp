#include "ui/widgets/card.h"

#include "ui/painting/canvas.h"
#include "ui/widgets/wayland.h"
#include "ui/widgets/widgets.h"

#include <QContextMenuEvent>
#include <QMenu>

namespace backjump::ui {

Card::Card(const Theme& theme, const QString& name, const QString& title)
    : QDockWidget(title), theme_(theme) {
    setObjectName(name);
    setAccessibleName(title);
}

void Card::fill(Parts parts) {
    const Theme& theme = theme_;
    auto* body = new QWidget;
    body->setLayout(column(theme, {2, 0, 0}, {parts.content}));
    onTheme(theme, body, [body, &theme, bare = parts.bareHeight > 0] {
        body->setContentsMargins(0, bare ? theme.px(2) : 0, 0, theme.px(bare ? 2 : 5));
    });
    setWidget(body);
    setFocusProxy(parts.content);
    connect(&theme, &Theme::changed, this, qOverload<>(&QWidget::update));
    if (parts.bareHeight > 0) {
        onTheme(theme, this,
                [this, height = parts.bareHeight] { setFixedHeight(theme_.px(height) + 2 * theme_.px(2)); });
        setFeatures(NoDockWidgetFeatures);
        setTitleBarWidget(row(theme, {}, {}));
        return;
    }

    if (!parts.heading) {
        parts.heading = plainLabel(windowTitle());
        onTheme(theme, parts.heading,
                [heading = parts.heading, &theme] { heading->setFont(theme.sans(13, true)); });
    }
    QWidget* header = row(theme, {13, 3, 6}, {parts.heading, parts.middle});
    static_cast<QBoxLayout*>(header->layout())->setStretch(1, 1);
    if (parts.controls)
        header->layout()->addWidget(parts.controls);
    if (parts.closeButton) {
        QPushButton* button = iconButton(theme, "close", "Close this panel");
        connect(button, &QPushButton::clicked, this, &QWidget::close);
        header->layout()->addWidget(button);
    }
    // This makes all headers equally high, whether or not they hold controls.
    onTheme(theme, header, [heading = parts.heading, &theme] { heading->setFixedHeight(theme.px(28)); });
    setTitleBarWidget(header);
    if (onWayland())
        letCompositorDrag(*this);
}

void Card::setPointedAt(bool pointedAt) {
    pointedAt_ = pointedAt;
    update();
}

void Card::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    Canvas canvas(painter, theme_);
    const Colours& colours = theme_.colours();
    const double radius = isFloating() ? 0 : 8;
    canvas.fill(rect(), colours.card, radius);
    canvas.outline(rect(),
                   pointedAt_     ? colours.accent
                   : isFloating() ? colours.muted
                                  : colours.border,
                   radius, pointedAt_ ? 2 : 1 / theme_.scale());
}

void Card::contextMenuEvent(QContextMenuEvent* event) {
    auto* menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    menu->addAction("&Export as Picture…", this, &Card::exportWanted);
    if (features().testFlag(DockWidgetClosable)) {
        menu->addAction(isFloating() ? "&Dock" : "&Float", this, [this] {
            setFloating(!isFloating());
            // In the middle of the window, and not where the cards that close the gap would be under it.
            if (isFloating())
                move(parentWidget()->geometry().center() - rect().center());
        });
        menu->addAction("&Close Panel", this, &QWidget::close);
    }
    menu->popup(event->globalPos());
}

} // namespace backjump::ui
