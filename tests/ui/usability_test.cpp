#include "tests/support/programs.h"
#include "tests/ui/driver.h"
#include "ui/files/program_file.h"
#include "ui/painting/prose.h"
#include "ui/panels/source/code_editor.h"
#include "ui/widgets/widgets.h"
#include "ui/window/view_menu.h"

#include <QApplication>
#include <QClipboard>
#include <QScrollBar>
#include <QSettings>
#include <QTemporaryDir>
#include <QTextBlock>
#include <QTextCursor>
#include <QTextDocument>

namespace backjump::test {
namespace {

QString copied(Driver& ui) {
    QGuiApplication::clipboard()->clear();
    ui.press(Qt::CTRL | Qt::Key_C);
    return QGuiApplication::clipboard()->text();
}

/// `line 7 if C == 2`
QString breakpointsOf(Driver& ui) {
    QStringList all;
    for (const PlacedBreakpoint& placed : ui.window.controller().breakpoints().all())
        all << QString::fromStdString(placed.where + " if " + placed.breakpoint.condition);
    return all.join("; ");
}

void putCaretOn(Driver& ui, int line) {
    ui.press(Qt::CTRL | Qt::Key_E);
    auto& editor = ui.find<ui::CodeEditor>("Source text");
    editor.setTextCursor(QTextCursor(editor.document()->findBlockByNumber(line - 1)));
}

void stopOnLine7(Driver& ui) {
    putCaretOn(ui, 7);
    ui.press(Qt::Key_F9);
    ui.press(Qt::CTRL | Qt::Key_7);
    ui.type("Condition", "C == 2");
    putCaretOn(ui, 7);
}

} // namespace

class UsabilityTest : public QObject {
    Q_OBJECT

private slots:
    void cleanup() { QSettings().clear(); }

    void copyTakesWhatIsSelected() {
        Driver ui;
        ui.type("Step", "150");
        ui.clickSpot("Sequence", "instruction 48");
        QCOMPARE(copied(ui), "-aux:10.get");
        ui.clickSpot("Words", "aux:21");
        QCOMPARE(copied(ui), "T3[3] = 1, T3 = 15");
        ui.clickSpot("Loop", "pass 3");
        QCOMPARE(copied(ui), "pass 3: T4 = 2, T1 = 52, T2 = 2, T3 = 39, 40 steps");
        ui.press(Qt::CTRL | Qt::Key_5);
        VERIFY_SHOWS(copied(ui), "× 1 0 1 1 11\n");
        ui.clickSpot("Sequence", "gutter instruction 48");
        ui.press(Qt::CTRL | Qt::Key_7);
        QCOMPARE(copied(ui), "1.  position 48, -aux:10.get");
    }

    void aJumpIsFollowedAndReturnedTo() {
        Driver ui;
        ui.clickSpot("Sequence", "instruction 329");
        ui.press(Qt::Key_Return);
        QCOMPARE(copied(ui), "-aux:10.get");
        ui.clickSpot("Sequence", "target of instruction 49");
        QCOMPARE(copied(ui), "+aux:8.get");
        ui.press(Qt::Key_Backspace);
        QCOMPARE(copied(ui), "#210");
        ui.press(Qt::Key_Backspace);
        QCOMPARE(copied(ui), "\\#281");
    }

    void codeInAMessageIsSetApartAndStaysText() {
        QCOMPARE(ui::withoutBackquotes("Add `!` or `#2`, not a lone `."), "Add ! or #2, not a lone `.");
        ui::ProseLabel label("<b>Try</b> `A < <i>B`.");
        QTextDocument shown;
        shown.setHtml(static_cast<QLabel&>(label).text());
        QCOMPARE(shown.toPlainText(), "<b>Try</b> A < <i>B.");
        const auto familyOf = [&](const char* text) {
            return shown.find(text).charFormat().fontFamilies().toStringList();
        };
        QCOMPARE(familyOf("<i>B"), QStringList{"monospace"});
        QVERIFY(familyOf("Try") != QStringList{"monospace"});
    }

