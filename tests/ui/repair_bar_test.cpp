#include "core/files/text_file.h"
#include "tests/support/programs.h"
#include "tests/ui/driver.h"

namespace backjump::test {

class RepairBarTest : public QObject {
    Q_OBJECT

private slots:
    void aMoveIsOneEditThatUndoTakesBack() {
        const std::string text = readTextFile(projectFile("tests/data/beginners/4-jump-early.pga"));
        Driver ui({text});
        ui.click("Find the fault");
        QCOMPARE(ui.label("Fault found"),
                 "Line 7: move the label again down, before SHL(6, 1, T, T) on line 9");
        VERIFY_SHOWS(ui.label("Fault remark"), "never ends, and the fix makes it end with Y = 0.");
        ui.click("Apply");
        const ui::Document& document = ui.window.controller().document();
        VERIFY_SHOWS(QString::fromStdString(document.text()), "SET(2, 3, K)\nagain:\nSHL");
        QCOMPARE(ui.label("Cases verdict").left(7), "Correct");
        ui.chooseFromMenu({"Edit", "Undo"});
        QCOMPARE(document.text(), text);
    }

    void withNoFixItNamesOneLine() {
        Driver ui({"word Y = out width 6\nexpect Y == 62\nSET(6, 1, Y)\n!"});
        ui.click("Find the fault");
        QCOMPARE(ui.label("Fault found"), "No fix was found");
        VERIFY_SHOWS(ui.label("Fault remark"), "Y[0] is wrong, and line 3 is the last to set it.");
        QVERIFY(!ui.find("Apply").isVisible());
    }

    void anUntouchedExerciseGetsAFirstStepAndNotTheAnswer() {
        Driver ui;
        ui.chooseFromMenu({"Lessons", "7"});
        ui.waitUntil([&] { return ui.find("Find the fault").isVisible(); });
        ui.click("Find the fault");
        QCOMPARE(ui.label("Fault found"), "With X = 1, Y is 0 and should be 1.");
        ui.click("Find the fault");
        QCOMPARE(ui.label("Fault found"),
                 "With X = 1, Y has to be 1, but nothing sets it yet. Start with that.");
        QVERIFY(!ui.find("Apply").isVisible());
    }
};

const bool repairBarSuite = suite<RepairBarTest>("repair_bar");

} // namespace backjump::test

#include "repair_bar_test.moc"
