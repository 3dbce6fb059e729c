#include "core/files/text_file.h"
#include "tests/support/programs.h"
#include "tests/ui/driver.h"

#include <QApplication>
#include <QClipboard>
#include <QComboBox>
#include <QScrollBar>

namespace backjump::test {
namespace {

void enterIn(Driver& ui, const QString& name, const QString& text) {
    auto& edit = ui.find<QLineEdit>(name);
    edit.setFocus();
    edit.selectAll();
    QTest::keyClicks(&edit, text);
    ui.press(Qt::Key_Return);
}

QString copiedFromRegisters(Driver& ui) {
    ui.press(Qt::CTRL | Qt::Key_C);
    return QApplication::clipboard()->text();
}

/// The bits of a word, highest first, with a `!` for each that has the mark of a change under it.
QString changeMarks(Driver& ui, const std::string& name) {
    ui::PaintedView& view = ui.view("Words");
    const QImage picture = view.viewport()->grab().toImage();
    const RegisterRange bits =
        ui.window.controller().session().snapshot().program().findWord(name)->registers;
    QString marks;
    for (std::uint32_t bit = 0; bit < bits.width; ++bit) {
        const QRect cell = view.spotRect(QString::fromStdString(toString(bits.bit(bit))));
        marks.prepend(
            picture.pixelColor(cell.center().x(), cell.bottom()) == ui.theme.colours().written ? '!' : '.');
    }
    return marks;
}

} // namespace

class RegistersTest : public QObject {
    Q_OBJECT

private slots:
    void wordsOf64BitsAreAllInSight() {
        Driver ui({"LMUL3(32)", Edition::Corrected, {BigInt(0xFFFFFFFFU), BigInt(0xFFFFFFFEU)}});
        ui.window.resize(1366, 768);
        ui.press(Qt::Key_F5);
        ui::PaintedView& words = ui.view("Words");
        QTRY_COMPARE(words.verticalScrollBar()->maximum(), 0);
        QCOMPARE(words.horizontalScrollBar()->maximum(), 0);
        for (const char* bit : {"out:1", "out:64", "in:1", "in:64", "aux:65"})
            QVERIFY2(!words.spotRect(bit).isEmpty() && words.viewport()->rect().contains(words.spotRect(bit)),
                     bit);
        VERIFY_SHOWS(ui.shown("Words"), "18446744060824649730");
    }

    void aWideWordOpensIntoHexDigits() {
        Driver ui({"LMUL3(64)", Edition::Corrected, {BigInt("0xFEDCBA9876543211"), BigInt("0x100000000")}});
        ui.press(Qt::Key_F5);
        QVERIFY(!ui.view("Words").spotRect("in:64").isEmpty() &&
                !ui.view("Words").spotRect("in:1").isEmpty());
        ui.clickSpot("Words", "open O");
        VERIFY_SHOWS(ui.shown("Words"), "00000000 FEDCBA98 76543211 00000000");
        ui.chooseAtSpot("Words", "value O", {"Copy Value"});
        QCOMPARE(BigInt(QApplication::clipboard()->text().toStdString()),
                 BigInt("0xFEDCBA987654321100000000"));
    }

    void sha256OpensOnAbcAndShowsItsDigestWhole() {
        Driver ui;
        ui.window.resize(1366, 768);
        ui.chooseFromMenu({"File", "Examples", "SHA-256"});
        QCOMPARE(ui.find<QComboBox>("Radix").currentText(), "hex");
        VERIFY_SHOWS(ui.shown("Words"), "61626380 00000000");
        ui.press(Qt::Key_F8);
        ui.press(Qt::Key_F8);
        // As in the standard's worked example, after t = 0
        VERIFY_SHOWS(ui.line("Words", "a"), "0x5D6AEBCD");
        VERIFY_SHOWS(ui.line("Words", "b"), "0x6A09E667");
        VERIFY_SHOWS(ui.line("Words", "e"), "0xFA2A4622");
        ui.press(Qt::Key_F5);
        VERIFY_SHOWS(ui.shown("Words"),
                     "BA7816BF 8F01CFEA 414140DE 5DAE2223 B00361A3 96177A9C B410FF61 F20015AD");
        ui.chooseFromMenu({"File", "Examples", "Adder"});
        VERIFY_SHOWS(ui.line("Words", "A"), " 13");
    }

