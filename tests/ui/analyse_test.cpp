#include "tests/ui/driver.h"

#include <QTableWidget>
#include <QTemporaryDir>

namespace backjump::test {

class AnalyseTest : public QObject {
    Q_OBJECT

private slots:
    void aCounterexampleOpensWithOneClick() {
        Driver ui({"LMUL1(4)", Edition::Printed});
        ui.press(Qt::CTRL | Qt::Key_K);
        QCOMPARE(ui.label("Headline"), "✗ Fails on 49 of 256 inputs");
        QCOMPARE(ui.shown("Failure map").count("×"), 49);
        ui.click("Debug wrong");
        QCOMPARE(ui.find<QLineEdit>("I1").text() + " " + ui.find<QLineEdit>("I2").text(), "3 3");
        VERIFY_SHOWS(ui.shown("Explanation"), "fails");

        const QRect grid = ui.view("Failure map").spotRect("grid");
        QTest::mouseClick(ui.view("Failure map").viewport(), Qt::LeftButton, {},
                          grid.bottomLeft() + QPoint(grid.width() * 27 / 32, -grid.height() * 23 / 32));
        ui.settle();
        VERIFY_SHOWS(ui.shown("Failure map"), "I1 = 13, I2 = 11: passes");
        VERIFY_SHOWS(ui.line("Words", "I1"), " 13 ");

        ui.choose("Edition", "corrected");
        ui.click("Check again");
        QCOMPARE(ui.label("Headline"), "✓ Correct");
    }

    void aLargeCheckIsProvedAndCanBeCancelled() {
        Driver ui({"LMUL3(20)"});
        ui.press(Qt::CTRL | Qt::Key_K);
        QCOMPARE(ui.label("Headline"), "✓ Correct, by proof");
        ui.type("n", "14");
        QTest::mouseClick(&ui.find("Check again"), Qt::LeftButton);
        QTest::mouseClick(ui.find("check").findChild<QPushButton*>("Cancel"), Qt::LeftButton);
        ui.settle();
        QCOMPARE(ui.label("Headline"), "Cancelled");
    }

    void aProofThatIsCancelledLeavesTheSamples() {
        Driver ui({"word A = in:1 width 20; word B = in:21 width 20\nexpect A * (B + 1) == A * B + A\n!"});
        ui.press(Qt::CTRL | Qt::Key_K, false);
        ui.waitUntil([&] { return ui.label("Detail").contains("Looking for a proof"); });
        QTest::mouseClick(ui.find("check").findChild<QPushButton*>("Cancel"), Qt::LeftButton);
        ui.settle();
        VERIFY_SHOWS(ui.label("Headline"), "sampled inputs");
        VERIFY_SHOWS(ui.label("Detail"), "The proof was cancelled.");
    }

    void theOneInputThatAProofFindsOpens() {
        const std::string rare = "word A = in:1 width 40\nTSTNE(40, 987654321987, A); !; out:1.set:1; ";
        Driver ui({rare + "#0"});
        ui.press(Qt::CTRL | Qt::Key_K);
        QCOMPARE(ui.label("Headline"), "✗ Fails on an input that was not sampled");
        ui.click("Debug inaction");
        QCOMPARE(ui.find<QLineEdit>("A").text(), "987654321987");
    }

    void aComparisonGoesOnToAProof() {
        Driver ui({"LMUL3(16)"});
        ui.press(Qt::CTRL | Qt::Key_M);
        ui.choose("Other program", "LMUL1");
        QCOMPARE(ui.label("Headline"), "Same function, perhaps another algorithm");
        VERIFY_SHOWS(ui.label("Detail"), "every input, by proof");
    }

