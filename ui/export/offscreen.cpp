#include "ui/export/offscreen.h"

#include "ui/panels/panel_table.h"
#include "ui/views/painted_view.h"

#include <QLayout>
#include <QLineEdit>
#include <QTabBar>

namespace backjump::ui {

Offscreen::Offscreen(const Theme& theme, QSize size, Radix radix, std::function<bool()> wanted)
    : Workbench(theme), poll_([wanted = std::move(wanted)] {
          if (!wanted())
              throw Cancelled();
      }) {
    controller().display().setRadix(radix);
    controller().motion().setEnabled(false);
    setAttribute(Qt::WA_DontShowOnScreen);
    setAttribute(Qt::WA_QuitOnClose, false);
    resize(size);
    setContentsMargins(0, theme.px(78), 0, 0); // The layout reckons with menus and a toolbar.
    show();
    panels().arrange();
}

void Offscreen::load(const Workspace& moment) {
    controller().open(moment);
    settleWholeRun(poll_);
}

void Offscreen::goTo(std::uint64_t step) {
    controller().session().goTo(step);
    settle(poll_);
}

std::vector<Card*> Offscreen::cardsOf(std::optional<PanelId> panel) {
    std::vector<Card*> cards = panel ? std::vector{panels().reveal(*panel)} : panels().cards();
    // Other tabs, and the frame of a field, would invite a click that does nothing.
    for (QTabBar* tabs : findChildren<QTabBar*>()) {
        for (int tab = 0; tab < tabs->count(); ++tab) {
            if (tab != tabs->currentIndex())
                tabs->setTabVisible(tab, false);
        }
    }
    for (QLineEdit* field : findChildren<QLineEdit*>())
        field->setFrame(false);
    settle(poll_);
    std::erase_if(cards, [](const Card* card) { return card->isHidden(); });
    return cards;
}

void Offscreen::arrangeBesideLesson(std::optional<PanelId> panel, bool hidesFuture) {
    constexpr int lessonTextWidth = 350; // As in resources/web/player.css
    controller().display().setHidesFuture(hidesFuture);
    panels().setLesson(true, panel);
    panels().lessonCard()->hide(); // A lesson's text is HTML on the page.
    resize(width() - lessonTextWidth, height());
}

void Offscreen::arrangeAsFigure(std::optional<PanelId> panel, bool hidesFuture) {
    controller().display().setHidesFuture(hidesFuture);
    panels().setPresenting(true);
    panels().setLesson(true, panel);
    panels().lessonCard()->hide();
    // It is made tall enough for the words, and for a card that stands under them.
    const bool hasLowerCard = panel && panelOf(*panel).shown == Panel::Shown::GivenRoom;
    resize(width(), height() + theme().px(hasLowerCard ? 130 : panel == PanelId::Timeline ? 40 : 0));
}

void Offscreen::narrow(const std::vector<Card*>& cards, int width) {
    layout()->setEnabled(false);
    for (Card* card : panels().cards()) {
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
    settle(poll_);
}

} // namespace backjump::ui
