#pragma once

#include "ui/views/run_heading.h"
#include "ui/widgets/widgets.h"

#include <QStackedWidget>

namespace backjump::ui {

/// Goes round the views of the program. With a second program, it puts that one's Sequence or Formula beside
/// them, gives each a heading and a bar for its length, and says how the two are kept together.
class BesideFrame : public QWidget {
public:
    BesideFrame(Controller& controller, const Theme& theme, QWidget* views);

    void setTab(PanelId tab);
    /// Then the program has its heading even when it stands alone.
    void setHeaded(bool headed);

private:
    QWidget* makeSide(Controller& side, RunHeading* heading, QWidget* views);
    void showSides();
    void showState();

    Controller& controller_;
    const Theme& theme_;
    RunHeading* heading_;
    QBoxLayout* sides_;
    ProseLabel* note_ = new ProseLabel;
    std::vector<QWidget*> bars_;
    PanelId tab_ = PanelId::Sequence;
    bool headed_ = false;
    // Made when first needed
    QWidget* secondSide_ = nullptr;
    RunHeading* secondHeading_ = nullptr;
    QStackedWidget* secondViews_ = nullptr;
};

/// Whenever it is about to show, it is filled with what can stand beside the program.
void fillBesideMenu(QMenu& menu, Controller& controller);

} // namespace backjump::ui