    void signedValuesAndOneWordsOwnBase() {
        Driver ui(
            CommandLine{{"-e", "LMUL3(4)", "--input", "-3,5", "--base", "signed", "--size", "1440x900"}});
        QCOMPARE(ui.find<QLineEdit>("I1").text(), "-3");
        VERIFY_SHOWS(ui.line("Words", "I1"), "1 1 0 1 -3");
        ui.chooseAtSpot("Words", "value T1", {"Show T1 In", "hex"});
        ui.press(Qt::Key_F5);
        VERIFY_SHOWS(ui.line("Words", "T1"), " 0xD0");
        VERIFY_SHOWS(ui.shown("Loop"), "2 3 0x1A 2 13");
        ui.type("n", "8");
        VERIFY_SHOWS(ui.line("Words", "I1"), "1 1 1 1 1 1 0 1 -3");
        ui.type("I2", "-129");
        VERIFY_SHOWS(ui.shown("Explanation"), "-129 does not fit in 8 bits");
    }

    void sixteenBitsReadWholeInBinary() {
        Driver ui({"word A = in width 16; word B = in width 16; !", Edition::Corrected, {65535, 32767}});
        ui.choose("Radix", "binary");
        VERIFY_SHOWS(ui.line("Words", "A"), " 0b" + QString(16, '1'));
        QVERIFY(!ui.line("Words", "B").contains(QString(16, '1')));
        VERIFY_SHOWS(ui.line("Words", "B"), " 0b" + QString(15, '1'));
    }

    void whatChangedSinceTheLastStopStaysMarked() {
        Driver ui;
        ui.window.controller().motion().setEnabled(false);
        ui.press(Qt::Key_F8);
        ui.press(Qt::Key_F8);
        QCOMPARE(changeMarks(ui, "T1"), "...!.!!!"); // From 13 to 26
        QCOMPARE(changeMarks(ui, "I1"), "....");
        VERIFY_SHOWS(ui.line("Words", "T1"), "13 → 26");
        ui.press(Qt::Key_F11);
        QCOMPARE(changeMarks(ui, "T1"), "........");
        QVERIFY(!ui.shown("Words").contains("→"));
    }

    void aTypedValueIsOneEditThatCanBeTakenBack() {
        Driver ui;
        ui.type("Step", "37");
        ui.clickSpot("Words", "value T2", true);
        enterIn(ui, "Typed value", "16");
        QVERIFY(ui.find("Typed value").isVisible());
        VERIFY_SHOWS(ui.line("Words", "T2"), " 11 ");
        enterIn(ui, "Typed value", "4");
        QVERIFY(!ui.find("Typed value").isVisible());
        VERIFY_SHOWS(ui.line("Words", "T2"), "0 1 0 0 11 → 4");
        ui.press(Qt::Key_F5);
        VERIFY_SHOWS(ui.shown("Explanation"), "O = 52");
        ui.chooseAtSpot("Timeline", "edit 37", {"Take Back: 4 bits of T2"});
        ui.press(Qt::Key_F5);
        VERIFY_SHOWS(ui.shown("Explanation"), "O = 143");
    }

    void theKeyboardReachesAWordsValue() {
        Driver ui;
        ui.press(Qt::Key_F5);
        ui.clickSpot("Words", "aux:18");
        ui.press(Qt::Key_Right);
        QCOMPARE(copiedFromRegisters(ui), "143");
        VERIFY_SHOWS(ui.line("Words", "T3"), "143 Why?");
        ui.press(Qt::Key_Up);
        ui.press(Qt::Key_Up);
        QCOMPARE(copiedFromRegisters(ui), "208");
        ui.press(Qt::Key_Y);
        VERIFY_SHOWS(ui.shown("Why"), "T1 is 208");
        ui.clickSpot("Words", "value O");
        ui.clickSpot("Words", "why O");
        VERIFY_SHOWS(ui.shown("Why"), "O is 143");
    }