    void theMenusKeysWorkFromAField() {
        Driver ui;
        ui.find("I1").setFocus();
        ui.press(Qt::CTRL | Qt::Key_E);
        QVERIFY(ui.find("Source text").hasFocus());
        QTest::keyClicks(&ui.find("Source text"), "#1;");
        ui.press(Qt::CTRL | Qt::Key_Z);
        QCOMPARE(ui.label("Program summary"), "362 instructions");
        ui.press(Qt::CTRL | Qt::Key_Y);
        QCOMPARE(ui.label("Program summary"), "363 instructions");
    }

    void backwardCommandsHaveKeysWithoutCtrl() {
        Driver ui;
        ui.type("Step", "150");
        ui.press(Qt::SHIFT | Qt::Key_F8);
        QCOMPARE(ui.step(), "128");
        ui.clickSpot("Sequence", "frame at 45 depth 0");
        ui.press(Qt::SHIFT | Qt::Key_F4);
        QCOMPARE(ui.step(), "34");
        ui.press(Qt::SHIFT | Qt::Key_F7);
        QCOMPARE(ui.step(), "26");
    }

    void anOperandThatLooksBinaryIsKeptAndRemarkedOn() {
        Driver ui;
        ui.type("I1", "0011");
        VERIFY_SHOWS(ui.find("Operand message").findChild<QLabel*>()->text(), "0b0011");
        ui.press(Qt::Key_F5);
        VERIFY_SHOWS(ui.shown("Explanation"), "O = 121");
        ui.click("Use binary");
        ui.press(Qt::Key_F5);
        VERIFY_SHOWS(ui.shown("Explanation"), "O = 33");
        QVERIFY(!ui.window.findChild<QWidget*>("Operand message"));
    }

    void aPresentationIsLargerAndWhole_data() {
        QTest::addColumn<QSize>("screen");
        for (const QSize size : {QSize(1024, 768), QSize(1366, 768), QSize(1280, 720)})
            QTest::addRow("%d", size.width()) << size;
    }

    void aPresentationIsLargerAndWhole() {
        QFETCH(QSize, screen);
        Driver ui;
        ui.chooseFromMenu({"Lessons", "6"});
        for (int page = 1; page < 4; ++page)
            ui.click("Next");
        ui.window.present(screen);
        ui.window.resize(screen);
        QVERIFY(ui.window.theme().zoom() > 1.2);
        QTRY_VERIFY(ui.view("Words").verticalScrollBar()->maximum() == 0 && ui.window.size() == screen);
        VERIFY_SHOWS(ui.shown("Words"), "\nO ");
        QVERIFY(ui.find("timeline").isHidden());
    }

    void everyPanelFitsASmallScreenAt200Percent() {
        Driver ui;
        ui.press(Qt::CTRL | Qt::Key_7);
        ui.click("Stop on a word or a bit");
        ui.theme.setZoom(2);
        ui.settle();
        QVERIFY2(QRect(0, 0, 1440, 860).contains(QRect({}, ui.window.minimumSizeHint())),
                 qPrintable(QDebug::toString(ui.window.minimumSizeHint())));
    }

    void aHiddenTimelineTakesNoKey() {
        Driver ui;
        ui.chooseFromMenu({"Lessons", "3"});
        const QString before = ui.step();
        ui.press(Qt::CTRL | Qt::Key_6);
        ui.press(Qt::Key_End);
        QCOMPARE(ui.step(), before);
    }

    void aBreakpointComesBackWithItsLine() {
        Driver ui({readTextFile(projectFile("tests/data/count.pga"))});
        stopOnLine7(ui);
        ui.press(Qt::SHIFT | Qt::Key_Down);
        ui.press(Qt::CTRL | Qt::Key_X);
        QCOMPARE(breakpointsOf(ui), "");
        ui.press(Qt::CTRL | Qt::Key_Z);
        QCOMPARE(breakpointsOf(ui), "line 7 if C == 2");
        ui.press(Qt::CTRL | Qt::Key_Y);
        QCOMPARE(breakpointsOf(ui), "");
        putCaretOn(ui, 6);
        ui.press(Qt::CTRL | Qt::Key_V);
        QCOMPARE(breakpointsOf(ui), "line 6 if C == 2");
        ui.press(Qt::CTRL | Qt::Key_V);
        QCOMPARE(breakpointsOf(ui), "line 6 if C == 2");

        putCaretOn(ui, 6);
        ui.press(Qt::Key_End);
        for (int letter = 0; letter < 12; ++letter)
            ui.press(Qt::Key_Backspace, false);
        QCOMPARE(breakpointsOf(ui), "");
        while (!ui.find<ui::CodeEditor>("Source text").toPlainText().contains("DEC(n, D, D)\nDEC"))
            ui.press(Qt::CTRL | Qt::Key_Z);
        QCOMPARE(breakpointsOf(ui), "line 6 if C == 2");
    }

