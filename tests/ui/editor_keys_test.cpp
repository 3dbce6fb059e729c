#include "tests/ui/driver.h"
#include "ui/controller/controller.h"

#include <QAccessible>
#include <QApplication>
#include <QCheckBox>
#include <QPlainTextEdit>

namespace backjump::test {
namespace {

QPlainTextEdit& editorOn(Driver& ui) {
    ui.press(Qt::CTRL | Qt::Key_E);
    auto& editor = ui.find<QPlainTextEdit>("Source text");
    editor.moveCursor(QTextCursor::Start);
    return editor;
}

} // namespace

class EditorKeysTest : public QObject {
    Q_OBJECT

private slots:
    void ctrlSlashTogglesComments() {
        const QString text = "  aux:1.get\n\n    aux:2.get\n!";
        Driver ui({text.toStdString()});
        QPlainTextEdit& editor = editorOn(ui);
        ui.window.controller().toggleBreakpoint(
            Anchor::atInstruction(ui.window.controller().session().snapshot().program(), 3));
        for (int line = 0; line < 3; ++line)
            ui.press(Qt::SHIFT | Qt::Key_Down);
        ui.press(Qt::CTRL | Qt::Key_Slash);
        QCOMPARE(editor.toPlainText(), "  // aux:1.get\n\n  //   aux:2.get\n!");
        QCOMPARE(ui.window.controller().breakpoints().all().at(0).where, "position 1, !");
        ui.press(Qt::CTRL | Qt::Key_Slash);
        QCOMPARE(editor.toPlainText(), text);
        ui.press(Qt::CTRL | Qt::Key_Z);
        QCOMPARE(editor.toPlainText().count("//"), 2);
        QCOMPARE(QString::fromStdString(ui.window.controller().document().text()), editor.toPlainText());
    }

    void tabIndentsAndABraceOutdents() {
        Driver ui({"aux:1.get\naux:2.get\n!"});
        QPlainTextEdit& editor = editorOn(ui);
        ui.press(Qt::SHIFT | Qt::Key_Down);
        ui.press(Qt::SHIFT | Qt::Key_Down);
        ui.press(Qt::Key_Tab);
        ui.press(Qt::Key_Tab);
        QCOMPARE(editor.toPlainText(), "    aux:1.get\n    aux:2.get\n!");
        ui.press(Qt::SHIFT | Qt::Key_Backtab);
        QCOMPARE(editor.toPlainText(), "  aux:1.get\n  aux:2.get\n!");

        editor.selectAll();
        QTest::keyClicks(&editor, "for i in 1..2 {\rif i == 1 {\r#1 // }\r}\r}\r!");
        QCOMPARE(editor.toPlainText(), "for i in 1..2 {\n  if i == 1 {\n    #1 // }\n  }\n}\n!");
    }

    void tabLeavesAfterEscapeAndWhenOnlyPassingThrough() {
        Driver ui({"!"});
        QPlainTextEdit& editor = editorOn(ui);
        ui.press(Qt::Key_Tab);
        QCOMPARE(editor.toPlainText(), "  !");
        ui.press(Qt::Key_Escape);
        ui.press(Qt::Key_Tab);
        QVERIFY(!editor.hasFocus());
        ui.press(Qt::SHIFT | Qt::Key_Backtab);
        QVERIFY(editor.hasFocus());
        ui.press(Qt::SHIFT | Qt::Key_Backtab);
        QVERIFY(!editor.hasFocus());
        QCOMPARE(editor.toPlainText(), "  !");
    }

    void replaceCanMatchWholeWordsAndCase() {
        Driver ui({"DEC(3, C, C); C_1.get; c.get"});
        QPlainTextEdit& editor = editorOn(ui);
        ui.press(Qt::CTRL | Qt::Key_H);
        QTest::keyClicks(&ui.find<QLineEdit>("Find in the source"), "C");
        QTest::keyClicks(&ui.find<QLineEdit>("Replace with"), "CC");
        QVERIFY(ui.find<QCheckBox>("Match case").isChecked());
        QTest::keyClick(&ui.find<QCheckBox>("Whole words"), Qt::Key_Space);
        ui.click("Replace all");
        QCOMPARE(editor.toPlainText(), "DEC(3, CC, CC); C_1.get; c.get");
        QTest::keyClick(&ui.find<QCheckBox>("Match case"), Qt::Key_Space);
        ui.click("Replace");
        QCOMPARE(editor.toPlainText(), "DEC(3, CC, CC); C_1.get; CC.get");
    }

    void aScreenReaderHearsEachStopOnce() {
        Driver ui;
        // With no screen reader running Qt drops the events, so this reads what they would carry.
        const auto heard = [&] {
            QWidget& note = ui.find("Announcement");
            const QString text = QAccessible::queryAccessibleInterface(&note)->text(QAccessible::Name);
            note.setAccessibleName({});
            return text;
        };
        ui.press(Qt::Key_F11);
        VERIFY_SHOWS(heard(), "Step 1. Next: jump forward 2");
        ui.choose("Radix", "hex");
        QCOMPARE(heard(), "");
        ui.press(Qt::Key_F5);
        VERIFY_SHOWS(heard(), "O = 0x8F. Terminated after 376 steps");
        QCOMPARE(QAccessible::queryAccessibleInterface(&ui.find("Announcement"))->role(),
                 QAccessible::Notification);
    }
};

const bool editorKeysSuite = suite<EditorKeysTest>("editor_keys");

} // namespace backjump::test

#include "editor_keys_test.moc"
