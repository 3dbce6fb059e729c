#include "ui/window/view_menu.h"

#include "ui/panels/panel_table.h"

#include <QActionGroup>
#include <QApplication>
#include <QKeyEvent>
#include <QScreen>

namespace backjump::ui {
namespace {

/// As large as the type can be on that screen while a presentation's few panels still fit.
double presentationScale(QSizeF screen) {
    return std::min(screen.width() / 820, screen.height() / 590);
}

} // namespace

ViewMenu::ViewMenu(QMenu& menu, Workbench& window, Theme& theme, QWidget& menuBar, ToolStrip& tools)
    : QObject(&window), window_(window), theme_(theme), layout_(window.panels()), menuBar_(menuBar),
      tools_(tools) {
    addPanels(menu);
    fillBesideMenu(*menu.addMenu("Run &Beside It"), window.controller());
    menu.addSeparator();
    menu.addAction("Zoom &In", this, [&theme] { theme.setZoom(theme.zoom() + 0.1); })
        ->setShortcuts({Qt::CTRL | Qt::Key_Plus, Qt::CTRL | Qt::Key_Equal});
    menu.addAction("Zoom &Out", Qt::CTRL | Qt::Key_Minus, this,
                   [&theme] { theme.setZoom(theme.zoom() - 0.1); });
    menu.addAction("&Actual Size", Qt::CTRL | Qt::Key_0, this, [&] {
        theme.setZoom(1);
        window.controller().requests().showActualSize();
    });
    addThemes(*menu.addMenu("&Theme"));
    Motion& motion = window.controller().motion();
    QAction* moves = menu.addAction("&Motion", &motion, &Motion::setEnabled);
    moves->setCheckable(true);
    connect(&menu, &QMenu::aboutToShow, moves, [moves, &motion] { moves->setChecked(motion.enabled()); });
    menu.addSeparator();
    presentation_ = menu.addAction("&Presentation", Qt::CTRL | Qt::SHIFT | Qt::Key_P, this,
                                   [this](bool on) { setPresenting(on); });
    connect(&tools, &ToolStrip::leaveWanted, this, [this] { setPresenting(false); });
    presentation_->setCheckable(true);
    presentation_->setStatusTip("Full screen and large type. PageDown and PageUp step, and Esc leaves");
}

void ViewMenu::addPanels(QMenu& menu) {
    QMenu* goTo = menu.addMenu("&Go to");
    for (const Panel& panel : panelTable()) {
        if (panel.key != Qt::Key_unknown)
            goTo->addAction(panel.title, Qt::CTRL | panel.key, this,
                            [&panel, this] { layout_.reveal(panel.id)->setFocus(Qt::TabFocusReason); })
                ->setStatusTip("Show that panel, and give it the keyboard");
    }
    goTo->addAction("Step…", Qt::CTRL | Qt::Key_T, this,
                    [this] {
                        layout_.reveal(PanelId::Timeline)
                            ->findChild<QLineEdit*>("Step")
                            ->setFocus(Qt::TabFocusReason);
                    })
        ->setStatusTip("Type the number of a step to go to");
    menu.addSeparator();
    for (const Panel& panel : panelTable()) {
        Card* card = layout_.card(panel.id);
        if (!card->features().testFlag(QDockWidget::DockWidgetClosable) ||
            menu.actions().last()->text() == card->windowTitle())
            continue;
        QAction* action = menu.addAction(card->windowTitle(), this, [card, &panel, this](bool shown) {
            if (shown)
                layout_.reveal(panel.id);
            else
                card->close();
        });
        action->setCheckable(true);
        connect(&menu, &QMenu::aboutToShow, action, [=] { action->setChecked(card->isVisible()); });
    }
    menu.addAction("&Reset Layout", &layout_, &PanelLayout::arrange);
}

void ViewMenu::addThemes(QMenu& menu) {
    auto* group = new QActionGroup(this);
    for (const auto& [title, mode] : {std::pair{"As the &System", Theme::Mode::System},
                                      {"&Light", Theme::Mode::Light},
                                      {"&Dark", Theme::Mode::Dark}}) {
        QAction* action = group->addAction(menu.addAction(title, this, [this, chosen = mode] {
            theme_.setMode(chosen);
            emit themeChosen();
        }));
        action->setCheckable(true);
        connect(&menu, &QMenu::aboutToShow, action,
                [this, action, own = mode] { action->setChecked(theme_.mode() == own); });
    }
}

void ViewMenu::setPresenting(bool presenting, std::optional<QSize> size) {
    if (presenting == this->presenting())
        return;
    presentation_->setChecked(presenting);
    menuBar_.setVisible(!presenting);
    tools_.setPresenting(presenting);
    if (presenting) {
        zoomBefore_ = theme_.zoom();
        stateBefore_ = window_.windowState();
        layout_.setPresenting(true);
        theme_.setZoom(std::max(theme_.zoom(), presentationScale(size.value_or(window_.screen()->size())) *
                                                   theme_.zoom() / theme_.scale()));
        if (!size)
            window_.setWindowState(stateBefore_ | Qt::WindowFullScreen);
        qApp->installEventFilter(this);
    } else {
        qApp->removeEventFilter(this);
        theme_.setZoom(*std::exchange(zoomBefore_, std::nullopt));
        window_.layout()->activate();
        window_.setWindowState(stateBefore_);
        layout_.setPresenting(false);
    }
}

bool ViewMenu::eventFilter(QObject* watched, QEvent* event) {
    const auto* widget = qobject_cast<QWidget*>(watched);
    if (event->type() != QEvent::KeyPress || !widget || widget->window() != &window_)
        return false;
    // Caught before any widget, since a clicker must work wherever the focus is.
    const int key = static_cast<QKeyEvent*>(event)->key();
    if (key == Qt::Key_PageDown || key == Qt::Key_PageUp)
        emit clicked(key == Qt::Key_PageDown ? Direction::Forward : Direction::Backward);
    else if (key == Qt::Key_Escape && !qobject_cast<const QLineEdit*>(widget))
        setPresenting(false);
    else
        return false;
    return true;
}

} // namespace backjump::ui
