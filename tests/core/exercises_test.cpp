#include "core/course/answer_matching.h"
#include "core/course/starting_text.h"
#include "core/course/student_copy.h"
#include "tests/support/lessons.h"
#include "tests/support/programs.h"
#include "tests/support/suite.h"

namespace backjump::test {

class ExercisesTest : public QObject {
    Q_OBJECT

    Progress progress_;

    StudentCopy copyWith(const std::string& task) {
        Lesson lesson = lessonOf("Week", {1});
        lesson.pages[0].exercise->task = task;
        return studentCopyOf(lesson, progress_);
    }

    Grade gradeBy(const std::string& task, const std::string& answer) {
        return Task({"task", task}, Edition::Corrected, {}, progress_)
            .judge({"answer", answer}, {}, progress_);
    }

private slots:
    void aPredictionIsReadAsItWasMeant() {
        const QStringList fits{"right", "bits", "close", "wrong", "none"};
        const QString table = QString::fromUtf8(readFile(SOURCE_DIR "/tests/data/guesses.tsv", 1 << 20));
        QVERIFY(table.count('\n') > 40);
        for (const QString& line : table.split('\n', Qt::SkipEmptyParts).mid(1)) {
            const QStringList cells = line.split('\t');
            const Answer answer{cells[0].toStdString(), 0, cells[1] == "1"};
            QVERIFY2(fits[static_cast<int>(answer.fitOf(cells[4], cells[2].toUInt()))] == cells[3],
                     qPrintable(line));
        }
        QVERIFY(Answer{"inaction"}.matches("Inaction") && !Answer{"inaction"}.matches("diverges"));
        const Workspace moment{"LMUL3(4)", Edition::Corrected, {13, 11}};
        QVERIFY(answerTo({"", "T4"}, moment, progress_).readsRegisters);
        QVERIFY(!answerTo({"", "pass"}, moment, progress_).readsRegisters);
    }

    void theStartingTextFollowsItsTask() {
        const std::string before = "word X = in:1 width 1\nword Z = in:2 width 1\nexpect X == Z\n";
        const std::string after = "word X = in:1 width 2\nexpect X < 3\n";
        QCOMPARE(withAssignment(startingText(before), before, after), startingText(after));
        const std::string own = "word T = aux:2 width 1\ndef F() {\n  expect 1\n}\n!";
        QCOMPARE(withAssignment("// Hint\nword  X=in:1 width 1 // x\nexpect X==Z\n" + own, before, after),
                 "// Hint\n" + after + own);
        QCOMPARE(withAssignment("!", before, after), "!");
        const ProgramPtr task = build(after + "!");
        QVERIFY(showsAnotherTask(*build(before + "!"), *task));
        QVERIFY(showsAnotherTask(*build("word X = in:1 width 2; expect X < 2; !"), *task));
        QVERIFY(!showsAnotherTask(*build("word A = in:1 width 2; expect A<3; expect 1; !"), *task));
        QVERIFY(!showsAnotherTask(*build("!"), *task));
    }

    void instructionsGoBeforeTheEnd() {
        for (std::string text : {"expect 1\n\n// Yours\n|\n!\n", "// Yours\n|!\n", "|!",
                                 "a.get\n|\nb.get; !\n// End\n", "expect 1\n|", "|"}) {
            const std::size_t place = text.find('|');
            QCOMPARE(placeForInstructions(text.erase(place, 1)), place);
        }
    }

    void aStudentsCopyHasParsAndNoModelAnswers() {
        const Lesson lesson = readLesson(SOURCE_DIR "/resources/lessons/7-exercises.lesson");
        const StudentCopy made = studentCopyOf(lesson, progress_);
        QCOMPARE(made.warnings, QStringList());
        const Lesson copy = parseLesson(serialise(made.lesson), "copy");
        QVERIFY(studentCopyOf(copy, progress_).lesson == copy);
        for (std::size_t page = 0; page < lesson.pages.size(); ++page) {
            const Lesson::Exercise& whole = *lesson.pages[page].exercise;
            const Lesson::Exercise& bare = *copy.pages[page].exercise;
            const Task task({"task", bare.task}, Edition::Corrected, bare.rules, progress_);
            QVERIFY(!task.par() && bare.par == build(whole.task)->length());
            QVERIFY(taskDigest(bare) == taskDigest(whole) && bare.id == whole.id);
            QVERIFY(task.judge({"answer", whole.task}, {}, progress_).correct());
            QVERIFY(!task.judge({"answer", copy.momentOf(page).text}, {}, progress_).correct());
        }
    }

