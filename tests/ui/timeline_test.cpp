#include "tests/ui/driver.h"

#include <QTreeWidget>

namespace backjump::test {

class TimelineTest : public QObject {
    Q_OBJECT

private slots:
    void draggingTheTimelineScrubs() {
        Driver ui;
        QWidget* track = ui.view("Timeline").viewport();
        const auto at = [&](const char* pass) { return ui.view("Timeline").spotRect(pass).center(); };
        QTest::mousePress(track, Qt::LeftButton, {}, at("pass 4"));
        ui.settle();
        VERIFY_SHOWS(ui.shown("Loop"), "Pass 4 of 4");
        for (const char* pass : {"pass 1", "pass 2", "pass 3"})
            QTest::mouseMove(track, at(pass));
        QTest::mouseRelease(track, Qt::LeftButton, {}, at("pass 3"));
        ui.settle();
        QCOMPARE(ui.step(), "241");
        QCOMPARE(ui.line("Sequence", "48"), "48 -aux:10.get T2[0] 3");
        VERIFY_SHOWS(ui.shown("Loop"), "Pass 3 of 4");
    }

    void theTimelineZoomsDownToSingleSteps() {
        Driver ui;
        ui.type("Step", "127");
        for (int i = 0; i < 3; ++i)
            ui.click("Zoom the timeline in");
        VERIFY_SHOWS(ui.shown("Timeline"), "#3 \\#281 -aux:10.get");
        ui.clickSpot("Timeline", "aux:1.set:0");
        QVERIFY(ui.step() == "129" || ui.step() == "130");
        ui.click("Show the whole run");
        VERIFY_SHOWS(ui.shown("Timeline"), "pass 1 pass 2 pass 3 pass 4");
    }

    void anEndlessRunPausesAndGoesBack() {
        Driver ui({"word K = aux:1 width 60\nSET(60, 0, K)\nagain: INC(60, K, K); goto again"});
        ui.press(Qt::Key_F5, false);
        ui.waitUntil([&] { return ui.step().size() > 7; });
        VERIFY_SHOWS(ui.shown("Explanation"), "Running");
        ui.press(Qt::Key_F5, false);
        ui.waitUntil([&] { return ui.window.controller().settled(); });
        VERIFY_SHOWS(ui.shown("Explanation"), "Paused Next:");
        VERIFY_SHOWS(ui.label("Steps in all"), "or more");
        const qlonglong paused = ui.step().remove(',').toLongLong();
        ui.press(Qt::Key_F7, false);
        ui.waitUntil([&] { return ui.window.controller().settled(); });
        QCOMPARE(ui.step().remove(',').toLongLong(), paused - 1);
    }

    void aBreakpointSetDuringARunStopsIt() {
        Driver ui({"SET(60, 0, aux:1)\nagain: INC(60, aux:1, aux:1); goto again"});
        ui.press(Qt::Key_F5, false);
        ui.waitUntil([&] { return ui.step().size() > 5; });
        QTest::mouseClick(ui.view("Sequence").viewport(), Qt::LeftButton, {},
                          ui.view("Sequence").spotRect("gutter instruction 301").center());
        ui.waitUntil([&] { return ui.window.controller().settled(); });
        VERIFY_SHOWS(ui.shown("Explanation"), "Breakpoint 1 at position 301");
    }

    void aCycleShowsOnTheTimeline() {
        Driver ui({"def TSTNZ(n, s) { for i in 0..n-1 { +s[i].get; #3; #1 }; #2 }\nLMUL3(4)",
                   Edition::Printed,
                   {13, 11}});
        ui.press(Qt::Key_F5);
        VERIFY_SHOWS(ui.shown("Explanation"), "at step 550 everything is as it was at step 508");
        VERIFY_SHOWS(ui.shown("Timeline"), "cycle of 42 steps");
        VERIFY_SHOWS(ui.shown("Loop"), " of ∞");
    }

    void aBitLeadsToItsWrites() {
        Driver ui;
        ui.type("Step", "150");
        ui.chooseAtSpot("Words", "aux:21", {"Go to Its Next Change"});
        VERIFY_SHOWS(ui.shown("Explanation"), "changed T3[3] to 0");
        ui.chooseAtSpot("Words", "aux:28", {"Go to the Step That Last Wrote"});
        VERIFY_SHOWS(ui.shown("Explanation"), "position 313 changed T4[2] to 0");
    }

    void aFlipJoinsTheHistoryAndCanBeTakenBack() {
        Driver ui;
        ui.type("Step", "40");
        ui.clickSpot("Words", "aux:12", true);
        VERIFY_SHOWS(ui.line("Words", "T2"), "1 1 1 1 11 → 15");
        ui.press(Qt::Key_F7);
        VERIFY_SHOWS(ui.line("Words", "T2"), "1 0 1 1 15 → 11");
        ui.press(Qt::Key_F5);
        VERIFY_SHOWS(ui.shown("Explanation"), "O = 195");
        ui.chooseAtSpot("Timeline", "edit 40", {"Take Back"});
        VERIFY_SHOWS(ui.shown("Explanation"), "O = 143");
        QVERIFY(ui.view("Timeline").spotRect("edit 40").isEmpty());
    }

    void conditionsAndHitCountsAreEditedInThePanel() {
        Driver ui;
        ui.chooseAtSpot("Sequence", "instruction 329", {"Breakpoint with a Condition"});
        ui.type("Condition", "T3 > 30 &&");
        QCOMPARE(ui.label("Breakpoint problem"),
                 "expected a number or a name, but found the end of the text");
        ui.type("Condition", "T3 > 30 && pass >= 2");
        QCOMPARE(ui.label("Breakpoint problem"), "");
        QVERIFY(!ui.view("Timeline").spotRect("hit 220").isEmpty());
        QVERIFY(ui.view("Timeline").spotRect("hit 127").isEmpty());
        ui.choose("Hit rule", "only hit");
        ui.type("Hit count", "2");
        for (const QKeyCombination key : {QKeyCombination(Qt::Key_F5), Qt::CTRL | Qt::Key_F5}) {
            ui.press(key);
            QCOMPARE(ui.step(), "260");
            VERIFY_SHOWS(ui.shown("Explanation"), "where T3 > 30 && pass >= 2 holds, on hit 2.");
            ui.press(Qt::Key_F5);
        }
        QTest::keyClick(&ui.find<QTreeWidget>("Breakpoint list"), Qt::Key_Space);
        ui.press(Qt::CTRL | Qt::Key_F5);
        QCOMPARE(ui.step(), "0");
    }

    void aWatchpointSaysWhatHappened() {
        Driver ui;
        ui.chooseAtSpot("Words", "out:8", {"Watch O[7]", "Stop on Write"});
        ui.press(Qt::Key_F5);
        VERIFY_SHOWS(ui.shown("Explanation"),
                     "Watchpoint 1 (write to O[7]): position 361 changed O[7] to 1.");
        ui.type("Watched word or bit", "T3 + 1");
        VERIFY_SHOWS(ui.label("Breakpoint problem"), "name a word or a bit");
    }
};

const bool timelineSuite = suite<TimelineTest>("timeline");

} // namespace backjump::test

#include "timeline_test.moc"
