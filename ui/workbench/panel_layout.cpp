#include "ui/workbench/panel_layout.h"

#include "ui/panels/panel_table.h"

#include <QApplication>
#include <QMouseEvent>

namespace backjump::ui {
namespace {

constexpr int layoutVersion = 1;
constexpr int breakpointsHeight = 170;
constexpr int lowerCardHeight = 140;

bool isTab(PanelId panel) {
    return panelOf(panel).side == Panel::Side::Tab;
}

} // namespace

PanelLayout::PanelLayout(QMainWindow& window, Controller& controller, const Theme& theme)
    : QObject(&window), window_(window), theme_(theme), program_(new ProgramCard(controller, theme, this)),
      lesson_(new Card(theme, "lesson", "Lesson")), cards_{program_->card()} {
    for (const Panel& panel : panelTable()) {
        if (!isTab(panel.id))
            cards_.emplace_back(new Card(theme, panel.name, panel.title))
                ->fill(panel.make(controller, theme));
        cardOfPanel_.push_back(isTab(panel.id) ? program_->card() : cards_.back());
    }
    cards_.push_back(lesson_);
    // Tabs of Qt's own would not suit the cards, and nesting gives every other arrangement.
    window.setDockOptions(QMainWindow::AllowNestedDocks);
    connect(&controller.requests(), &Requests::panelWanted, this, &PanelLayout::reveal);
    window.installEventFilter(this);
    for (Card* each : cards_)
        each->installEventFilter(this);
    refit_.setSingleShot(true);
    connect(&refit_, &QTimer::timeout, this, &PanelLayout::refit);
    connect(&theme, &Theme::changed, &refit_, qOverload<>(&QTimer::start));
    connect(&controller.session(), &Session::programChanged, &refit_, qOverload<>(&QTimer::start));
    arrange();
}

Card* PanelLayout::reveal(PanelId panel) {
    Card* wanted = card(panel);
    if (isTab(panel))
        program_->showTab(panel);
    if (wanted->isHidden()) {
        wanted->show();
        if (panel == PanelId::Breakpoints && !wanted->isFloating()) {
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
    if ((watched == &window_ || watched == window_.menuWidget()) && event->type() == QEvent::Resize)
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
    window_.addDockWidget(Qt::LeftDockWidgetArea, lesson_);
    window_.splitDockWidget(lesson_, program_->card(), Qt::Horizontal);
    for (const Panel& panel : panelTable()) {
        if (panel.side == Panel::Side::Bottom)
            window_.addDockWidget(Qt::BottomDockWidgetArea, card(panel.id));
        else if (panel.side != Panel::Side::Tab)
            window_.splitDockWidget(card(panel.neighbour), card(panel.id),
                                    panel.side == Panel::Side::Right ? Qt::Horizontal : Qt::Vertical);
    }
    lesson_->setVisible(inLesson_);
    for (const Panel& panel : panelTable())
        card(panel.id)->setVisible(isShownByDefault(panel));
    resizeCards();
}

bool PanelLayout::isShownByDefault(const Panel& panel) const {
    switch (panel.shown) {
    case Panel::Shown::Always: return true;
    case Panel::Shown::UnlessPresenting: return !presenting_ || inLesson_;
    case Panel::Shown::GivenRoom: return !(inLesson_ || presenting_) || lowerCard_ == panel.id;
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
    const auto docked = [this](PanelId panel) {
        return !card(panel)->isHidden() && !card(panel)->isFloating();
    };
    const int upper =
        window_.height() - (docked(PanelId::Timeline) ? timeline : 0) - theme_.px(presenting_ ? 110 : 140);
    // The words come before the card under them, up to a point.
    const int registers =
        std::max(std::min(upper * 53 / 100, theme_.px(400)),
                 std::min(card(PanelId::Registers)->sizeHint().height(), upper - theme_.px(lowerCardHeight)));
    Card* lower = card(docked(PanelId::Loop) ? PanelId::Loop : PanelId::Multiplication);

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
          {{lesson_, lesson}, {program_->card(), program}, {card(PanelId::Registers), width - program}});
    if (docked(PanelId::Loop) && docked(PanelId::Multiplication))
        share(Qt::Horizontal, {{card(PanelId::Loop), (width - program) * 56 / 100},
                               {card(PanelId::Multiplication), (width - program) * 44 / 100}});
    if (docked(PanelId::Breakpoints))
        share(Qt::Vertical, {{program_->card(), upper - theme_.px(breakpointsHeight)},
                             {card(PanelId::Breakpoints), theme_.px(breakpointsHeight)}});
    share(Qt::Vertical, {{card(PanelId::Registers), registers}, {lower, upper - registers}});
    share(Qt::Vertical, {{card(PanelId::Timeline), timeline}});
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
    card(PanelId::Explanation)->show();
    lesson_->hide();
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

void PanelLayout::setLesson(bool open, std::optional<PanelId> pointedAt) {
    const PanelId lower =
        pointedAt && panelOf(*pointedAt).shown == Panel::Shown::GivenRoom ? *pointedAt : PanelId::Loop;
    const bool changes = open != inLesson_ || (open && lower != lowerCard_);
    inLesson_ = open;
    lowerCard_ = lower;
    if (changes)
        changeMode();
    if (open)
        program_->showTab(pointedAt && isTab(*pointedAt) ? *pointedAt : PanelId::Sequence);
    const Card* pointed = open && pointedAt ? reveal(*pointedAt) : nullptr;
    for (Card* each : cards_)
        each->setPointedAt(each == pointed);
}

void PanelLayout::setPresenting(bool presenting) {
    presenting_ = presenting;
    changeMode();
}

} // namespace backjump::ui
