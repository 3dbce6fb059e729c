#include "tests/ui/driver.h"
#include "tests/ui/programs.h"
#include "ui/files/program_file.h"
#include "ui/lessons/lessons.h"
#include "ui/widgets/banner.h"

#include <QApplication>
#include <QPlainTextEdit>
#include <QStandardPaths>
#include <QTemporaryDir>

namespace backjump::test {
namespace {

QDir dataFolder(const QString& name) {
    return {QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation) + "/" + name};
}

void retype(Driver& ui, const QString& editor, const QString& text) {
    auto& edit = ui.find<QPlainTextEdit>(editor);
    edit.setFocus();
    edit.selectAll();
    QTest::keyClicks(&edit, text);
    ui.settle();
}

void awaitVerdict(Driver& ui, const QString& part) {
    ui.waitUntil(
        [&] { return (ui.label("Exercise verdict") + "\n" + ui.label("Exercise detail")).contains(part); });
    ui.settle();
}

} // namespace

class ClassworkTest : public QObject {
    Q_OBJECT

private slots:
    void cleanup() {
        dataFolder("answers").removeRecursively();
        dataFolder("recovery").removeRecursively();
    }

    void anExerciseIsJudgedAsItIsTypedAndSurvivesARestart() {
        const QTemporaryDir folder;
        {
            Driver ui;
            ui.chooseFromMenu({"Lessons", "7"});
            awaitVerdict(ui, "With X = 1, ");
            QTest::keyClicks(QApplication::focusWidget(), "+X.get; Y.set:1; #1; ");
            awaitVerdict(ui, "4 instructions, 1 over the par of 3.");
            // With the declarations gone too: the task's names still hold.
            retype(ui, "Source text", "-X.get; !; Y.set:0; !");
            awaitVerdict(ui, "4 instructions; par is 3.");
            ui.click("Debug this input");
            ui.press(Qt::Key_F11);
            VERIFY_SHOWS(ui.line("Words", "X"), "X given 1 1");
            ui.press(Qt::CTRL | Qt::Key_E);
            retype(ui, "Source text", "+X.get; Y.set:1; !");
            awaitVerdict(ui, "✓ Right on every input\n3 instructions, which is par.");
            ui.click("Next");
            retype(ui, "Source text", "#1; \\#1");
            awaitVerdict(ui, "allows no backward jump");
            QTest::keyClicks(&ui.find("Source text"), " // last keys");
            QVERIFY(ui.window.close());
        }
        Driver ui;
        ui.chooseFromMenu({"Lessons", "7"});
        QCOMPARE(ui.label("Lesson page"), "page 2 of 8");
        QCOMPARE(ui.label("Exercises solved"), "1 of 8 solved");
        QCOMPARE(ui.window.controller().document().text(), "#1; \\#1 // last keys");
        ui.willChooseFile(folder.filePath("mine"));
        ui.click("Save answers…");
        const Exit exit = runProgram(
            CLI_PATH, {"grade", SOURCE_DIR "/resources/lessons/7-exercises.lesson", "mine.answers"},
            folder.path());
        VERIFY_SHOWS(QString(exit.output), "correct  mine.answers, Copy a bit, length 3 (par 3)\n");
    }

    void damagedAnswersAreSetAside() {
        Driver ui;
        ui.chooseFromMenu({"Lessons", "7"});
        ui.click("Next");
        ui.click("Close the lesson");
        writeAtomically(dataFolder("answers").entryInfoList(QDir::Files).at(0).filePath(), "{");
        ui.chooseFromMenu({"Lessons", "7"});
        VERIFY_SHOWS(ui.find<ui::Banner>("Banner").text(), "Your earlier answers cannot be read");
        ui.click("Next");
        QCOMPARE(dataFolder("answers").entryList({"*.damaged", "*.answers"}).size(), 2);
    }

    void anotherProgramIsNotTakenForTheAnswer() {
        Driver ui;
        ui.chooseFromMenu({"Lessons", "7"});
        retype(ui, "Source text", "Y.set:1; !");
        awaitVerdict(ui, "With X = 0");
        ui.chooseFromMenu({"File", "New"});
        awaitVerdict(ui, "Another program is open");
        ui.click("Set up this page again");
        QCOMPARE(ui.window.controller().document().text(), "Y.set:1; !");
        ui.click("Set up this page again");
        awaitVerdict(ui, "With X = 1");
    }

