#include "tests/ui/driver.h"
#include "ui/panels/source/code_editor.h"

#include <QTabBar>

namespace backjump::test {

class ShortenTest : public QObject {
    Q_OBJECT

    static const std::string& textOf(Driver& ui) { return ui.window.controller().document().text(); }

    static void shortenLines(Driver& ui, int skipped, int count) {
        ui.press(Qt::CTRL | Qt::Key_E);
        auto& editor = ui.find<ui::CodeEditor>("Source text");
        QTest::keyClick(&editor, Qt::Key_Home, Qt::ControlModifier);
        for (int line = 0; line < skipped + count; ++line)
            QTest::keyClick(&editor, Qt::Key_Down, line < skipped ? Qt::NoModifier : Qt::ShiftModifier);
        ui.press(Qt::CTRL | Qt::Key_J);
    }

private slots:
    void aFrameOfTheLibraryIsShortenedAppliedAndUndone() {
        Driver ui;
        ui.chooseAtSpot("Sequence", "frame at 1 depth 1", {"Shorten"});
        QCOMPARE(ui.label("Headline"), "✓ 3 instructions in place of 4");
        VERIFY_SHOWS(ui.label("Detail"), "bit 0 of MOV(4, I1, T1)");
        VERIFY_SHOWS(ui.label("Searched"), "get and set");
        VERIFY_SHOWS(ui.shown("Present listing"), "2 #2 to 4");
        VERIFY_SHOWS(ui.shown("Found listing"), "3 instructions");
        auto& tabs = ui.find<QTabBar>("Version tabs");
        QTest::mouseClick(&tabs, Qt::LeftButton, {}, tabs.tabRect(1).center());
        ui.settle();
        VERIFY_SHOWS(ui.shown("Present graph"), "I1[1] ? at 5");
        VERIFY_SHOWS(ui.shown("Found graph"), "I1[1] ? at 4");
        VERIFY_SHOWS(ui.label("Edit note"), "a copy of MOV in your program");
        VERIFY_SHOWS(ui.label("Edit note"),
                     "from 362 instructions to 346, since 16 copies of these instructions change");

        ui.click("Apply");
        VERIFY_SHOWS(ui.label("Edit note"), "Applied");
        ui.press(Qt::Key_F5);
        VERIFY_SHOWS(ui.line("Words", "O"), " 143 ");
        QCOMPARE(ui.window.controller().document().table()->program().length(), 346U);
        ui.press(Qt::CTRL | Qt::Key_E);
        ui.press(Qt::CTRL | Qt::Key_Z);
        QCOMPARE(textOf(ui), "LMUL3(4)\n");
        QVERIFY(ui.find("Apply").isEnabled());
    }

    void theBodyOfALoopIsShortenedForEveryTurn() {
        Driver ui({"word X = in:1 width 3; word Y = out:1 width 3\nfor i in 0..2 {\n+X[i].get; #2; "
                   "+Y[i].set:0; Y[i].set:1\n}\n!"});
        ui.press(Qt::CTRL | Qt::Key_E);
        shortenLines(ui, 2, 1);
        ui.click("Apply");
        QVERIFY2(textOf(ui).find("if") == std::string::npos, textOf(ui).c_str());
        QCOMPARE(ui.window.controller().document().table()->program().length(), 10U);
    }

    void rowsOfTheSequenceCanBeSelectedTogether() {
        Driver ui({"+in:1.get; goto end\naux:1.set:0; aux:2.set:1; aux:1.set:1\nend: !"});
        ui.clickSpot("Sequence", "instruction 3");
        ui.press(Qt::SHIFT | Qt::Key_Down);
        ui.press(Qt::SHIFT | Qt::Key_Down);
        ui.chooseAtSpot("Sequence", "instruction 4", {"Shorten"});
        QCOMPARE(ui.label("Headline"), "✓ 2 instructions in place of 3");
        VERIFY_SHOWS(ui.label("Detail"), "positions 3 to 5");
        ui.click("Apply");
        VERIFY_SHOWS(ui.line("Sequence", "2"), "#3");
    }

    void aJumpIntoTheMiddleIsRefused() {
        Driver ui({"+in:1.get; #2\nout:1.set:0; out:1.set:1\n!"});
        shortenLines(ui, 1, 1);
        QCOMPARE(ui.label("Detail"),
                 "#2 at position 2 (line 1) jumps into the middle of these instructions, to position 4.");
        QVERIFY(!ui.find("Apply").isVisible());
    }

