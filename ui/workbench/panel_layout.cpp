#include "ui/workbench/panel_layout.h"

#include "core/debug/long_multiplication.h"
#include "ui/panels/panel_table.h"

#include <QApplication>
#include <QMouseEvent>

namespace backjump::ui {
namespace {

constexpr int layoutVersion = 1;
constexpr int breakpointsHeight = 170;
constexpr int lowerCardHeight = 140;
constexpr std::size_t mostWordsOverACard = 10;

bool isTab(PanelId panel) {
    return panelOf(panel).side == Panel::Side::Tab;
}

/// For a hidden window that is maximised, Qt keeps a copy of a restored arrangement, and applies it at a
/// later resize. The copy points at freed memory once a card has moved, so such a window is restored as a
/// normal one.
bool restoreDocks(QMainWindow& window, const QByteArray& state) {
    const Qt::WindowStates before = window.windowState();
    if (!window.isVisible())
        window.setWindowState(Qt::WindowNoState);
    const bool restored = window.restoreState(state, layoutVersion);
    window.setWindowState(before);
    return restored;
}

} // namespace

PanelLayout::PanelLayout(QMainWindow& window, Controller& controller, const Theme& theme)
    : QObject(&window), window_(window), theme_(theme), controller_(controller),
      program_(new ProgramCard(controller, theme, this)), lesson_(new Card(theme, "lesson", "Lesson")),
      cards_{program_->card()} {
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
    connect(&controller.session(), &Session::programChanged, this, &PanelLayout::followProgram);
    connect(&controller.display(), &DisplayOptions::changed, this, [this] {
        placeLowerCards();
        refit_.start();
    });
    connect(&controller.beside(), &Beside::chosen, this, [this] {
        placeLowerCards();
        // Two sequences need more room than the user is likely to have given to one.
        if (sizedByUser_ && controller_.beside().isSet())
            window_.resizeDocks({program_->card()}, {window_.width() * programShare() / 100}, Qt::Horizontal);
        refit_.start();
    });
    connect(&controller.exercise(), &CurrentExercise::changed, this, &PanelLayout::placeLowerCards);
    connect(&controller.why(), &WhyTree::changed, this, [this, wasOpen = false]() mutable {
        if (std::exchange(wasOpen, controller_.why().isOpen()) && !wasOpen) {
            asksWhy_ = false;
            placeLowerCards();
        }
    });
    arrange();
}

Card* PanelLayout::reveal(PanelId panel) {
    Card* wanted = card(panel);
    if (panelOf(panel).shown == Panel::Shown::GivenRoom && wanted->isHidden()) {
        if (panel != PanelId::Why && !ownState_.isEmpty())
            lowerCard_ = panel;
        asksWhy_ = panel == PanelId::Why && !wanted->isFloating();
        placeLowerCards();
        refit_.start();
    }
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

void PanelLayout::followProgram() {
    if (const Snapshot& snapshot = controller_.session().snapshot()) {
        using enum PanelId;
        fitting_ = LongMultiplication::recognise(snapshot.program()) ? std::vector{Loop, Multiplication}
                   : snapshot.program().loops().empty()              ? std::vector{Cases}
                                                                     : std::vector{Loop, Cases};
        placeLowerCards();
    }
    refit_.start();
}

std::set<PanelId> PanelLayout::wantedBelow() const {
    // The cases stay beside the answer, so that the next one is a click away.
    if (asksWhy_)
        return below_.contains(PanelId::Cases) ? std::set{PanelId::Cases, PanelId::Why}
                                               : std::set{PanelId::Why};
    if (inLesson_ || presenting_) {
        if (lowerCard_ || controller_.exercise().isSet())
            return {lowerCard_.value_or(PanelId::Cases)};
        // The room goes to the panel that the page points at. A page that points at the timeline hides
        // nothing, so a table of passes could answer its question.
        const Snapshot& now = controller_.session().snapshot();
        const bool hasManyWords = now && now.program().words().size() > mostWordsOverACard;
        const bool needsRoom = pointedAt_ && (presenting_ || pointedAt_ == PanelId::Timeline ||
                                              (pointedAt_ == PanelId::Registers && hasManyWords));
        const bool isEmpty = fitting_.front() == PanelId::Cases && controller_.display().hidesFuture();
        return needsRoom || isEmpty ? std::set<PanelId>() : std::set{fitting_.front()};
    }
    // Beside two sequences there is room for only one of these panels.
    std::set<PanelId> wanted(fitting_.begin(),
                             controller_.beside().isSet() ? fitting_.begin() + 1 : fitting_.end());
    std::erase_if(wanted, [this](PanelId panel) { return closed_.contains(panel); });
    return wanted;
}

std::set<PanelId> PanelLayout::closedBelow() const {
    std::set<PanelId> closed = closed_;
    if (ownState_.isEmpty()) {
        closed.insert(below_.begin(), below_.end());
        std::erase_if(closed,
                      [this](PanelId panel) { return !card(panel)->isHidden() || panel == PanelId::Why; });
    }
    return closed;
}

void PanelLayout::placeLowerCards() {
    closed_ = closedBelow();
    if (wantedBelow() == below_)
        return;
    below_ = wantedBelow();
    // The row keeps its height, as long as it is never empty.
    for (const bool shown : {true, false}) {
        for (const Panel& panel : panelTable()) {
            if (panel.shown == Panel::Shown::GivenRoom && below_.contains(panel.id) == shown &&
                !card(panel.id)->isFloating())
                card(panel.id)->setVisible(shown);
        }
    }
    refit_.start();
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
    if (watched == card(PanelId::Why) && event->type() == QEvent::Close) {
        asksWhy_ = false;
        controller_.why().close();
        placeLowerCards();
    }
    // A drag on the window itself moves a separator, and one on a card moves the card.
    const bool drags = event->type() == QEvent::MouseMove &&
                       static_cast<QMouseEvent*>(event)->buttons().testFlag(Qt::LeftButton);
    if (drags && ownState_.isEmpty())
        sizedByUser_ = true;
    if ((watched == &window_ || watched == window_.menuWidget()) && event->type() == QEvent::Resize)
        refit_.start();
    // The words need another height.
    if (watched == card(PanelId::Registers) && event->type() == QEvent::LayoutRequest)
        refit_.start();
    // A maximised window gets its size only after it is shown, however long its program took to load.
    if (watched == &window_ && event->type() == QEvent::Show && !event->spontaneous() &&
        sinceRestore_.isValid())
        sinceRestore_.start();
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
    if (ownState_.isEmpty())
        closed_.clear();
    below_ = wantedBelow();
    for (const Panel& panel : panelTable())
        card(panel.id)->setVisible(isShownByDefault(panel));
    resizeCards();
}

bool PanelLayout::isShownByDefault(const Panel& panel) const {
    switch (panel.shown) {
    case Panel::Shown::Always: return true;
    case Panel::Shown::UnlessPresenting: return !presenting_ || pointedAt_ == panel.id;
    case Panel::Shown::GivenRoom: return below_.contains(panel.id);
    case Panel::Shown::OnRequest: break;
    }
    return false;
}

int PanelLayout::programShare() const {
    if (controller_.beside().isSet())
        return inLesson_ ? 66 : 58;
    if (!inLesson_)
        return presenting_ ? 44 : 39;
    // Beside a lesson, Cases and Why fit side by side only if the program makes room.
    if (below_.contains(PanelId::Why))
        return 36;
    return pointedAt_ && isTab(*pointedAt_) ? 56 : 46;
}

void PanelLayout::resizeCards() {
    window_.layout()->activate();
    const int lesson =
        lesson_->isHidden() ? 0 : std::min(theme_.px(350), window_.width() * (presenting_ ? 28 : 31) / 100);
    const int width = window_.width() - lesson;
    const int program = width * programShare() / 100;
    const int timeline = theme_.px(controller_.display().hidesFuture()  ? 40
                                   : window_.height() >= theme_.px(800) ? 112
                                   : window_.height() >= theme_.px(540) ? 98
                                                                        : 80);
    const auto docked = [this](PanelId panel) {
        return !card(panel)->isHidden() && !card(panel)->isFloating();
    };
    const int above = window_.menuWidget() ? window_.menuWidget()->height() : window_.contentsMargins().top();
    const int upper = window_.height() - above - (docked(PanelId::Timeline) ? timeline : 0) - theme_.px(62);
    // The words come before the card under them, up to a point. They have more than they need only once a
    // card that a page points at has enough.
    const int roomy = std::min({upper * 53 / 100, theme_.px(400),
                                lowerCard_ && lowerCard_ == pointedAt_ ? upper - theme_.px(330) : upper});
    const int registers = std::max(
        roomy, std::min(card(PanelId::Registers)->sizeHint().height(), upper - theme_.px(lowerCardHeight)));
    constexpr std::array lowerRow{PanelId::Loop, PanelId::Multiplication, PanelId::Cases, PanelId::Why};
    const auto firstDocked = std::ranges::find_if(lowerRow, docked);
    Card* lower = card(firstDocked == lowerRow.end() ? PanelId::Loop : *firstDocked);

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
    if (std::ranges::count_if(lowerRow, docked) > 1) {
        const int loop = docked(PanelId::Multiplication) ? 56 : 44;
        const int why = inLesson_ ? 64 : 80;
        const int parts = (docked(PanelId::Loop) ? loop : 0) + (docked(PanelId::Multiplication) ? 44 : 0) +
                          (docked(PanelId::Cases) ? 56 : 0) + (docked(PanelId::Why) ? why : 0);
        share(Qt::Horizontal, {{card(PanelId::Loop), (width - program) * loop / parts},
                               {card(PanelId::Multiplication), (width - program) * 44 / parts},
                               {card(PanelId::Cases), (width - program) * 56 / parts},
                               {card(PanelId::Why), (width - program) * why / parts}});
    }
    if (docked(PanelId::Breakpoints))
        share(Qt::Vertical, {{program_->card(), upper - theme_.px(breakpointsHeight)},
                             {card(PanelId::Breakpoints), theme_.px(breakpointsHeight)}});
    share(Qt::Vertical, {{card(PanelId::Registers), firstDocked == lowerRow.end() ? upper : registers},
                         {lower, upper - registers}});
    share(Qt::Vertical, {{card(PanelId::Timeline), timeline}});
}

QVariant PanelLayout::save() const {
    QStringList closed;
    for (const PanelId panel : closedBelow())
        closed << panelOf(panel).name;
    return QVariantList{ownState_.isEmpty() ? window_.saveState(layoutVersion) : ownState_, sizedByUser_,
                        closed};
}

void PanelLayout::restore(const QVariant& saved) {
    const QVariantList parts = saved.toList();
    sizedByUser_ = parts.value(1).toBool();
    QByteArray state = parts.value(0).toByteArray();
    closed_.clear();
    for (const QString& name : parts.value(2).toStringList()) {
        if (const std::optional<PanelId> panel = panelNamed(name))
            closed_.insert(*panel);
    }
    // An arrangement from before there were Cases and Why has no place for them.
    if (parts.size() < 3 && restoreDocks(window_, state)) {
        const auto isDocked = [this](PanelId panel) { return !card(panel)->isFloating(); };
        const PanelId host = isDocked(PanelId::Multiplication) ? PanelId::Multiplication
                             : isDocked(PanelId::Loop)         ? PanelId::Loop
                                                               : PanelId::Registers;
        for (const PanelId panel : {PanelId::Why, PanelId::Cases})
            window_.splitDockWidget(card(host), card(panel), Qt::Horizontal);
        for (const PanelId panel : {PanelId::Loop, PanelId::Multiplication}) {
            if (card(panel)->isHidden())
                closed_.insert(panel);
        }
        state = window_.saveState(layoutVersion);
    }
    restoreState(state);
}

void PanelLayout::restoreState(const QByteArray& state) {
    restored_ = state;
    sinceRestore_.start();
    applyState(state);
    refit_.start();
}

void PanelLayout::applyState(const QByteArray& state) {
    if (!restoreDocks(window_, state))
        arrange();
    card(PanelId::Explanation)->show();
    lesson_->hide();
    below_ = wantedBelow();
    for (const Panel& panel : panelTable()) {
        if (panel.shown == Panel::Shown::GivenRoom && !card(panel.id)->isFloating())
            card(panel.id)->setVisible(below_.contains(panel.id));
    }
}

void PanelLayout::changeMode() {
    program_->setHeaded(inLesson_ || presenting_);
    if (!inLesson_ && !presenting_) {
        restoreState(std::exchange(ownState_, {}));
        return;
    }
    closed_ = closedBelow();
    if (ownState_.isEmpty())
        ownState_ = window_.saveState(layoutVersion);
    arrange();
}

void PanelLayout::setLesson(bool open, std::optional<PanelId> pointedAt) {
    const bool changes = std::exchange(inLesson_, open) != open;
    lowerCard_ =
        pointedAt && panelOf(*pointedAt).shown == Panel::Shown::GivenRoom && *pointedAt != PanelId::Why
            ? pointedAt
            : std::nullopt;
    asksWhy_ = false;
    pointedAt_ = open ? pointedAt : std::nullopt;
    changes ? changeMode() : placeLowerCards();
    if (presenting_)
        card(PanelId::Timeline)->setVisible(pointedAt_ == PanelId::Timeline);
    refit_.start();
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
