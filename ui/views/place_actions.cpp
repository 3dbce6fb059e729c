#include "ui/views/place_actions.h"

#include <QMenu>

namespace backjump::ui {

void addPlaceActions(QMenu& menu, Controller& controller, const Anchor& anchor, PositionRange range) {
    const auto add = [&](const QString& title, const std::function<void()>& act) {
        menu.addAction(title, &controller, act)->setEnabled(controller.session().available());
    };
    add("&Run to Here", [=, &controller] { controller.runTo(anchor, Direction::Forward); });
    add("Run &Back to Here", [=, &controller] { controller.runTo(anchor, Direction::Backward); });
    menu.addSeparator();
    add(controller.breakpoints().at(range) ? "Remove Break&point" : "Set Break&point",
        [=, &controller] { controller.toggleBreakpoint(anchor); });
    add("Breakpoint with a &Condition…", [=, &controller] {
        const PlacedBreakpoint* there = controller.breakpoints().at(range);
        const int id = there ? there->breakpoint.id : controller.breakpoints().add({.target = anchor});
        controller.requests().editBreakpoint(id);
    });
    menu.addSeparator();
    addShortenAction(menu, controller);
}

void addShortenAction(QMenu& menu, Controller& controller) {
    menu.addAction("S&horten…", &controller,
                   [&controller] { controller.requests().analyse(AnalysisId::Shorten); });
}

} // namespace backjump::ui
