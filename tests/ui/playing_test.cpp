#include "tests/ui/driver.h"

#include <QSlider>

namespace backjump::test {
namespace {

/// The steps that Play shows until it stops, at a pace that still shows each.
QList<std::uint64_t> stepsPlayed(Driver& ui, int count) {
    ui::Session& session = ui.window.controller().session();
    QList<std::uint64_t> steps;
    const QObject scope;
    QObject::connect(&session, &ui::Session::snapshotChanged, &scope, [&] {
        steps << session.snapshot().step();
        if (steps.size() == count)
            session.pause();
    });
    ui.find<QSlider>("Speed").setValue(1);
    ui.click("Play");
    return steps;
}

/// What `look` gives at the very moment that a key's move is shown, before any animation has advanced.
template <class Look>
auto justAfter(Driver& ui, Qt::Key key, Look look) {
    decltype(look()) seen{};
    const QObject scope;
    QObject::connect(&ui.window.controller().session(), &ui::Session::snapshotChanged, &scope,
                     [&] { seen = look(); });
    ui.press(key);
    return seen;
}

QImage pictureOf(Driver& ui, const QString& view) {
    return ui.view(view).viewport()->grab().toImage();
}

} // namespace

class PlayingTest : public QObject {
    Q_OBJECT

private slots:
    void playGoesByOperationInstructionOrPass() {
        Driver ui;
        QCOMPARE(stepsPlayed(ui, 3), (QList<std::uint64_t>{11, 15, 26}));
        ui.choose("Play by", "by instruction");
        QCOMPARE(stepsPlayed(ui, 2), (QList<std::uint64_t>{27, 28}));
        ui.choose("Play by", "by pass");
        QCOMPARE(stepsPlayed(ui, 2), (QList<std::uint64_t>{37, 128}));
    }

    void theFirstProgramHasTwentySecondsOfStrides() {
        Driver ui;
        const ui::Session& session = ui.window.controller().session();
        Debugger debugger(session.snapshot().history);
        int strides = 0;
        for (; debugger.runner().state().running(); ++strides)
            debugger.move(session.pace().stride, Direction::Forward, {});
        QCOMPARE(qRound(strides / session.pace().stridesPerSecond()), 20);
    }

    void theEndOffersToPlayAgainOrToLookInside() {
        Driver ui;
        ui.press(Qt::Key_F5);
        QVERIFY(!ui.find("Play again").isVisible());
        ui.find<QSlider>("Speed").setValue(8);
        ui.click("Play");
        VERIFY_SHOWS(ui.shown("Explanation"), "O = 143");
        ui.clickSpot("Sequence", "gutter instruction 329");
        ui.click("Play again");
        QCOMPARE(ui.step(), "127");
        QVERIFY(!ui.find("Play again").isVisible());
        ui.press(Qt::CTRL | Qt::SHIFT | Qt::Key_F9);
        ui.click("Play");
        QCOMPARE(ui.find<QPushButton>("See inside").text(), "See how ADD works");
        ui.click("See inside");
        QVERIFY(ui.view("Flow").isVisible());
        VERIFY_SHOWS(ui.shown("Flow"), "pass 4 › ADD(8, T1, T3, T3) › bit");
    }

    void runOvertakesPlay() {
        Driver ui;
        ui.find<QSlider>("Speed").setValue(-2);
        ui.clickSpot("Sequence", "gutter instruction 329");
        ui.press(Qt::CTRL | Qt::Key_P, false);
        ui.press(Qt::Key_F5);
        QCOMPARE(ui.step(), "127");
    }

    void aWriteAJumpAndACounterMoveBriefly() {
        Driver ui;
        const ui::Motion& motion = ui.window.controller().motion();
        const auto movesIn = [&](const char* step, Qt::Key key, const QString& view) {
            ui.type("Step", step);
            const QImage first = justAfter(ui, key, [&] { return pictureOf(ui, view); });
            ui.waitUntil([&] { return !motion.before(); });
            return first != pictureOf(ui, view);
        };
        QVERIFY(movesIn("11", Qt::Key_F11, "Words"));
        QVERIFY(!movesIn("0", Qt::Key_F11, "Words")); // A read
        QVERIFY(movesIn("114", Qt::Key_F10, "Loop"));
        ui.type("Step", "127");
        QVERIFY(justAfter(ui, Qt::Key_F11, [&] { return motion.jumpingLoop().has_value(); }));
        QVERIFY(!justAfter(ui, Qt::Key_F5, [&] { return motion.before() != nullptr; }));
        ui.chooseFromMenu({"View", "Motion"});
        QVERIFY(!movesIn("11", Qt::Key_F11, "Words"));
    }

    void theExplanationSaysWhatTheOperationIsFor() {
        Driver ui;
        ui.type("Step", "150");
        VERIFY_SHOWS(ui.shown("Explanation"), "Adding T1 = 26 to T3 = 13, now at column 3.");
        ui.press(Qt::SHIFT | Qt::Key_F11);
        VERIFY_SHOWS(ui.shown("Explanation"), "Adding T1 = 26 to T3 = 13, now at column 4.");
        ui.type("Step", "280");
        VERIFY_SHOWS(ui.shown("Explanation"), "Adding T1 = 104 to T3 = 39, now at column");
        ui.type("Step", "128");
        QVERIFY(ui.shown("Explanation").endsWith("next instruction."));
    }

    void theActiveColumnOfWideWordsStaysInView() {
        const BigInt operand("0xfedcba9876543211");
        Driver ui({"LMUL4(64)", Edition::Corrected, {operand, operand}});
        ui.window.resize(1366, 768);
        ui.window.controller().breakpoints().add({.target = Watch{"T4"}, .condition = "T4 == 63"});
        ui.press(Qt::Key_F5);
        const QString step = ui.step();
        ui.press(Qt::CTRL | Qt::SHIFT | Qt::Key_F9);
        ui.press(Qt::CTRL | Qt::Key_R);
        ui.type("Step", step);
        for (int move = 0; move < 12; ++move) {
            QVERIFY2(!ui.view("Words").spotRect("aux:65").isEmpty(), qPrintable(ui.shown("Words")));
            QVERIFY(!ui.view("Words").spotRect("aux:386").isEmpty()); // The counter's lowest bit
            ui.press(Qt::Key_F11);
        }
        QVERIFY(!ui.view("Words").spotRect("overview T2").isEmpty());
        const ui::PaintedView& timeline = ui.view("Timeline");
        QVERIFY(ui.view("Timeline").spotRect("pass 1 …").height() > timeline.height() * 2 / 3);
    }
};

const bool playingSuite = suite<PlayingTest>("playing");

} // namespace backjump::test

#include "playing_test.moc"