    void anyStartOpensWithTheRegistersSet() {
        Driver ui({"word O = out:1 width 1\nexpect O == in\n+in:1.get; O.set:1; !"});
        ui.press(Qt::CTRL | Qt::Key_K);
        VERIFY_SHOWS(ui.label("Detail"), "may work only because O starts at 0");
        QTest::keyClick(&ui.find("Any start"), Qt::Key_Space);
        ui.settle();
        VERIFY_SHOWS(ui.label("Detail"), "in = 0, and O starting at 1, O is 1 and should be 0.");
        ui.click("Debug wrong");
        VERIFY_SHOWS(ui.shown("Explanation"), "fails");
        QVERIFY(ui.window.controller().workspace().edits == BitEdits({{0, {Bank::Out, 1}, true}}));
    }

    void theLoopAndItsUnwindingAreOneAlgorithm() {
        Driver ui;
        ui.press(Qt::CTRL | Qt::Key_M);
        QCOMPARE(ui.label("Headline"), "✓ Same function, same algorithm");
        VERIFY_SHOWS(ui.label("Detail"), "LMUL3(4) and LMUL2(4)");
        ui.choose("Traced input", "the debugger's");
        VERIFY_SHOWS(ui.label("Comparison caption"),
                     "same order. This comparison ignores T4, which only LMUL3(4) can write.");
        ui.choose("Other program", "LMUL1");
        QCOMPARE(ui.label("Headline"), "Same function, perhaps another algorithm");
    }

    void printedAndCorrectedPartAtTheCarry() {
        Driver ui({"LMUL1(3)", Edition::Printed, {3, 3}});
        ui.press(Qt::CTRL | Qt::Key_M);
        QCOMPARE(ui.label("Headline"), "✗ Different functions");
        VERIFY_SHOWS(ui.label("Detail"),
                     "On I1 = 3, I2 = 3, LMUL1(3) as printed gives O = 25, but LMUL1(3) gives O = 9.");
        VERIFY_SHOWS(ui.shown("Runs side by side"), "aux:1.set:0 c ← 0");
        ui.click("Run them side by side");
        QCOMPARE(ui.window.controller().beside().program()->edition, Edition::Corrected);
        VERIFY_SHOWS(ui.label("Together"), "They first differ here: c is 1 on the left, and 0 on the right.");
        VERIFY_SHOWS(ui.shown("Frames"), "ADD(5, T1, T2, T2) › bit");
    }

    void lengthsAreChartedListedAndExported() {
        Driver ui({"def MINE(n) { (#1)^(100 * n); ! }\nMINE(2)"});
        ui.press(Qt::CTRL | Qt::Key_L);
        VERIFY_SHOWS(ui.label("Detail"), "LMUL3 becomes shorter than LMUL1 at n = 2.");
        ui::PaintedView& chart = ui.view("Lengths chart");
        QTest::mouseMove(chart.window()->windowHandle(),
                         chart.viewport()->mapTo(chart.window(), chart.spotRect("plot").topRight()));
        VERIFY_SHOWS(chart.shownText(), "LMUL3 5378");
        VERIFY_SHOWS(chart.shownText(), "MINE 6401");

        const QTemporaryDir folder;
        ui.willChooseFile(folder.filePath("lengths"));
        ui.click("Export CSV…");
        VERIFY_SHOWS(readFile(folder.filePath("lengths.csv"), 1 << 20), "\n4,841,");

        ui.choose("Look", "table");
        const auto& table = ui.find<QTableWidget>("Lengths table");
        QCOMPARE(table.item(3, 5)->text() + " " + table.item(3, 6)->text(), "362 362");
        ui.choose("Measure", "steps");
        QVERIFY(table.item(3, 4)->text().toInt() > table.item(3, 3)->text().toInt());

        ui.choose("Look", "logarithmic");
        QTest::mouseClick(chart.viewport(), Qt::LeftButton, {}, chart.spotRect("plot").topRight());
        ui.settle();
        VERIFY_SHOWS(ui.shown("Frames"), "LMUL5(64)");
    }
};

const bool analyseSuite = suite<AnalyseTest>("analyse");

} // namespace backjump::test

#include "analyse_test.moc"
