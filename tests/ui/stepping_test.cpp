#include "tests/support/programs.h"
#include "tests/ui/driver.h"
#include "ui/panels/sequence/row_list.h"

#include <QSlider>

namespace backjump::test {

class SteppingTest : public QObject {
    Q_OBJECT

private slots:
    void opensReadyAndRunsTo143() {
        Driver ui;
        QCOMPARE(ui.label("Program summary"), "362 instructions");
        QCOMPARE(ui.line("Words", "I1"), "I1 multiplicand 1 1 0 1 13 in:1…4");
        QCOMPARE(ui.line("Words", "O"), "O product · · · · · · · · — out:1…8");
        QVERIFY(!ui.find<QPushButton>("Step Back").isEnabled());
        ui.click("Run");
        QCOMPARE(ui.line("Words", "O"), "O product 1 0 0 0 1 1 1 1 143 out:1…8");
        QCOMPARE(ui.shown("Explanation"), "✓ O = 143 Terminated after 376 steps. expect O == I1 * I2 holds.");
        QVERIFY(!ui.find<QPushButton>("Run").isEnabled());
        ui.click("Restart");
        QCOMPARE(ui.step(), "0");
    }

    void aBreakpointOnTheBackwardJumpSeesTheCounterGoDown() {
        Driver ui;
        ui.clickSpot("Sequence", "gutter instruction 329");
        for (int round = 0; round < 2; ++round) {
            for (const char* head : {"Pass 1 of 4 counter T4 = 011 = 3", "Pass 2 of 4 counter T4 = 010 = 2",
                                     "Pass 3 of 4 counter T4 = 001 = 1"}) {
                ui.press(Qt::Key_F5);
                QCOMPARE(ui.line("Loop", "Pass"), head);
                VERIFY_SHOWS(ui.shown("Explanation"), "Breakpoint 1 at position 329.");
            }
            ui.press(Qt::Key_F5);
            VERIFY_SHOWS(ui.shown("Explanation"), round == 0 ? "O = 143" : "O = 77");
            ui.type("I1", "0b111");
        }
        ui.type("n", "8");
        ui.press(Qt::Key_F5);
        QCOMPARE(ui.line("Loop", "Pass"), "Pass 1 of 8 counter T4 = 0111 = 7");
        ui.type("n", "4");
        ui.choose("Edition", "printed");
        QCOMPARE(ui.window.controller().breakpoints().all().at(0).where, "position 329, \\#285");
    }

    void theKeysStepBothWays() {
        Driver ui;
        const std::vector<std::pair<QKeyCombination, const char*>> moves{{Qt::Key_F10, "11"},
                                                                         {Qt::Key_F11, "12"},
                                                                         {Qt::SHIFT | Qt::Key_F11, "15"},
                                                                         {Qt::Key_F8, "37"},
                                                                         {Qt::Key_F8, "128"},
                                                                         {Qt::Key_F7, "127"},
                                                                         {Qt::CTRL | Qt::Key_F8, "37"},
                                                                         {Qt::CTRL | Qt::Key_F10, "34"},
                                                                         {Qt::CTRL | Qt::Key_F5, "0"}};
        for (const auto& [key, step] : moves) {
            ui.press(key);
            QCOMPARE(ui.step(), step);
        }
    }

    void showsTheMomentOfTheSketch() {
        Driver ui;
        ui.type("Step", "150");
        QCOMPARE(ui.shown("Frames"), "LMUL3(4) › pass 2 › ADD(8, T1, T3, T3) › bit 3 runs");
        QCOMPARE(ui.line("Sequence", "134"), "134 +aux:21.get T3[3] = 1 1");
        QCOMPARE(ui.line("Sequence", "48"), "48 -aux:10.get T2[0] 2");
        VERIFY_SHOWS(ui.shown("Loop"), "1 4 13 11 0 91\n2 3 26 5 13 93\n3 2 52 2 39 40\n4 1 104 1 39 93");
        VERIFY_SHOWS(ui.shown("Long multiplication"), "1 1 0 1 · · ·");
        VERIFY_SHOWS(ui.shown("Explanation"), "Next: read T3[3], which is 1.");
        ui.clickSpot("Loop", "pass 4");
        QCOMPARE(ui.step(), "261");
    }

