#pragma once

#include "ui/controller/controller.h"
#include "ui/widgets/card.h"
#include "ui/widgets/widgets.h"

#include <QComboBox>
#include <QTreeWidget>

namespace backjump::ui {

/// Lists the breakpoints and watchpoints, and edits the selected one as the user types.
class BreakpointsPanel : public QWidget {
    Q_OBJECT

public:
    BreakpointsPanel(Controller& controller, const Theme& theme);
    void addWatch();

private:
    void connectEditor();
    void refill();
    void select(int id);
    void loadEditor();
    void storeEditor();
    const PlacedBreakpoint* selected() const;

    Controller& controller_;
    QTreeWidget* list_ = new QTreeWidget;
    QLabel* empty_;
    QWidget* editor_ = new QWidget;
    QComboBox* access_ = new QComboBox;
    QLineEdit* target_ = field("Watched word or bit", "T3, T3[2] or aux:5");
    QLineEdit* condition_ = field("Condition", "Only if, as in T3 > 9 && pass == 2");
    QComboBox* hitRule_ = new QComboBox;
    QLineEdit* hitCount_ = field("Hit count");
    ProseLabel* problem_ = new ProseLabel({}, QPalette::BrightText);
    QWidget* watchRow_;
    int shownId_ = 0;
};

Card::Parts makeBreakpointsCard(Controller& controller, const Theme& theme);

} // namespace backjump::ui
