#include "core/course/answer_store.h"
#include "core/course/starting_text.h"
#include "tests/support/lessons.h"
#include "tests/ui/driver.h"
#include "tests/ui/programs.h"
#include "tests/ui/victim.h"
#include "ui/files/program_file.h"
#include "ui/lessons/exercise_box.h"
#include "ui/lessons/lesson_player.h"
#include "ui/lessons/lessons.h"
#include "ui/widgets/banner.h"

#include <QApplication>
#include <QFileDialog>
#include <QInputDialog>
#include <QMenu>
#include <QMessageBox>
#include <QPlainTextEdit>
#include <QSettings>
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

std::string textOf(Driver& ui) {
    return ui.window.controller().document().text();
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
            awaitVerdict(ui, "4 instructions, 1 more than the model answer's 3.");
            // With the declarations gone too: the task's names still hold.
            retype(ui, "Source text", "-X.get; !; Y.set:0; !");
            awaitVerdict(ui, "4 instructions. The model answer has 3.");
            ui.click("Debug this input");
            ui.press(Qt::Key_F11);
            VERIFY_SHOWS(ui.line("Words", "X"), "X given 1 1");
            ui.press(Qt::CTRL | Qt::Key_E);
            retype(ui, "Source text", "+X.get; Y.set:1; !");
            awaitVerdict(ui, "✓ Right on every input\n3 instructions, the same as the model answer.");
            ui.click("Next");
            retype(ui, "Source text", "#1; \\#1");
            awaitVerdict(ui, "does not allow backward jumps");
            QTest::keyClicks(&ui.find("Source text"), " // last keys");
            QVERIFY(ui.window.close());
        }
        Driver ui;
        ui.chooseFromMenu({"Lessons", "7"});
        QCOMPARE(ui.label("Lesson page"), "page 2 of 8");
        QCOMPARE(ui.label("Exercises solved"), "1 of 8 solved");
        QCOMPARE(ui.window.controller().document().text(), "#1; \\#1 // last keys");
        QSettings().remove("student");
        ui.whenModal([&](QWidget& dialog) {
            dynamic_cast<QInputDialog&>(dialog).setTextValue("Student 7");
            dynamic_cast<QInputDialog&>(dialog).accept();
            ui.willChooseFile(folder.filePath("mine"));
        });
        ui.click("Save answers…");
        ui.willChooseFile(folder.filePath("again")); // The name is asked for once.
        ui.click("Save answers…");
        QCOMPARE(readAnswers(folder.filePath("again.answers")).student, "Student 7");
        const Exit exit = runProgram(
            CLI_PATH, {"grade", SOURCE_DIR "/resources/lessons/7-exercises.lesson", "mine.answers"},
            folder.path());
        VERIFY_SHOWS(QString(exit.output), "correct  mine.answers, Copy a bit, length 3 (model answer 3)\n");
    }

    void startingAgainAsksAndKeepsTheAnswer() {
        Driver ui;
        ui.chooseFromMenu({"Lessons", "7"});
        const std::string start = textOf(ui);
        QCOMPARE(ui.find<QPlainTextEdit>("Source text").textCursor().position(),
                 static_cast<int>(placeForInstructions(start)));
        retype(ui, "Source text", "+X.get; Y.set:1; !");
        awaitVerdict(ui, "lines in your text differ from the task's");
        ui.click("Put the declarations back");
        awaitVerdict(ui, "Right on every input");
        QVERIFY(ui.window.controller().obstacle().isEmpty());
        const std::string solved = textOf(ui);

        ui.willAnswer(QDialogButtonBox::Cancel);
        ui.click("Set up this page again");
        QCOMPARE(textOf(ui), solved);
        ui.willAnswer(QDialogButtonBox::Yes);
        ui.click("Set up this page again");
        QCOMPARE(textOf(ui), start);
        ui.click("Earlier…");
        auto* menu = qobject_cast<QMenu*>(QApplication::activePopupWidget());
        QVERIFY(menu);
        menu->actions().at(0)->trigger();
        menu->close();
        QCOMPARE(textOf(ui), solved);
    }

    void solvedMeansRunOnEveryInputOrProved() {
        Lesson lesson = lessonOf("Wide", {1});
        lesson.pages[0].exercise->task =
            "word X = in:1 width 32\nword Y = out:1 width 1\nexpect Y == (X == 0x9E3779B9)\n";
        Driver ui;
        QVERIFY(ui.window.lessons().start(lesson));
        retype(ui, "Source text", "#1; !");
        awaitVerdict(ui, "X = 2654435769");
        QCOMPARE(ui.label("Exercises solved"), "0 of 1 solved");
        retype(ui, "Source text", "TSTNE(32, 0x9E3779B9, X); !; Y.set:1; !");
        awaitVerdict(ui, "Right on every input");
        QCOMPARE(ui.label("Exercises solved"), "1 of 1 solved");
    }

    void aHandInOpensBesideOnesOwnAnswers() {
        const QTemporaryDir folder;
        const Lesson lesson = lessonOf("Week 1", {1, 2});
        writeAtomically(folder.filePath("week.lesson"), serialise(lesson));
        AnswerStore theirs(lesson);
        theirs.put(1, "! // theirs");
        writeAtomically(folder.filePath("7.answers"), serialise(theirs.toHandIn("Student 7")));

        Driver ui;
        ui.window.openPath(folder.filePath("week.lesson"));
        ui.click("Next");
        retype(ui, "Source text", "! // mine");
        ui.click("Close the lesson");
        ui.window.openPath(folder.filePath("7.answers"));
        ui.settle();
        VERIFY_SHOWS(ui.find<ui::Banner>("Banner").text(), "“Student 7” in 7.answers");
        QCOMPARE(textOf(ui), "! // theirs");
        retype(ui, "Source text", "! // debugged");
        ui.window.openPath(folder.filePath("week.lesson"));
        QCOMPARE(textOf(ui), "! // mine");

        ui.window.openPath(folder.filePath("7.answers"));
        ui.settle();
        ui.click("Make them my answers");
        ui.window.openPath(folder.filePath("week.lesson"));
        QCOMPARE(textOf(ui), "! // theirs");
        QVERIFY(ui.find("Earlier…").isVisible());
    }

    void twoWindowsLoseAndMoveNoAnswer() {
        for (unsigned seed = 1; seed <= 3; ++seed) {
            cleanup();
            RandomCourse course(seed);
            std::array<Driver, 2> windows;
            for (int turn = 0; turn < 25; ++turn) {
                Driver& ui = windows[course.below(2)];
                if (course.below(2) == 0)
                    course.changeLesson();
                if (!ui.window.lessons().player() || course.below(2) == 0)
                    QVERIFY(ui.window.lessons().start(course.anyVersion()));
                ui::LessonPlayer& player = *ui.window.lessons().player();
                const std::vector<ExerciseKey> exercises = exercisesOf(player.lesson());
                player.turnTo(exercises[course.below(exercises.size())].page);
                ui::Document& document = ui.window.controller().document();
                document.change(
                    {document.text().size(), "", "\n" + course.type(player.lesson(), player.page()) + "\n"});
                player.exercise().keep();
            }
            QCOMPARE(course.faultIn(dataFolder("answers").path()), "");
        }
    }

    void savingHandsInWhatAnotherWindowAnswered() {
        const QTemporaryDir folder;
        QSettings().setValue("student", "");
        Driver first;
        first.chooseFromMenu({"Lessons", "7"});
        {
            Driver second;
            second.chooseFromMenu({"Lessons", "7"});
            retype(second, "Source text", "+X.get; Y.set:1; !");
            awaitVerdict(second, "Right on every input");
        }
        first.willChooseFile(folder.filePath("all"));
        first.click("Save answers…");
        QCOMPARE(readAnswers(folder.filePath("all.answers")).entries.at(0).text, "+X.get; Y.set:1; !");
        QCOMPARE(textOf(first), "+X.get; Y.set:1; !");
    }

    void savingAsksWhenAnotherWindowChangedTheAnswerOnShow() {
        const QTemporaryDir folder;
        QSettings().setValue("student", "");
        const std::string right = "+X.get; Y.set:1; !";
        const std::string wrong = "Y.set:1; !";
        Driver first;
        first.chooseFromMenu({"Lessons", "7"});
        retype(first, "Source text", ui::qs(right));
        awaitVerdict(first, "Right on every input");
        for (const auto button : {QMessageBox::Yes, QMessageBox::No}) {
            {
                Driver second;
                second.chooseFromMenu({"Lessons", "7"});
                retype(second, "Source text", ui::qs(wrong));
                awaitVerdict(second, "Not right yet");
            }
            const QString path = folder.filePath(QString("%1.answers").arg(button));
            first.whenModal([&](QWidget& dialog) {
                dynamic_cast<QMessageBox&>(dialog).button(button)->click();
                first.willChooseFile(path);
            });
            first.click("Save answers…");
            const Answers::Entry saved = readAnswers(path).entries.at(0);
            QCOMPARE(saved.text, button == QMessageBox::Yes ? right : wrong);
            QCOMPARE(saved.solved, button == QMessageBox::Yes);
            QCOMPARE(textOf(first), saved.text);
        }
    }

    void saveInAnExerciseSavesTheAnswersUnderTheStudentsName() {
        QSettings().setValue("student", "Student 7");
        Driver ui;
        QVERIFY(ui.window.lessons().start(lessonOf("Week 1", {1})));
        retype(ui, "Source text", "SET(8, 1, Y); !");
        QString suggested;
        ui.whenModal([&](QWidget& dialog) {
            suggested = dynamic_cast<QFileDialog&>(dialog).selectedFiles().value(0);
            dialog.close();
        });
        ui.press(Qt::CTRL | Qt::Key_S);
        QCOMPARE(QFileInfo(suggested).fileName(), "Week 1 - Student 7.answers");
    }

    void savingALessonTakesItsEditedTaskAndKeepsItsName() {
        const QTemporaryDir folder;
        const QString path = folder.filePath("week.lesson");
        writeAtomically(path, readFile(":/lessons/7-exercises.lesson", 1 << 20));
        Driver ui;
        ui.window.openPath(path);
        ui.chooseFromMenu({"Lessons", "Edit This Lesson"});
        ui::Document& document = ui.window.controller().document();
        document.change({document.text().find("== X"), "== X", "== 1 - X"});
        for (const bool takes : {false, true}) {
            QCOMPARE(ui.label("Lesson page"), "task not saved");
            ui.willAnswer(takes ? QDialogButtonBox::Yes : QDialogButtonBox::No);
            ui.click("Save");
            const Lesson::Page page = readLesson(path, {}).pages[0];
            QCOMPARE(ui::qs(page.exercise->task).contains("== 1 - X"), takes);
            QCOMPARE(ui::qs(page.moment->text).contains("== 1 - X"), takes);
        }
        QCOMPARE(ui.label("Lesson page"), "saved");
    }

    void theCourseLeadsInAndOnward() {
        QSettings().clear();
        Driver ui(ui::firstWorkspace(), true);
        ui.click("New here? Start lesson 1");
        QCOMPARE(ui.label("Lesson page").left(6), "page 1");
        ui.chooseFromMenu({"Lessons", "7"});
        ui.window.lessons().player()->turnTo(7);
        ui.click("Next");
        VERIFY_SHOWS(ui.find<ui::Banner>("Banner").text(), "8 exercises left to solve. Next is");
        ui.click("Go to the first");
        QCOMPARE(ui.label("Lesson page"), "page 1 of 8");
    }

    void textIsUnsavedAgainWhenItsOnlyPageIsRemoved() {
        Driver ui({"!"});
        ui.window.controller().document().change({0, "", "#1; "});
        ui.chooseFromMenu({"Lessons", "Write a Lesson"});
        ui.press(Qt::CTRL | Qt::SHIFT | Qt::Key_A);
        QVERIFY(!ui.window.file().modified());
        ui.click("Remove this page");
        QVERIFY(ui.window.file().modified());
        ui.click("Put the removed page back");
        QVERIFY(!ui.window.file().modified());
        QCOMPARE(textOf(ui), "#1; !");
    }

    void theEditorPutsEveryPageBackAndFollowsTheTask() {
        Driver ui;
        ui.chooseFromMenu({"Lessons", "7"});
        ui.chooseFromMenu({"Lessons", "Edit This Lesson"});
        const Lesson before = *ui.window.lessons().lesson();
        for (const char* button : {"Remove this page", "Remove this page", "Put the removed page back",
                                   "Put the removed page back"})
            ui.click(button);
        QVERIFY(*ui.window.lessons().lesson() == before);

        ui::Document& document = ui.window.controller().document();
        document.change({document.text().find("== X"), "== X", "== 1 - X"});
        ui.click("Use this moment");
        const Lesson::Page& page = ui.window.lessons().lesson()->pages[0];
        VERIFY_SHOWS(QString::fromStdString(page.moment->text), "expect Y == 1 - X\n");
        QVERIFY(!page.exercise->id.isEmpty() && page.exercise->id == before.pages[0].exercise->id);
    }

    void aStudentsCopyHasParsAndNoModels() {
        const QTemporaryDir folder;
        QCOMPARE(
            runWindow({"--lesson", "exercises", "--student-copy", "-o", folder.filePath("a.lesson")}).status,
            0);
        const Lesson::Exercise first = *readLesson(folder.filePath("a.lesson"), {}).pages[0].exercise;
        QVERIFY(first.par == 3U && first.task.find(".get") == std::string::npos);
        VERIFY_SHOWS(
            runWindow({folder.filePath("a.lesson"), "--student-copy", "-o", folder.filePath("a.lesson")})
                .errors,
            "name another file");
        Driver ui;
        ui.chooseFromMenu({"Lessons", "7"});
        ui.willChooseFile(folder.filePath("b"));
        ui.chooseFromMenu({"Lessons", "Save a Student"});
        QCOMPARE(readLesson(folder.filePath("b.lesson"), {}).pages[0].exercise->task, first.task);
    }

    void hintsGiveAwayOneStepAtATime() {
        Driver ui;
        ui.chooseFromMenu({"Lessons", "7"});
        QTest::keyClicks(QApplication::focusWidget(), "-X.get; Y.set:1; ");
        awaitVerdict(ui, "Not right yet");
        ui.click("Find the fault");
        QCOMPARE(ui.label("Fault found"), "With X = 0, Y is 1 and should be 0.");
        ui.click("Find the fault");
        VERIFY_SHOWS(ui.label("Fault found"), "Look at line");
        QVERIFY(!ui.find("Apply").isVisible());
        ui.click("Find the fault");
        VERIFY_SHOWS(ui.label("Fault found"), "change -X.get to +X.get");

        Lesson strict = readLesson(":/lessons/7-exercises.lesson", {});
        strict.aids = {false, false};
        QVERIFY(ui.window.lessons().start(parseLesson(serialise(strict), "strict", {})));
        awaitVerdict(ui, "Not right yet");
        QVERIFY(!ui.find("Find the fault").isVisible());
        QVERIFY(!ui.window.controller().exercise().aids().shorten);
    }

    void steppingInAnExerciseStaysInTheStudentsText() {
        Driver ui;
        QVERIFY(ui.window.lessons().start(lessonOf("Calls", {1})));
        retype(ui, "Source text", "SET(3, 1, out:1); !");
        ui.press(Qt::Key_F11);
        QCOMPARE(ui.step(), "1");
        QCOMPARE(ui.find<QComboBox>("Source file").currentText(), "My program");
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
        ui.click("Back to my answer");
        QCOMPARE(ui.window.controller().document().text(), "Y.set:1; !");
        ui.willAnswer(QDialogButtonBox::Yes);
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
        VERIFY_SHOWS(ui.label("Page trial"), "T9 is not defined");
        ui.type("Value asked for", "T4");
        ui.type("Step asked about", "128");
        QCOMPARE(ui.label("Page trial"), "The answer will be 3, at step 128.");

        ui.window.file().startUntitled(
            {"word X = in:1 width 1; word Y = out:1 width 1; expect Y == X\n+X.get; Y.set:1; !"});
        ui.press(Qt::CTRL | Qt::SHIFT | Qt::Key_A);
        ui.type("Page title", "Copy");
        ui.choose("Page kind", "An exercise");
        QCOMPARE(ui.label("Page trial"), "The model answer has 3 instructions.");
        ui.window.controller().document().change({0, "", "#1; "});
        QCOMPARE(ui.label("Page moment"), "The program has changed");
        ui.click("Use this moment");
        QCOMPARE(ui.label("Page trial"), "The model answer has 4 instructions.");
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
        Victim(Victim::Work::Lesson).kill();
        Driver ui(ui::firstWorkspace(), true);
        VERIFY_SHOWS(ui.find<ui::Banner>("Banner").text(), "before you had saved the lesson");
        ui.click("Restore");
        QCOMPARE(ui.find<QLineEdit>("Page title").text(), "My own words");
        QCOMPARE(ui.window.lessons().lesson()->pages.size(), 6U);
        ui.willAnswer(QDialogButtonBox::Cancel);
        QVERIFY(!ui.window.close());
        ui.willAnswer(QDialogButtonBox::Discard);
        ui.click("Close the lesson");
        QVERIFY(dataFolder("recovery").entryList({"*.lesson"}).isEmpty());
    }
};

const bool classworkSuite = suite<ClassworkTest>("classwork");

} // namespace backjump::test

#include "classwork_test.moc"