    void aProgramsBreakpointsAreRemembered() {
        const QString path = folder_.filePath("count.pga");
        const QByteArray text = readFile(projectFile("tests/data/count.pga"), 1000);
        writeAtomically(path, text);
        const auto open = [&](Driver& ui) {
            ui.window.file().open(path);
            ui.settle();
        };
        {
            Driver ui(ui::firstWorkspace(), true);
            open(ui);
            stopOnLine7(ui);
            QVERIFY(ui.window.close());
        }
        writeAtomically(path, "// Another editor was here.\n" + text);
        Driver ui(ui::firstWorkspace(), true);
        QCOMPARE(breakpointsOf(ui), "");
        open(ui);
        QCOMPARE(breakpointsOf(ui), "line 8 if C == 2");
        ui.press(Qt::CTRL | Qt::SHIFT | Qt::Key_F9);
        open(ui);
        QCOMPARE(breakpointsOf(ui), "");
    }

    void aBusyFolderDoesNotHoldOffTheReload() {
        const QString path = folder_.filePath("quiet.pga");
        writeAtomically(path, "!");
        Driver ui;
        ui.window.file().open(path);
        ui.settle();
        writeAtomically(path, "#1; !");
        ui.waitUntil([&] {
            QFile noise(folder_.filePath("noise"));
            noise.exists() ? noise.remove() : noise.open(QIODevice::WriteOnly);
            return ui.label("Program summary") == "2 instructions";
        });
        QCOMPARE(ui.window.controller().document().text(), "#1; !");
    }

    void whatTheCommandLineChoseLastsForOneLaunch() {
        {
            Driver ui(ui::firstWorkspace(), true);
            ui.theme.setMode(ui::Theme::Mode::Dark);
            ui.window.resizeForThisLaunch({1300, 700});
            QVERIFY(ui.window.close());
        }
        QVERIFY(!QSettings().contains("geometry"));
        Driver ui(ui::firstWorkspace(), true);
        QCOMPARE(ui.window.theme().mode(), ui::Theme::Mode::System);
    }

    void aTextWithErrorsHasNoOperandsOfAnother() {
        Driver ui;
        ui.window.file().startUntitled({"in:1.set:0"});
        ui.settle();
        QVERIFY(!ui.window.findChild<QLineEdit*>("I1"));
        QVERIFY(!ui.find("n").isVisible() && !ui.find("Random operands").isVisible());
    }

    void anOperandCanBeTypedWhileTheTextHasErrors() {
        Driver ui;
        putCaretOn(ui, 1);
        QTest::keyClicks(&ui.find("Source text"), "(");
        ui.settle();
        ui.type("I1", "7");
        putCaretOn(ui, 1);
        ui.press(Qt::Key_Delete);
        ui.press(Qt::Key_F5);
        VERIFY_SHOWS(ui.shown("Explanation"), "O = 77");
    }

    void aFloatingPanelsKeyBringsItToTheFront() {
        Driver ui;
        ui.window.panels().card(ui::PanelId::Loop)->setFloating(true);
        ui.window.activateWindow();
        QTRY_VERIFY(ui.window.isActiveWindow());
        ui.press(Qt::CTRL | Qt::Key_4);
        QTRY_COMPARE(QApplication::focusWidget(), &ui.view("Loop"));
        ui.press(Qt::CTRL | Qt::Key_1);
        QTRY_COMPARE(QApplication::focusWidget(), &ui.view("Sequence"));
    }

private:
    QTemporaryDir folder_;
};

const bool usabilitySuite = suite<UsabilityTest>("usability");

} // namespace backjump::test

#include "usability_test.moc"