    void aLessonIsWrittenInTheWindow() {
        const QTemporaryDir folder;
        Driver ui;
        ui.chooseFromMenu({"Lessons", "Write a Lesson"});
        ui.type("Lesson title", "Week 1");
        ui.type("Step", "37");
        ui.click("Add a page here");
        ui.type("Page title", "The loop");
        retype(ui, "Page text", "Press **Pass**.");
        ui.choose("Page kind", "A question");
        ui.type("Question", "What is T4 then?");
        ui.type("Value asked for", "T9");
        VERIFY_SHOWS(ui.label("Page trial"), "'T9' is not defined");
        ui.type("Value asked for", "T4");
        ui.type("Step asked about", "128");
        QCOMPARE(ui.label("Page trial"), "The answer will be 3, at step 128.");

        ui.window.file().startUntitled(
            {"word X = in:1 width 1; word Y = out:1 width 1; expect Y == X\n+X.get; Y.set:1; !"});
        ui.press(Qt::CTRL | Qt::SHIFT | Qt::Key_A);
        ui.type("Page title", "Copy");
        ui.choose("Page kind", "An exercise");
        QCOMPARE(ui.label("Page trial"), "Par is 3 instructions.");
        ui.window.controller().document().change({0, "", "#1; "});
        QCOMPARE(ui.label("Page moment"), "The program has changed");
        ui.click("Use this moment");
        QCOMPARE(ui.label("Page trial"), "Par is 4 instructions.");
        ui.click("Move this page earlier");
        ui.click("Remove this page");
        QCOMPARE(ui.step(), "37");
        ui.click("Put the removed page back");

        ui.click("Preview");
        awaitVerdict(ui, "Your turn");
        QVERIFY(!ui::qs(ui.window.controller().document().text()).contains("Y.set"));
        ui.click("Next");
        ui.type("Prediction", "3");
        VERIFY_SHOWS(ui.label("Verdict"), "✓ Right");
        ui.click("Edit");
        QCOMPARE(ui.label("Lesson page"), "not saved");
        ui.willChooseFile(folder.filePath("week 1.3"));
        ui.click("Save");
        QCOMPARE(ui.label("Lesson page"), "saved");
        const Lesson lesson = readLesson(folder.filePath("week 1.3.lesson"));
        QVERIFY(lesson.title == "Week 1" && lesson.pages.size() == 2 && lesson.pages[0].exercise);
        QVERIFY(lesson.pages[1].moment->step == 37 && lesson.pages[1].text == "Press **Pass**.");
        QVERIFY(!dataFolder("answers").exists());
        retype(ui, "Page text", "Changed");
        ui.press(Qt::CTRL | Qt::Key_S);
        QCOMPARE(readLesson(folder.filePath("week 1.3.lesson")).pages[1].text, "Changed");
        QVERIFY(ui.window.close());
    }

    void anUnsavedLessonIsAskedAboutAndRecovered() {
        {
            Driver crashing;
            crashing.chooseFromMenu({"Lessons", "3"});
            crashing.chooseFromMenu({"Lessons", "Edit This Lesson"});
            crashing.type("Page title", "My own words");
            crashing.willAnswer(QDialogButtonBox::Cancel);
            QVERIFY(!crashing.window.close());
            crashing.waitUntil([] { return !dataFolder("recovery").entryList({"*.lesson"}).isEmpty(); });
        } // Destroyed without being closed.
        Driver ui(ui::firstWorkspace(), true);
        VERIFY_SHOWS(ui.find<ui::Banner>("Banner").text(), "unsaved text in the lesson");
        ui.click("Restore");
        QCOMPARE(ui.find<QLineEdit>("Page title").text(), "My own words");
        QCOMPARE(ui.window.lessons().lesson()->pages.size(), 5U);
        ui.willAnswer(QDialogButtonBox::Discard);
        ui.click("Close the lesson");
        QVERIFY(dataFolder("recovery").entryList({"*.lesson"}).isEmpty());
    }
};

const bool classworkSuite = suite<ClassworkTest>("classwork");

} // namespace backjump::test

#include "classwork_test.moc"
