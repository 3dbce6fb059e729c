#include "ui/toolbar/debug_actions.h"

#include "ui/theme/theme.h"
#include "ui/widgets/keys.h"
#include "ui/widgets/widgets.h"

namespace backjump::ui {

DebugActions::DebugActions(Controller& controller, QMenu& menu, QObject* parent)
    : QObject(parent), controller_(controller), menu_(menu) {
    using enum Direction;
    Session& session = controller.session();
    const auto move = [&session](Move kind, Direction direction) {
        return [&session, kind, direction] { session.move(kind, direction); };
    };

    play_ = add("P&lay", "play", {Qt::CTRL | Qt::Key_P}, "Watch the run, at a pace that can be followed", {},
                [&session] { session.running() ? session.pause() : session.play(Forward); });
    run_ = add("&Run", "run", {Qt::Key_F5}, "Run at once to a breakpoint or to the end", {}, [&session] {
        session.running() && !session.playing() ? session.pause() : session.run(Forward);
    });
    pause_ =
        add("&Pause", "pause", {Qt::Key_F6, Qt::Key_Escape}, "Pause", {}, [&session] { session.pause(); });
    QAction* restart = add("Res&tart", "restart", {Qt::CTRL | Qt::Key_R, Qt::CTRL | Qt::SHIFT | Qt::Key_F5},
                           "Restart at step 0", Backward, [&session] { session.goTo(0); });
    menu.addSeparator();
    QAction* step =
        add("&Step", "step", keys::step(), "Execute one instruction", Forward, move(Move::Step, Forward));
    QAction* over =
        add("Step &Over", "over", {Qt::Key_F10}, "Run the call or block that begins here to its end", Forward,
            move(Move::Over, Forward));
    QAction* out = add("Step O&ut", "out", {Qt::SHIFT | Qt::Key_F11}, "Run to the end of this call or block",
                       Forward, move(Move::Out, Forward));
    QAction* pass = add("&Next Pass", "pass", {Qt::Key_F8}, "Run to the start of the loop's next pass",
                        Forward, move(Move::Pass, Forward));
    add("Run to &Cursor", "cursor", {Qt::Key_F4}, "Run to the selected instruction", Forward,
        [this] { runToCursor(Forward); });
    menu.addSeparator();
    // Xfce and KDE keep most function keys with Ctrl for themselves, so each of these has a second key.
    QAction* runBack =
        add("Run Bac&k", "run-back", keys::runBack(), "Run back to a breakpoint or to the start", Backward,
            [&session] { session.run(Backward); });
    add("Play Back&wards", {}, {}, "Watch the run undo itself", Backward,
        [&session] { session.play(Backward); });
    QAction* back = add("Step &Back", "back", {Qt::Key_F7, Qt::CTRL | Qt::Key_F11}, "Undo one instruction",
                        Backward, move(Move::Step, Backward));
    add("Step Back O&ver", "over-back", {Qt::CTRL | Qt::Key_F10, Qt::SHIFT | Qt::Key_F7},
        "Back to the start of the call or block that has just ended", Backward, move(Move::Over, Backward));
    add("Step B&ack Out", "out-back", {Qt::CTRL | Qt::SHIFT | Qt::Key_F11, Qt::CTRL | Qt::SHIFT | Qt::Key_F7},
        "Back to the start of this call or block", Backward, move(Move::Out, Backward));
    add("Prev&ious Pass", "pass-back", {Qt::CTRL | Qt::Key_F8, Qt::SHIFT | Qt::Key_F8},
        "Back to the start of this pass, or of the one before", Backward, move(Move::Pass, Backward));
    add("Run Back to Cursor", {}, {Qt::CTRL | Qt::Key_F4, Qt::SHIFT | Qt::Key_F4},
        "Run back to the selected instruction", Backward, [this] { runToCursor(Backward); });
    menu.addSeparator();
    addBreakpointActions();
    buttons_ = {{restart, ""},  {runBack, ""}, {back, "Back"}, {play_, "Play"}, {step, "Step"},
                {over, "Over"}, {out, "Out"},  {pass, "Pass"}, {run_, "Run"}};

    for (const auto change : {&Session::snapshotChanged, &Session::activityChanged, &Session::extentChanged})
        connect(&session, change, this, &DebugActions::updateEnabled);
    updateEnabled();
}

void DebugActions::addBreakpointActions() {
    add("Toggle Br&eakpoint", {}, {Qt::Key_F9},
        "Set or remove a breakpoint on the selected instruction, or else on the next", {}, [this] {
            const Snapshot& snapshot = controller_.session().snapshot();
            if (const auto cursor = controller_.selection().placeToStop())
                controller_.toggleBreakpoint(*cursor);
            else if (controller_.selection().isInText())
                complainOfCursor();
            else if (snapshot)
                controller_.toggleBreakpoint(
                    Anchor::atInstruction(snapshot.program(), snapshot.state().position));
        });
    add("Re&move All Breakpoints", {}, {Qt::CTRL | Qt::SHIFT | Qt::Key_F9},
        "Remove all breakpoints and watchpoints", {}, [this] { controller_.breakpoints().clear(); });
    takeBack_ = add("Take Back the Last Bit &Flip", {}, {},
                    "Take back your latest bit flip, or the value that you typed", {}, [this] {
                        const Snapshot& snapshot = controller_.session().snapshot();
                        if (snapshot && !snapshot.history->edits().empty())
                            controller_.session().takeBack(snapshot.history->edits().back());
                    });
}

QAction* DebugActions::add(const QString& title, const QString& iconName, const QList<QKeySequence>& keys,
                           const QString& tip, std::optional<Direction> needs,
                           std::function<void()> command) {
    QAction* action = menu_.addAction(title, this, std::move(command));
    action->setObjectName(QString(title).remove('&'));
    action->setShortcuts(keys);
    action->setStatusTip(tip);
    action->setToolTip(
        keys.isEmpty() ? tip : QString("%1 (%2)").arg(tip, keys[0].toString(QKeySequence::NativeText)));
    if (!iconName.isEmpty())
        action->setIcon(icon(iconName));
    if (needs)
        moves_.emplace_back(action, *needs);
    return action;
}

void DebugActions::runToCursor(Direction direction) {
    if (const auto cursor = controller_.selection().placeToStop())
        controller_.runTo(*cursor, direction);
    else
        complainOfCursor();
}

void DebugActions::complainOfCursor() {
    const bool ready = controller_.document().state() == Document::State::Ready;
    controller_.requests().complain(
        !controller_.selection().isInText() ? "Select an instruction in the Sequence or the Source first."
        : ready
            ? "No instruction comes at or after this line. Move the caret up to one that the program uses."
            : "The text has errors or is still being expanded, so there is no instruction to stop at yet.");
}

void DebugActions::updateEnabled() {
    const Session& session = controller_.session();
    for (const auto& [action, direction] : moves_)
        action->setEnabled(session.canMove(direction));
    play_->setEnabled(session.available());
    run_->setEnabled(session.running() || session.canMove(Direction::Forward));
    pause_->setEnabled(session.running());
    takeBack_->setEnabled(session.available() && session.snapshot() &&
                          !session.snapshot().history->edits().empty());
}

} // namespace backjump::ui