    void aTypedDistanceKeepsTheResultFromBeingApplied() {
        Driver ui({"+in:1.get; #3\nout:1.set:0; out:1.set:1\n!"});
        shortenLines(ui, 1, 1);
        QCOMPARE(ui.label("Headline"), "✓ 1 instruction in place of 2");
        VERIFY_SHOWS(ui.label("Edit note"), "#3 at position 2 (line 1) would land in the wrong place");
        QVERIFY(!ui.find("Apply").isEnabled());
    }

    void anEditMeanwhileWithdrawsTheOffer() {
        Driver ui({"aux:1.set:0; aux:1.set:1\n!"});
        shortenLines(ui, 0, 1);
        QVERIFY(ui.find("Apply").isEnabled());
        QTest::keyClicks(&ui.find("Source text"), "#1;");
        QVERIFY(!ui.find("Apply").isEnabled());
        VERIFY_SHOWS(ui.label("Edit note"), "has changed since");
    }

    void withNoSelectionItIsTheWholeProgram() {
        Driver ui({"+in:1.get; aux:1.com; +in:2.get; aux:1.com; +aux:1.get; out:1.set:1; !"});
        ui.press(Qt::CTRL | Qt::Key_J);
        QCOMPARE(ui.label("Headline"), "Nothing shorter in this search");
        VERIFY_SHOWS(ui.label("Detail"), "Yours uses the method com");
        ui.choose("Methods", "get, set and com");
        ui.choose("Spare registers", "1 spare");
        QCOMPARE(ui.label("Headline"), "✓ There is no shorter one");
        VERIFY_SHOWS(ui.label("Detail"), "gives the results of the whole program");

        ui.window.controller().open(ui::firstWorkspace());
        ui.settle();
        ui.click("Shorten again");
        VERIFY_SHOWS(ui.label("Detail"), "can take at most 12. To shorten a part, select");
    }

    void aLostSelectionIsNotTakenForTheWholeProgram() {
        Driver ui({"let n = 2\nfor i in 1..n { MOV(1, in:i, out:i) }\n!"});
        ui.chooseAtSpot("Sequence", "frame at 1 depth 0", {"Shorten"});
        VERIFY_SHOWS(ui.label("Detail"), "the effect of MOV(1, in:1, out:1)");
        VERIFY_SHOWS(ui.label("Edit note"), "checked at n = 2 only");
        ui.type("n", "3");
        ui.click("Shorten again");
        QCOMPARE(ui.label("Headline"), "Nothing is selected any more");
        ui.click("Shorten again");
        QCOMPARE(ui.label("Headline"), "✓ 7 instructions in place of 13");
    }

    void aSearchOfAnEarlierTextIsDropped() {
        Driver ui({"let n = 2\nADD(n, aux:2, aux:5, aux:5); !"});
        ui.clickSpot("Sequence", "frame at 1 depth 0");
        ui.press(Qt::CTRL | Qt::Key_J, false);
        ui.waitUntil([&] { return ui.label("Headline").endsWith("so far"); });
        ui.window.controller().document().setSize(3);
        ui.waitUntil([&] { return ui.window.controller().settled(); });
        QTest::mouseClick(&ui.find("Shorten again"), Qt::LeftButton);
        QCOMPARE(ui.label("Headline"), "Nothing is selected any more");
        QVERIFY(!ui.find("shorten").findChild<ui::Job*>(QString(), Qt::FindDirectChildrenOnly)->running());
    }

    void aWrongProgramGetsNoTick() {
        Driver ui({"expect out:1 == in:1\n!"});
        ui.press(Qt::CTRL | Qt::Key_J);
        QCOMPARE(ui.label("Headline"), "There is no shorter one");
        VERIFY_SHOWS(ui.label("Detail"), "does not meet its expect");
    }

    void cancellingKeepsTheBestSoFarWhileARunPlays() {
        Driver ui({"ADD(2, aux:2, aux:4, aux:4)\nagain: aux:9.com; goto again"});
        ui.clickSpot("Sequence", "frame at 1 depth 0");
        ui.press(Qt::CTRL | Qt::Key_P, false);
        ui.press(Qt::CTRL | Qt::Key_J, false);
        ui.waitUntil([&] { return ui.label("Headline").endsWith("in place of 53, so far"); });
        QTest::mouseClick(ui.find("shorten").findChild<QPushButton*>("Cancel"), Qt::LeftButton);
        ui.waitUntil([&] { return ui.find("Apply").isVisible(); });
        VERIFY_SHOWS(ui.label("Detail"), "stopped, so a shorter one may exist");
        const Position found = ui.label("Headline").section(' ', 0, 0).toUInt();
        ui.click("Apply");
        QCOMPARE(ui.window.controller().document().table()->program().length(), found + 2);
    }
};

const bool shortenSuite = suite<ShortenTest>("shorten");

} // namespace backjump::test

#include "shorten_test.moc"