    void theModelsNumbersAreNotTheTasks() {
        const std::string model =
            "word Y = out:1 width 8; let m = 256; expect Y * 37 % m == 1; SET(8, 173, Y); !";
        const std::string bare = copyWith(model).lesson.pages[0].exercise->task;
        QCOMPARE(bare, "let m = 256\nword Y = out:1 width 8\nexpect Y * 37 % m == 1\n");
        for (const std::string& text : {model, bare}) {
            QCOMPARE(gradeBy(text, "SET(n, k, Y); !").message, "Line 1, column 5: `n` is not defined.");
            QVERIFY(gradeBy(text, "SET(8, m - 83, Y); !").correct());
        }
        // This call sets the task, so its n is the task's.
        QVERIFY(gradeBy("LMUL3(3)", "LMUL2(n)").correct());
    }

    void anAnswerIsExpandedInItsTasksScope() {
        const std::string two =
            "word A = in width 2; word B = in width 2; word Y = out width 2; expect Y == A";
        const std::string scratch = "word X = in width 2; word R = aux width 2; expect R == X; ";
        const std::string valued =
            "let n = 2; value twice(x) = n * x; word Y = out width 4; expect Y == twice(3)";
        const std::vector<std::pair<std::string, std::string>> right{
            {two, "word B = in width 2; word A = in width 2; MOV(2, A, Y); !"},
            {two, "word P = in width 2; word Result = out width 2; MOV(2, P, Result); !"},
            {two, "word A\u00A0= in width 2; word\u00A0Y\u00A0= out:1 width 2; MOV(2, A, Y); !"},
            {two, "def F() { word B = aux width 2; MOV(2, A, B); MOV(2, B, Y) }; F(); !"},
            {scratch + "aux:2.set:1; MOV(2, X, R); !", "word R = aux width 2; MOV(2, X, R); !"},
            {scratch, "word R = aux width 2; +X[0].get; aux:2.set:1; +X[1].get; R[1].set:1; !"},
            {scratch, "word R = aux width 2; MOV(2, X, R); aux:2.set:1; !"},
            {scratch, "word T = aux width 2; MOV(2, X, R); SET(2, 3, T); !"},
            {valued, "SET(4, twice(3), Y); !"},
            {valued, "value twice(x) = x; value n = 6; SET(4, twice(n), Y); !"}};
        for (const auto& [task, answer] : right)
            QVERIFY2(gradeBy(task, answer).correct(), (answer + gradeBy(task, answer).message).c_str());
        QCOMPARE(gradeBy(scratch, "word R = aux:9 width 2; MOV(2, X, R); !").verdict(), "wrong");
        QCOMPARE(gradeBy(two, "word B = in width 2; MOV(2, B, Y); !").verdict(), "wrong");

        const Task task({"task", two}, Edition::Corrected, {}, progress_);
        const ProgramPtr own = compile({"answer", "word B = in width 2; !", task.scope()}).program;
        QVERIFY(own->findWord("A") &&
                own->findWord("B")->registers == task.program().findWord("B")->registers);
        QCOMPARE(task.declarationsLackedBy("word A\u00A0= in width 2; let Y = out:1; !"),
                 "word B = in:3 width 2\n");
    }

    void aCopyAsksTheSameOrIsRefused() {
        const std::string words = "let k = -2; word X = in:1 width 3; word Y = out:1 width 3\n";
        for (const std::string& model :
             {words + "for i in 0..2 { expect Y[i] == X[2-i]; +X[2-i].get; Y[i].set:1 }; ! // secret",
              words + "def F(a, b) { let m = 3; expect !(b != a) && -max(a, m) * k >= (a >> 1)[a[0]] % 2; "
                      "MOV(m, a, b) }; F(X, Y); !",
              words + "def F(j) { expect Y:2 == X:j; MOV(2, X, Y) }; F(2); !", std::string("LMUL3(3)")}) {
            const std::string bare = copyWith(model).lesson.pages[0].exercise->task;
            QVERIFY2(bare.find("secret") == std::string::npos && bare.find("MOV") == std::string::npos,
                     bare.c_str());
            const Task task({"task", bare}, Edition::Corrected, {}, progress_);
            const Task whole({"task", model}, Edition::Corrected, {}, progress_);
            QVERIFY(!task.par() && task.judge({"answer", model}, {}, progress_).correct());
            QVERIFY(task.judge({"answer", "!"}, {}, progress_).result->counts ==
                    whole.judge({"answer", "!"}, {}, progress_).result->counts);
        }
        QVERIFY_THROWS_EXCEPTION(FileError, copyWith("expect out:1 == 0; +in:3.get; !; !"));
        QVERIFY_THROWS_EXCEPTION(FileError, copyWith("expect Q"));
        Lesson telling = lessonOf("Week", {1});
        telling.pages.push_back({"Look", {}, Workspace{taskOf(1)}});
        QCOMPARE(studentCopyOf(telling, progress_).warnings,
                 QStringList{"The program on page 2 is the model answer to “E1”."});
    }
};

const bool exercisesSuite = suite<ExercisesTest>("exercises");

} // namespace backjump::test

#include "exercises_test.moc"