    void foldsFindsAndRunsToTheCursor() {
        Driver ui;
        ui.clickSpot("Sequence", "fold frame at 319 depth 0");
        QCOMPARE(ui.line("Sequence", "319 bit"), "319 bit 0");
        ui.press(Qt::CTRL | Qt::Key_F);
        ui.type("Find in the sequence", "t4[2]");
        ui.type("Find in the sequence", "t4[2]");
        QCOMPARE(ui.line("Sequence", "311 -"), "311 -aux:28.get T4[2]");
        ui.press(Qt::Key_F4);
        QCOMPARE(ui.line("Sequence", "311 -"), "311 -aux:28.get T4[2] = 1");
        ui.press(Qt::CTRL | Qt::Key_G);
        ui.type("Find in the sequence", "362");
        ui.press(Qt::Key_F9);
        ui.press(Qt::Key_F5);
        QCOMPARE(ui.step(), "375");
    }

    void aFrameTakesABreakpoint() {
        Driver ui;
        ui.clickSpot("Sequence", "gutter frame at 50 depth 0");
        for (const char* pass : {"pass 1", "pass 2", "pass 4"}) {
            ui.press(Qt::Key_F5);
            VERIFY_SHOWS(ui.shown("Frames"), QString(pass) + " › ADD");
        }
    }

    void aWideOperandOffersTheSizeThatFits() {
        Driver ui;
        ui.type("I2", "0x1_2C");
        VERIFY_SHOWS(ui.find("Operand message").findChild<QLabel*>()->text(),
                     "300 needs 9 bits, but I2 has only 4");
        QVERIFY(!ui.find<QPushButton>("Run").isEnabled());
        ui.click("Use n = 9");
        ui.press(Qt::Key_F5);
        VERIFY_SHOWS(ui.shown("Explanation"), "O = 3900");
        ui.type("I1", "12z");
        VERIFY_SHOWS(ui.find("Operand message").findChild<QLabel*>()->text(), "'z' is not a decimal digit");
        ui.click("Random operands");
        ui.press(Qt::Key_F5);
        VERIFY_SHOWS(ui.shown("Explanation"), "holds");
    }

    void runUsesAnOperandThatIsStillBeingTyped() {
        Driver ui;
        ui.press(Qt::Key_F5);
        auto& operand = ui.find<QLineEdit>("I1");
        operand.setFocus();
        operand.selectAll();
        QTest::keyClicks(&operand, "5");
        ui.press(Qt::Key_F5);
        VERIFY_SHOWS(ui.shown("Explanation"), "O = 55");
    }

    void loopsShowNestedUnrolledOrInferred() {
        Driver ui;
        ui.choose("Program", "LMUL4");
        ui.type("Step", "277");
        VERIFY_SHOWS(ui.line("Loop", "Pass 2 of 4"), "T3 = 001 = 1");
        VERIFY_SHOWS(ui.line("Loop", "Pass 2 of 8"), "T4 = 0001 = 1");
        ui.press(Qt::Key_F7);
        QCOMPARE(ui.shown("Marks"), "I2(T3): base 5 + index 1 = in:6, which is I2[1]");
        ui.clickSpot("Loop", "loop 102");
        ui.press(Qt::Key_F8);
        VERIFY_SHOWS(ui.shown("Loop"), "Pass 3 of 8");

        ui.choose("Program", "LMUL2");
        ui.type("Step", "200");
        QCOMPARE(ui.label("Loop summary"), "no backward jump");
        QCOMPARE(ui.line("Loop", "Pass"), "Pass 3 of 4 unrolled");

        Driver plain({flat("LMUL3(4)").toStdString(), Edition::Corrected, {13 + 16 * 11}, {}, {}, 150});
        VERIFY_SHOWS(plain.line("Loop", "Pass 2 of 4"), "aux:26…28 = 011 = 3");
    }

