#pragma once

#include "ui/workbench/program_card.h"

#include <QMainWindow>
#include <set>

namespace backjump::ui {

struct Panel;

/// The cards of the main window, and the ways that they are arranged.
class PanelLayout : public QObject {
    Q_OBJECT

public:
    PanelLayout(QMainWindow& window, Controller& controller, const Theme& theme);

    const std::vector<Card*>& cards() const { return cards_; }
    Card* card(PanelId panel) const { return cardOfPanel_[static_cast<std::size_t>(panel)]; }
    ProgramCard& program() const { return *program_; }
    /// Empty, until a lesson fills it.
    Card* lessonCard() const { return lesson_; }
    /// Shows the card, on the right tab and in front.
    Card* reveal(PanelId panel);

    /// The default arrangement for the window's present size.
    void arrange();
    /// The cards are about to get other sizes.
    bool isRefitting() const { return refit_.isActive(); }
    /// The user's own arrangement, even during a lesson or a presentation.
    QVariant save() const;
    void restore(const QVariant& saved);
    /// Call once the window is on screen.
    void showFloatingCards();

    /// Few cards, for a lesson or a presentation. The user's arrangement comes back when both are over.
    void setLesson(bool open, std::optional<PanelId> pointedAt = {});
    void setPresenting(bool presenting);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void refit();
    void restoreState(const QByteArray& state);
    void applyState(const QByteArray& state);
    bool isShownByDefault(const Panel& panel) const;
    /// Of the width that the lesson leaves, in percent.
    int programShare() const;
    void resizeCards();
    void changeMode();
    void followProgram();
    std::set<PanelId> wantedBelow() const;
    /// Shows and hides the cards under the registers, if others are wanted than were.
    void placeLowerCards();
    std::set<PanelId> closedBelow() const;

    QMainWindow& window_;
    const Theme& theme_;
    Controller& controller_;
    ProgramCard* program_;
    Card* lesson_;
    std::vector<Card*> cards_;
    std::vector<Card*> cardOfPanel_;
    bool inLesson_ = false;
    bool presenting_ = false;
    std::vector<PanelId> fitting_{PanelId::Loop,
                                  PanelId::Multiplication}; ///< The program, the most telling first
    std::optional<PanelId> pointedAt_;                      ///< By the lesson's page
    std::optional<PanelId> lowerCard_; ///< The one that is asked for when there is room for one only
    bool asksWhy_ = false;             ///< Then that card has the row, with Cases if that was there.
    std::set<PanelId> below_;          ///< As they were last placed
    std::set<PanelId> closed_;         ///< By the user, so they do not come back by themselves
    QByteArray ownState_;              ///< Set aside during a lesson or a presentation
    /// Until the user drags something, the cards keep their proportions whatever the size and the zoom.
    bool sizedByUser_ = false;
    QByteArray restored_;
    QElapsedTimer sinceRestore_;
    QTimer refit_;
};

} // namespace backjump::ui
