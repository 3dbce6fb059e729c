#include "ui/export/stage.h"

#include "ui/views/painted_view.h"
#include "ui/workbench/panel_layout.h"

#include <QCoreApplication>
#include <QDeadlineTimer>
#include <QLayout>
#include <QLineEdit>
#include <QMenu>
#include <QTabBar>

namespace backjump::ui {
namespace {

constexpr int lessonTextWidth = 350; ///< As in resources/web/player.css

} // namespace

Stage::Stage(const Theme& theme, QSize size, Radix radix, std::function<bool()> wanted)
    : wanted_(std::move(wanted)) {
    controller_.setRadix(radix);
    controller_.motion().setEnabled(false);
    window_->setAttribute(Qt::WA_DontShowOnScreen);
    window_->setAttribute(Qt::WA_QuitOnClose, false);
    window_->resize(size);
    window_->setContentsMargins(0, theme.px(78), 0, 0); // The layout reckons with menus and a toolbar.
    // A lesson's text is HTML on the page, so this card is never drawn.
    panels_ = new PanelLayout(*window_, controller_, theme, *new QMenu(window_.get()),
                              new Card(theme, "lesson", "Lesson", {new QWidget}));
    window_->show();
    panels_->arrange();
    heartbeat_.start(20);
}

Stage::~Stage() {
    // Closing the panels would otherwise tell those that are still there.
    for (QObject* part :
         std::initializer_list<QObject*>{&controller_, &controller_.session(), &controller_.document(),
                                         &controller_.breakpoints(), &controller_.motion()})
        part->disconnect();
    window_->hide();
    qDeleteAll(panels_->cards());
}

void Stage::waitUntil(const std::function<bool()>& done) {
    for (QCoreApplication::processEvents(); wanted_();
         QCoreApplication::processEvents(QEventLoop::WaitForMoreEvents)) {
        if (done())
            return;
    }
    throw Cancelled();
}

void Stage::settle() {
    const QList<Job*> jobs = window_->findChildren<Job*>();
    // Twice, since a layout that has just changed may start more work.
    for (int round = 0; round < 2; ++round)
        waitUntil([&] { return controller_.settled() && std::ranges::none_of(jobs, &Job::running); });
}

void Stage::open(const Workspace& moment) {
    controller_.open(moment);
    settle();
    if (controller_.document().state() == Document::State::Faulty)
        throw CompileError(controller_.document().compilation().diagnostics);
    if (const QString obstacle = controller_.obstacle(); !obstacle.isEmpty())
        throw FileError("The program cannot run", obstacle);
}

void Stage::goTo(std::uint64_t step) {
    controller_.session().goTo(step);
    settle();
}

std::vector<Card*> Stage::dressedCards() {
    // The timeline is the same in every picture only if the end of the run is known.
    const QDeadlineTimer patience(3000);
    waitUntil([&] { return controller_.session().extent().end || patience.hasExpired(); });
    // Other tabs, and the frame of a field, would invite a click that does nothing.
    for (QTabBar* tabs : window_->findChildren<QTabBar*>()) {
        for (int tab = 0; tab < tabs->count(); ++tab) {
            if (tab != tabs->currentIndex())
                tabs->setTabVisible(tab, false);
        }
    }
    for (QLineEdit* field : window_->findChildren<QLineEdit*>())
        field->setFrame(false);
    settle();
    std::vector<Card*> cards = panels_->cards();
    std::erase_if(cards, [](const Card* card) { return card->isHidden(); });
    return cards;
}

std::vector<Card*> Stage::show(const QString& panel) {
    if (panel == "window")
        return dressedCards();
    Card* card = panels_->reveal(panel);
    dressedCards();
    return {card};
}

std::vector<Card*> Stage::showBesideLesson(const QString& panel, bool hidesFuture) {
    controller_.setHidesFuture(hidesFuture);
    panels_->setLesson(true, panel);
    panels_->card("lesson")->hide();
    window_->resize(window_->width() - lessonTextWidth, window_->height());
    return dressedCards();
}

void Stage::narrow(const std::vector<Card*>& cards, int width) {
    window_->layout()->setEnabled(false);
    for (Card* card : panels_->cards()) {
        if (std::ranges::find(cards, card) == cards.end()) {
            card->hide();
            continue;
        }
        // A view of fixed height holds a sentence, which now takes more lines.
        int height = card->height();
        for (PaintedView* view : card->findChildren<PaintedView*>()) {
            if (const int lines = view->height();
                card->maximumHeight() == card->height() && view->isVisible()) {
                view->setFixedHeight(lines * 5 / 2);
                height += view->height() - lines;
            }
        }
        card->setFixedSize(width, height);
    }
    settle();
}

} // namespace backjump::ui