    void theSchoolLayoutShowsWhereThePrintedSumDeparts() {
        Driver ui({"LMUL1(3)", Edition::Printed, {3, 3}});
        ui.press(Qt::Key_F5);
        VERIFY_SHOWS(ui.shown("Explanation"), "expect O == I1 * I2 fails: O is 25 and should be 9.");
        VERIFY_SHOWS(ui.shown("Long multiplication"), "The sum went wrong in row 2: 25, not 9.");
        ui.press(Qt::CTRL | Qt::Key_F8);
        ui.press(Qt::CTRL | Qt::Key_F8);
        QVERIFY(!ui.shown("Long multiplication").contains("wrong"));
        for (const char* name : {"LMUL1", "LMUL2", "LMUL3", "LMUL4"}) {
            ui.choose("Edition", "corrected");
            ui.choose("Program", name);
            ui.type("Step", "999999");
            QCOMPARE(ui.shown("Long multiplication").section('\n', -1), "sum 0 0 1 0 0 1 9");
        }
    }

    void aSlowRunTakesOneStepAtATimeAndPauses() {
        Driver ui;
        QTest::keyClick(&ui.find<QSlider>("Speed"), Qt::Key_Home);
        ui.choose("Play by", "by instruction");
        ui::Session& session = ui.window.controller().session();
        std::optional<std::uint64_t> firstShown;
        connect(&session, &ui::Session::snapshotChanged, this, [&] {
            if (!firstShown && session.snapshot().step() > 0)
                firstShown = session.snapshot().step();
        });
        ui.press(Qt::CTRL | Qt::Key_P, false);
        ui.waitUntil([&] { return firstShown.has_value(); });
        session.disconnect(this);
        QCOMPARE(*firstShown, 1U);
        QCOMPARE(ui.find<QPushButton>("Play").text(), "Pause");
        ui.click("Play");
        QCOMPARE(ui.find<QPushButton>("Play").text(), "Play");
    }

    void wideWordsFollowTheRun() {
        Driver ui({"LMUL3(2048)", Edition::Corrected, {(BigInt(1) << 2047) + 1, 1}, {}, {}, 3000});
        ui.waitUntil([&] { return ui.step() == "3,000"; });
        const Register next = ui.window.controller().session().snapshot().program().registerAt(
            ui.window.controller().session().snapshot().state().lastWritten);
        QVERIFY(next.number > 1000);
        QVERIFY(!ui.view("Words").spotRect(QString::fromStdString(toString(next))).isEmpty());
    }

    void aResizeKeepsTheCurrentPassAndBitsInSight() {
        const BigInt operand("0xfedcba9876543211");
        Driver ui({"LMUL4(64)", Edition::Corrected, {operand, operand}, {}, {}, 100000});
        ui.window.resize(1280, 720);
        QTRY_VERIFY(ui.view("Loop").width() < 430 && !ui.view("Loop").spotRect("pass 40").isEmpty());
        QVERIFY(!ui.view("Words").spotRect("in:7").isEmpty());
    }

    void rowsAgreeWithAPlainWalkOfTheFrames() {
        const ProgramPtr program = build("#1; (MOV(2, in:1, aux:2); #1; DEC(2, aux:2, aux:6))^3; !");
        const FrameTree& frames = program->frames();
        Random random(9);
        ui::RowList rows(program);
        for (int trial = 0; trial < 50; ++trial) {
            std::set<FrameId> open;
            for (FrameId id = 1; id < frames.size(); ++id) {
                if (!random.oneIn(3))
                    open.insert(id);
            }
            rows.setOpen(open);
            int index = 0;
            for (Position position = 1; position <= program->length(); ++position) {
                bool hidden = false;
                int depth = 0;
                for (const FrameId id : frames.path(position)) {
                    if (!hidden && frames[id].range.first == position)
                        QVERIFY(rows.at(index++) == (ui::RowList::Row{id, frames[id].range, depth}));
                    hidden = hidden || !open.contains(id);
                    ++depth;
                }
                if (!hidden)
                    QVERIFY(rows.at(index++) == (ui::RowList::Row{{}, {position, position}, depth}));
                QCOMPARE(rows.indexOf(position), index - 1);
            }
            QCOMPARE(rows.count(), index);
        }
    }
};

const bool steppingSuite = suite<SteppingTest>("stepping");

} // namespace backjump::test

#include "stepping_test.moc"