    void aWatchFollowsTheRunAndIsAColumnOfTheLoop() {
        Driver ui;
        QVERIFY(!ui.view("Watches").isVisible());
        enterIn(ui, "Watch", "T3 + T9");
        VERIFY_SHOWS(ui.label("Watch problem"), "T9");
        enterIn(ui, "Watch", "T3 + T1 * T2");
        enterIn(ui, "Watch", "100 / T3");
        QVERIFY(!ui.find("Watch problem").isVisible());
        ui.press(Qt::Key_F8);
        VERIFY_SHOWS(ui.line("Watches", "T3 + T1 * T2"), " 143 was 0");
        VERIFY_SHOWS(ui.line("Watches", "100 / T3"), "ivision by zero");
        VERIFY_SHOWS(ui.line("Loop", "pass"), "T3 + T1 * T2 same 100 / T3 steps");
        VERIFY_SHOWS(ui.shown("Loop"), " 143 ? 91\n");

        // An edit that breaks the invariant takes the mark away.
        ui.press(Qt::Key_F8);
        ui.clickSpot("Words", "aux:25", true);
        QVERIFY(!ui.shown("Loop").contains("same"));
        ui.clickSpot("Watches", "watch 2", true);
        enterIn(ui, "Watch", "pass");
        VERIFY_SHOWS(ui.line("Watches", "pass"), "pass 2");
        ui.chooseAtSpot("Watches", "watch 1", {"Remove"});
        QVERIFY(ui.window.controller().workspace().watches == std::vector<std::string>{"pass"});
    }

    void watchesAndBasesComeFromFlagsAndFiles() {
        Driver ui(
            CommandLine{{projectFile("tests/data/version-2.backjump"), "--watch", "T4", "--watch", "Z"}});
        VERIFY_SHOWS(ui.line("Words", "I1"), " -3");
        VERIFY_SHOWS(ui.shown("Watches"), "T3 + T1 * T2 0x");
        VERIFY_SHOWS(ui.line("Watches", "Z"), "not defined");
        const Workspace saved = parseWorkspace(serialise(ui.window.controller().workspace()), "saved");
        QVERIFY(saved.base == Radix::Hex && saved.wordBases.size() == 1 && saved.watches.size() == 3);
        ui.window.openPath(projectFile("tests/data/version-1.backjump"));
        ui.settle();
        QVERIFY(!ui.view("Watches").isVisible());
        VERIFY_SHOWS(ui.line("Words", "I1"), " 13");

        Driver lesson(CommandLine{{projectFile("tests/data/version-4.lesson")}});
        VERIFY_SHOWS(lesson.shown("Loop"), "0x8F");
    }

    void theEditionIsOfferedOnlyWhereItChangesTheInstructions() {
        Driver ui;
        const auto isOfferedFor = [&](const std::string& text) {
            ui.window.controller().open({text});
            ui.settle();
            return ui.find("Edition").isVisible();
        };
        QVERIFY(ui.find("Edition").isVisible());
        QVERIFY(!isOfferedFor("LMUL4(4)"));
        QVERIFY(isOfferedFor("DEC(3, aux:2, aux:5); !"));
        QVERIFY(!isOfferedFor("DEC(3, aux:2, aux:2); !"));
    }

    void aLoopWithTwoWaysBackIsOneLoop() {
        Driver ui({readTextFile(projectFile("tests/data/two-ways-back.pga")), Edition::Corrected, {10}});
        VERIFY_SHOWS(ui.label("Loop summary"), "again: 2 jumps");
        for (int pass = 1; pass <= 5; ++pass) {
            ui.press(Qt::Key_F8);
            VERIFY_SHOWS(ui.shown("Loop"), QString("Pass %1 of 5").arg(pass));
        }
        VERIFY_SHOWS(ui.shown("Loop"), "5 only tests 0 2");
        QCOMPARE(ui.shown("Timeline").count("pass 1"), 1);
        ui.press(Qt::Key_F8);
        VERIFY_SHOWS(ui.shown("Loop"), "Done: 5 passes");
    }
};

const bool registersSuite = suite<RegistersTest>("registers");

} // namespace backjump::test

#include "registers_test.moc"
