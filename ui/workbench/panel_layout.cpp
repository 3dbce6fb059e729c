#include "ui/workbench/panel_layout.h"

#include "ui/panels/panel_table.h"
#include "ui/window/edit_menu.h"

#include <QApplication>
#include <QMouseEvent>

namespace backjump::ui {
namespace {

constexpr int layoutVersion = 1;
constexpr int breakpointsHeight = 170;
constexpr int lowerCardHeight = 140;

bool isTab(const QString& name) {
    const Panel* panel = findPanel(name);
    return panel && panel->side == Panel::Side::Tab;
}

} // namespace

PanelLayout::PanelLayout(QMainWindow& window, Controller& controller, const Theme& theme, QMenu& editMenu,
                         Card* lesson)
    : QObject(&window), window_(window), theme_(theme), program_(new ProgramCard(controller, theme, this)),
      cards_{program_->card()} {
    for (const Panel& panel : panelTable()) {
        if (panel.side != Panel::Side::Tab)
            cards_.push_back(new Card(theme, panel.name, panel.title, panel.make(controller, theme)));
    }
    cards_.push_back(lesson);
    fillEditMenu(editMenu, controller, *program_);
    // Tabs of Qt's own would not suit the cards, and nesting gives every other arrangement.
    window.setDockOptions(QMainWindow::AllowNestedDocks);
    connect(&controller, &Controller::panelWanted, this, &PanelLayout::reveal);
    window.installEventFilter(this);
    for (Card* each : cards_)
        each->installEventFilter(this);
    refit_.setSingleShot(true);
    connect(&refit_, &QTimer::timeout, this, &PanelLayout::refit);
    connect(&theme, &Theme::changed, &refit_, qOverload<>(&QTimer::start));
    connect(&controller.session(), &Session::programChanged, &refit_, qOverload<>(&QTimer::start));
    arrange();
}

Card* PanelLayout::card(const QString& name) const {
    const auto found = std::ranges::find(cards_, isTab(name) ? "program" : name, &QObject::objectName);
    return found == cards_.end() ? nullptr : *found;
}

Card* PanelLayout::reveal(const QString& name) {
    Card* wanted = card(name);
    if (isTab(name))
        program_->showTab(name);
    if (wanted->isHidden()) {
        wanted->show();
        if (name == "breakpoints" && !wanted->isFloating()) {
            window_.layout()->activate();
            window_.resizeDocks({wanted}, {theme_.px(breakpointsHeight)}, Qt::Vertical);
        }
    }
    if (wanted->isFloating()) {
        wanted->raise();
        wanted->activateWindow();
    } else if (qobject_cast<Card*>(QApplication::activeWindow())) {
        window_.activateWindow();
    }
    return wanted;
}

void PanelLayout::showFloatingCards() {
    // One that was shown before the window has no window to stay in front of, until it is shown again.
    for (Card* each : cards_) {
        if (each->isFloating() && !each->isHidden()) {
            each->hide();
            each->show();
            each->raise();
        }
    }
}

bool PanelLayout::eventFilter(QObject* watched, QEvent* event) {
    // A drag on the window itself moves a separator, and one on a card moves the card.
    const bool drags = event->type() == QEvent::MouseMove &&
                       static_cast<QMouseEvent*>(event)->buttons().testFlag(Qt::LeftButton);
    if (drags && ownState_.isEmpty())
        sizedByUser_ = true;
    if (watched == &window_ && event->type() == QEvent::Resize)
        refit_.start();
    return false;
}

void PanelLayout::refit() {
    if (!sizedByUser_ || !ownState_.isEmpty())
        resizeCards();
    else if (sinceRestore_.isValid() && sinceRestore_.elapsed() < 1000)
        applyState(restored_); // The window was still on its way back from full screen.
}

void PanelLayout::arrange() {
    sizedByUser_ = sizedByUser_ && !ownState_.isEmpty();
    for (Card* each : cards_) {
        each->setFloating(false);
        window_.removeDockWidget(each);
    }
    window_.addDockWidget(Qt::LeftDockWidgetArea, card("lesson"));
    window_.splitDockWidget(card("lesson"), card("program"), Qt::Horizontal);
    for (const Panel& panel : panelTable()) {
        if (panel.side == Panel::Side::Bottom)
            window_.addDockWidget(Qt::BottomDockWidgetArea, card(panel.name));
        else if (panel.side != Panel::Side::Tab)
            window_.splitDockWidget(card(panel.neighbour), card(panel.name),
                                    panel.side == Panel::Side::Right ? Qt::Horizontal : Qt::Vertical);
    }
    card("lesson")->setVisible(inLesson_);
    for (const Panel& panel : panelTable())
        card(panel.name)->setVisible(isShownByDefault(panel));
    resizeCards();
}

bool PanelLayout::isShownByDefault(const Panel& panel) const {
    switch (panel.shown) {
    case Panel::Shown::Always: return true;
    case Panel::Shown::UnlessPresenting: return !presenting_ || inLesson_;
    case Panel::Shown::GivenRoom: return !(inLesson_ || presenting_) || lowerCard_ == panel.name;
    case Panel::Shown::OnRequest: break;
    }
    return false;
}

void PanelLayout::resizeCards() {
    window_.layout()->activate();
    const int lesson = inLesson_ ? std::min(theme_.px(350), window_.width() * 31 / 100) : 0;
    const int width = window_.width() - lesson;
    const int program = width * (inLesson_ ? 46 : presenting_ ? 44 : 39) / 100;
    const int timeline = theme_.px(window_.height() >= theme_.px(800)   ? 112
                                   : window_.height() >= theme_.px(540) ? 98
                                                                        : 80);
    const int upper =
        window_.height() - (card("timeline")->isHidden() ? 0 : timeline) - theme_.px(presenting_ ? 110 : 140);
    // The words come before the card under them, up to a point.
    const int registers =
        std::max(std::min(upper * 53 / 100, theme_.px(400)),
                 std::min(card("registers")->sizeHint().height(), upper - theme_.px(lowerCardHeight)));
    Card* lower = card(card("loop")->isHidden() ? "multiplication" : "loop");

    const auto share = [this](Qt::Orientation orientation,
                              std::initializer_list<std::pair<Card*, int>> sizes) {
        QList<QDockWidget*> docks;
        QList<int> lengths;
        for (const auto& [each, length] : sizes) {
            if (!each->isHidden() && !each->isFloating()) {
                docks << each;
                lengths << length;
            }
        }
        window_.resizeDocks(docks, lengths, orientation);
    };
    share(Qt::Horizontal,
          {{card("lesson"), lesson}, {card("program"), program}, {card("registers"), width - program}});
    if (!card("loop")->isHidden() && !card("multiplication")->isHidden())
        share(Qt::Horizontal, {{card("loop"), (width - program) * 56 / 100},
                               {card("multiplication"), (width - program) * 44 / 100}});
    if (!card("breakpoints")->isHidden())
        share(Qt::Vertical, {{card("program"), upper - theme_.px(breakpointsHeight)},
                             {card("breakpoints"), theme_.px(breakpointsHeight)}});
    share(Qt::Vertical, {{card("registers"), registers}, {lower, upper - registers}});
    share(Qt::Vertical, {{card("timeline"), timeline}});
}

QVariant PanelLayout::save() const {
    return QVariantList{ownState_.isEmpty() ? window_.saveState(layoutVersion) : ownState_, sizedByUser_};
}

void PanelLayout::restore(const QVariant& saved) {
    sizedByUser_ = saved.toList().value(1).toBool();
    restoreState(saved.toList().value(0).toByteArray());
}

void PanelLayout::restoreState(const QByteArray& state) {
    restored_ = state;
    sinceRestore_.start();
    applyState(state);
    refit_.start();
}

void PanelLayout::applyState(const QByteArray& state) {
    if (!window_.restoreState(state, layoutVersion))
        arrange();
    card("explanation")->show();
    card("lesson")->hide();
}

void PanelLayout::changeMode() {
    if (!inLesson_ && !presenting_) {
        restoreState(std::exchange(ownState_, {}));
        return;
    }
    if (ownState_.isEmpty())
        ownState_ = window_.saveState(layoutVersion);
    arrange();
}

void PanelLayout::setLesson(bool open, const QString& pointedAt) {
    const Panel* panel = findPanel(pointedAt);
    const QString lower = panel && panel->shown == Panel::Shown::GivenRoom ? pointedAt : "loop";
    const bool changes = open != inLesson_ || (open && lower != lowerCard_);
    inLesson_ = open;
    lowerCard_ = lower;
    if (changes)
        changeMode();
    if (open)
        program_->showTab(isTab(pointedAt) ? pointedAt : "sequence");
    const Card* pointed = open && !pointedAt.isEmpty() ? reveal(pointedAt) : nullptr;
    for (Card* each : cards_)
        each->setPointedAt(each == pointed);
}

void PanelLayout::setPresenting(bool presenting) {
    presenting_ = presenting;
    changeMode();
}

} // namespace backjump::ui
