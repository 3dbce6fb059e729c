#include "tests/support/programs.h"
#include "tests/ui/driver.h"
#include "ui/panels/source/code_editor.h"

#include <QAbstractItemView>
#include <QApplication>
#include <QComboBox>
#include <QListWidget>
#include <QSlider>
#include <QTextBlock>

namespace backjump::test {
namespace {

ui::CodeEditor& openEditor(Driver& ui) {
    ui.press(Qt::CTRL | Qt::Key_E);
    return ui.find<ui::CodeEditor>("Source text");
}

void typeLines(ui::CodeEditor& editor, const QString& text) {
    for (const QChar letter : text)
        letter == '\n' ? QTest::keyClick(&editor, Qt::Key_Return) : QTest::keyClicks(&editor, letter);
}

void clickGutter(Driver& ui, int line) {
    auto& editor = ui.find<ui::CodeEditor>("Source text");
    const QRect caret = editor.cursorRect(QTextCursor(editor.document()->findBlockByNumber(line - 1)));
    QTest::mouseClick(&ui.find("Source gutter"), Qt::LeftButton, {}, {8, caret.center().y()});
    ui.settle();
}

QString problemsOf(Driver& ui) {
    const auto& list = ui.find<QListWidget>("Problems");
    QStringList rows;
    for (int row = 0; row < list.count(); ++row)
        rows << list.item(row)->text().trimmed();
    return rows.join('\n');
}

QStringList markedTexts(const ui::CodeEditor& editor) {
    QStringList texts;
    for (const QTextEdit::ExtraSelection& mark : editor.extraSelections())
        texts << mark.cursor.selectedText();
    return texts;
}

} // namespace

class EditingTest : public QObject {
    Q_OBJECT

private slots:
    void runUsesTheTextOnScreen() {
        Driver ui;
        auto& editor = openEditor(ui);
        editor.selectAll();
        typeLines(editor, "out:2.set:1\n!");
        ui.press(Qt::Key_F5);
        VERIFY_SHOWS(ui.shown("Explanation"), "out = 2");
        QVERIFY(ui.window.isWindowModified());
    }

    void problemsAreListedAndUnderlined() {
        Driver ui({"!"});
        auto& editor = openEditor(ui);
        typeLines(editor, "in:1.set:0\n+a\n");
        ui.settle();
        VERIFY_SHOWS(problemsOf(ui), "Line 1: in:1 is an input register");
        VERIFY_SHOWS(problemsOf(ui), "Line 2: a is not an instruction");
        QCOMPARE(markedTexts(editor), (QStringList{"in:1.set:0", "+a"}));
        VERIFY_SHOWS(ui.shown("Explanation"), "The program has 2 errors.");

        editor.selectAll();
        typeLines(editor, "def F(k) { SET(1, k, aux:1) }\nF(5)");
        ui.settle();
        VERIFY_SHOWS(problemsOf(ui), "in F(5), line 1\nin the program, line 2");

        editor.selectAll();
        typeLines(editor, "aux:1.get\n#9");
        ui.settle();
        VERIFY_SHOWS(problemsOf(ui), "Line 2: warning: #9 at position 2 jumps out of the sequence");
        VERIFY_SHOWS(problemsOf(ui), "Line 1: warning: step 1 reads aux:1 before anything has written it");
    }

    void aBreakpointStaysOnItsInstructionThroughEdits() {
        Driver ui({"let n = 2\nSET(n, 0, out:1)\nout:1.set:1\n!\n"});
        auto& editor = openEditor(ui);
        clickGutter(ui, 3);
        const auto stopsBefore = [&] {
            ui.press(Qt::Key_F5);
            return ui.shown("Explanation").section("Stopped ", 1).section(". It", 0, 0);
        };
        QCOMPARE(stopsBefore(), "Breakpoint 1 at position 3. Next: set out:1 to 1.");
        editor.setTextCursor(QTextCursor(editor.document()->findBlockByNumber(2)));
        typeLines(editor, "out:1.set:0 // ");
        editor.insertPlainText("é\n");
        QCOMPARE(stopsBefore(), "Breakpoint 1 at position 4. Next: set out:1 to 1.");
        ui.type("n", "10");
        QVERIFY(editor.toPlainText().startsWith("let n = 10\n"));
        QCOMPARE(stopsBefore(), "Breakpoint 1 at position 12. Next: set out:1 to 1.");
        editor.setFocus();
        ui.press(Qt::CTRL | Qt::Key_Z);
        QCOMPARE(ui.find<QLineEdit>("n").text(), "2");
        ui.press(Qt::CTRL | Qt::Key_H);
        ui.type("Find in the source", "out:1");
        ui.find<QLineEdit>("Replace with").setText("out:11");
        ui.click("Replace all");
        QCOMPARE(stopsBefore(), "Breakpoint 1 at position 4. Next: set out:11 to 1.");
        editor.undo();
        QVERIFY(!editor.toPlainText().contains("out:11"));
    }

    void theRunIsMarkedInTheLibrary() {
        Driver ui;
        auto& editor = openEditor(ui);
        ui.type("Step", "150");
        QVERIFY(editor.isReadOnly());
        QCOMPARE(markedTexts(editor), (QStringList{"for bit in 0..n-1", "+b.get"}));
        ui.clickSpot("Frames", "ADD(8, T1, T3, T3)");
        VERIFY_SHOWS(editor.textCursor().block().text(), "ADD(2*n, T1, T3, T3)");
    }

