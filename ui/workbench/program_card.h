#pragma once

#include "ui/panels/beside/beside_frame.h"
#include "ui/widgets/card.h"
#include "ui/widgets/tab_strip.h"

#include <QLabel>
#include <QStackedWidget>

namespace backjump::ui {

/// The card whose tabs are the views of the program.
class ProgramCard : public QObject {
    Q_OBJECT

public:
    ProgramCard(Controller& controller, const Theme& theme, QObject* parent);

    Card* card() const { return card_; }
    /// Of a panel that is a tab. Those come first in the table.
    void showTab(PanelId tab) { tabs_->setCurrentIndex(static_cast<int>(tab)); }
    QWidget* page(PanelId tab) const { return pages_->widget(static_cast<int>(tab)); }
    /// In a lesson or a presentation the header is narrow, so a line of its own gives the length and the
    /// step.
    void setHeaded(bool headed);

signals:
    void findWanted();

private:
    void showSummary();

    Controller& controller_;
    QStackedWidget* pages_ = new QStackedWidget;
    TabStrip* tabs_;
    QLabel* summary_;
    BesideFrame* frame_;
    Card* card_;
    bool headed_ = false;
};

} // namespace backjump::ui
