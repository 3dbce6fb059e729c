#pragma once

#include "ui/common/card.h"
#include "ui/common/tab_strip.h"
#include "ui/sequence/sequence_panel.h"
#include "ui/source/source_panel.h"

#include <QStackedWidget>

namespace backjump::ui {

/// The card with the Sequence and Source tabs, and the Edit menu that acts on them.
class ProgramCard : public QObject {
    Q_OBJECT

public:
    ProgramCard(Controller& controller, const Theme& theme, QMenu& editMenu, QObject* parent);

    Card* card() const { return card_; }
    void showTab(bool source) { tabs_->setCurrentIndex(source ? 1 : 0); }

private:
    void fillEditMenu(QMenu& menu);
    void showSummary();
    void find();

    Controller& controller_;
    TabStrip* tabs_;
    QLabel* summary_;
    SequencePanel* sequence_;
    SourcePanel* source_;
    Card* card_;
};

} // namespace backjump::ui