    void aRunLeavesTheCaretAndTheFileToTheUser() {
        Driver ui({readTextFile(projectFile("tests/data/count.pga"))});
        auto& editor = openEditor(ui);
        editor.setTextCursor(QTextCursor(editor.document()->findBlockByNumber(2)));
        ui.find<QComboBox>("Play by").setCurrentText("by instruction");
        ui.find<QSlider>("Speed").setValue(2);
        ui.press(Qt::CTRL | Qt::Key_P, false);
        ui.waitUntil([&] { return ui.step().toInt() > 8; });
        typeLines(editor, "// typed\n");
        QCOMPARE(QString::fromStdString(ui.window.controller().document().text()).section('\n', 2, 2),
                 "// typed");
    }

    void theLibraryIsEnteredOnlyByAStep() {
        Driver ui({readTextFile(projectFile("tests/data/count.pga"))});
        auto& editor = openEditor(ui);
        editor.setTextCursor(QTextCursor(editor.document()->findBlockByNumber(1)));
        clickGutter(ui, 7);
        for (int pass = 0; pass < 2; ++pass) {
            ui.press(Qt::Key_F5);
            QCOMPARE(ui.find<QComboBox>("Source file").currentText(), "My program");
            QCOMPARE(markedTexts(editor).first(), "DEC(n, D, D)");
            QCOMPARE(editor.textCursor().blockNumber(), 1);
            ui.press(Qt::Key_F11);
            QCOMPARE(ui.find<QComboBox>("Source file").currentText(), "operations.pga");
        }
    }

    void aLibraryDefinitionIsCopiedAndRepaired() {
        Driver ui({"LMUL3(4)\n// TSTNZ\n", Edition::Printed, {13, 11}});
        auto& editor = openEditor(ui);
        editor.find("TSTNZ");
        ui.press(Qt::Key_F12);
        VERIFY_SHOWS(editor.textCursor().block().next().text(), "As printed");
        QTest::keyClicks(&editor, "x");
        QVERIFY(!ui.window.isWindowModified());
        ui.click("Copy into my program");
        QVERIFY(!editor.isReadOnly());
        editor.find("#2; #3 }");
        typeLines(editor, "#3; #1 }");
        editor.find("#1");
        typeLines(editor, "#2");
        ui.press(Qt::Key_F5);
        VERIFY_SHOWS(ui.shown("Explanation"), "Never ends");
    }

    void namesAreCompleted() {
        Driver ui({"\n!"});
        auto& editor = openEditor(ui);
        typeLines(editor, "ZP");
        auto* popup = qobject_cast<QAbstractItemView*>(QApplication::activePopupWidget());
        QVERIFY(popup);
        QCOMPARE(popup->currentIndex().data().toString(), "ZPAD(n, m, d)");
        QTest::keyClick(popup, Qt::Key_Return);
        QCOMPARE(editor.toPlainText(), "ZPAD(\n!");
    }

    void pastedTextIsKeptAsItIs() {
        Driver ui({"!"});
        openEditor(ui).insertPlainText("\u2212in:1.get\u00A0;\n");
        ui.settle();
        QCOMPARE(ui.window.controller().document().text(), "\u2212in:1.get\u00A0;\n!");
        QCOMPARE(ui.label("Program summary"), "2 instructions, 1 warning"); // It can skip the !
    }

    void everyExampleOpensAndRuns() {
        Driver ui;
        for (const char* title :
             {"Parity", "Comparator", "Adder", "Counter loop", "Indexed copy", "A loop that never halts"}) {
            ui.chooseFromMenu({"File", "Examples", title});
            QCOMPARE(problemsOf(ui), "");
            ui.press(Qt::Key_F5);
            VERIFY_SHOWS(ui.shown("Explanation"), title[1] == ' ' ? "Never ends" : "holds");
            QVERIFY(!ui.find<ui::CodeEditor>("Source text").isReadOnly());
        }
    }

    void aProgramPastALimitIsRefusedAndALongOneCanBeCancelled() {
        Driver ui({"LMUL2(4)"});
        ui.type("n", "1000000");
        VERIFY_SHOWS(ui.shown("Explanation"), "but the limit is 2^25 = 33,554,432");
        // No event is handled in between, so the expansion cannot have been taken up, however quick it is.
        ui.window.controller().document().setSize(700);
        QVERIFY(ui.window.controller().document().job().running());
        ui.find("explanation").findChild<QPushButton*>("Cancel")->click();
        ui.settle();
        VERIFY_SHOWS(ui.shown("Explanation"), "You cancelled the expansion of the text into instructions");
        ui.type("n", "3");
        QCOMPARE(ui.label("Program summary"), "625 instructions");
    }

    void aLargeTextRunsAndIsNotLostByTheEditor() {
        const std::string text = QByteArray("#1;").repeated(200'000).toStdString() + "!";
        Driver ui({text});
        QVERIFY(openEditor(ui).isReadOnly());
        ui.press(Qt::Key_F5);
        QCOMPARE(ui.step(), "200,001");
        QVERIFY(ui.window.controller().document().text() == text);
    }
};

const bool editingSuite = suite<EditingTest>("editing");

} // namespace backjump::test

#include "editing_test.moc"
