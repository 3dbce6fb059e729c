#include "tests/support/programs.h"
#include "tests/ui/driver.h"
#include "ui/panels/source/code_editor.h"
#include "ui/widgets/banner.h"

#include <QTextBlock>

namespace backjump::test {
namespace {

Workspace countDown() {
    return {readTextFile(projectFile("tests/data/count-down.pga")), Edition::Corrected, {3}};
}

ui::CodeEditor& editorOnLine(Driver& ui, int line) {
    ui.press(Qt::CTRL | Qt::Key_E);
    auto& editor = ui.find<ui::CodeEditor>("Source text");
    editor.setTextCursor(QTextCursor(editor.document()->findBlockByNumber(line - 1)));
    return editor;
}

QString placesOfBreakpoints(Driver& ui) {
    QStringList places;
    for (const PlacedBreakpoint& placed : ui.window.controller().breakpoints().all())
        places << QString::fromStdString(placed.where);
    return places.join("; ");
}

} // namespace

class BreakpointsTest : public QObject {
    Q_OBJECT

private slots:
    void aLineWithNoInstructionStandsForTheNextStatement_data() {
        QTest::addColumn<int>("line");
        QTest::addColumn<QString>("place");
        QTest::newRow("declaration") << 2 << "line 6";
        QTest::newRow("comment") << 8 << "line 10";
        QTest::newRow("label") << 9 << "line 10";
        QTest::newRow("blank") << 13 << "line 15";
    }

    void aLineWithNoInstructionStandsForTheNextStatement() {
        QFETCH(int, line);
        QFETCH(QString, place);
        Driver ui(countDown());
        const ui::CodeEditor& editor = editorOnLine(ui, line);
        for (const QString& after : {place, QString()}) {
            ui.press(Qt::Key_F9);
            QCOMPARE(placesOfBreakpoints(ui), after);
        }
        for (const QString& after : {place, QString()}) {
            QTest::mouseClick(&ui.find("Source gutter"), Qt::LeftButton, {},
                              {8, editor.cursorRect().center().y()});
            QCOMPARE(placesOfBreakpoints(ui), after);
        }
    }

    void runToCursorGoesToALabelsStatement() {
        Driver ui(countDown());
        editorOnLine(ui, 18);
        ui.press(Qt::Key_F4);
        const Snapshot& snapshot = ui.window.controller().session().snapshot();
        QCOMPARE(snapshot.state().position, snapshot.program().length() - 16);
    }

    void pastTheLastStatementNoneIsSet() {
        Driver ui({"def F() {\n#1\nend:\n}\nF(); !\n\n"});
        for (const int line : {3, 6}) {
            editorOnLine(ui, line);
            ui.press(Qt::Key_F9);
            QCOMPARE(placesOfBreakpoints(ui), "");
            VERIFY_SHOWS(ui.window.findChild<ui::Banner*>()->text(), "at or after this line");
        }
    }

    void aFaultyConditionIsInSightAndStopsTheRun() {
        Driver ui(countDown());
        ui.window.resize(1366, 700);
        editorOnLine(ui, 15);
        ui.press(Qt::Key_F9);
        ui.press(Qt::CTRL | Qt::Key_7);
        ui.type("Condition", "C = 2");
        for (const char* name : {"Condition", "Breakpoint problem"})
            QCOMPARE(ui.find(name).visibleRegion().boundingRect(), ui.find(name).rect());
        ui.press(Qt::Key_F5);
        VERIFY_SHOWS(ui.shown("Explanation"),
                     "Its condition C = 2 has an error: a single = does not compare: write ==.");
        ui.type("Condition", "C == 2");
        ui.press(Qt::Key_F5);
        VERIFY_SHOWS(ui.shown("Explanation"), "where C == 2 holds");
    }
};

const bool breakpointsSuite = suite<BreakpointsTest>("breakpoints");

} // namespace backjump::test

#include "breakpoints_test.moc"
