#include "core/course/answers.h"
#include "tests/cli/cli.h"
#include "tests/support/suite.h"

#include <QDir>
#include <QJsonArray>
#include <QTemporaryDir>

namespace backjump::test {

class GradeTest : public QObject {
    Q_OBJECT

    static constexpr char words[] =
        "let n = 2\nword X = in:1 width n\nword Y = out:1 width n\nexpect Y == X\n";
    static constexpr char model[] = "+X[0].get; Y[0].set:1; +X[1].get; Y[1].set:1; !";
    QTemporaryDir folder_;

    QString file(const QString& name, const QByteArray& text) {
        QDir().mkpath(QFileInfo(folder_.filePath(name)).path());
        writeAtomically(folder_.filePath(name), text);
        return folder_.filePath(name);
    }
    QString task() { return file("task.pga", QByteArray(words) + model); }

private slots:
    void anAnswerIsJudgedByTheTaskAlone_data() {
        QTest::addColumn<QString>("flag");
        QTest::addColumn<QString>("verdict");
        QTest::addColumn<QString>("message");
        const auto row = [](const QByteArray& answer, const char* verdict, const char* message = "",
                            const char* flag = "") {
            QTest::newRow((answer + " //" + flag).constData()) << flag << verdict << message;
        };
        row(model, "correct");
        row(QByteArray(words) + model, "correct");
        row("MOV(n, X, Y); !", "correct");
        row("word A = in:1 width 40; MOV(2, A, out:1); expect 0; !", "correct");
        row("+X[0].get; Y[0].set:1; !", "wrong", "2 of 4 inputs. With X = 2, Y is 0 and should be 2");
        row("word X = aux:1 width 2; word Y = aux:3 width 2; expect Y == X; !", "wrong");
        row("let n = 1; word X = in:1 width n; word Y = out:1 width n; MOV(n, X, Y); !", "wrong");
        row("def MOV(n, s, d) { #1 }; MOV(n, X, Y); !", "wrong");
        row("MOV(n, X, Y)", "wrong", "gets stuck (inaction)");
        row("(aux:1.set:1)*", "wrong", "never ends");
        row("again: INC(40, aux:1, aux:1); goto again", "sampled", "still running", "--max-steps=9999");
        row("#1\n  Z.get", "error", "Line 2, column 3: `Z` is not defined");
        row("(#1)^(2^40)", "error", "but the limit is");
        row("#1; MOV(n, X, Y); !", "error", "Line 1, column 5: this task does not allow calls",
            "--no-library");
        row("inline MOV(n, X, Y); !", "error", "does not allow calls", "--no-library");
        row(QByteArray("def MOV() { ") + model + " }; MOV()", "correct", "", "--no-library");
        row("#2; !; MOV(n, X, Y); \\#9", "correct");
        row("#2; !; MOV(n, X, Y); \\#9", "error", "column 22: this task does not allow backward jumps",
            "--no-backward-jumps");
    }

    void anAnswerIsJudgedByTheTaskAlone() {
        QFETCH(QString, flag);
        QFETCH(QString, verdict);
        QFETCH(QString, message);
        const CliResult result =
            runCli(QStringList{"grade", task(), file("a.pga", QTest::currentDataTag()), "--json"} +
                   flag.split(' ', Qt::SkipEmptyParts));
        const QJsonObject row = result.json().value("submissions").toArray().at(0).toObject();
        QCOMPARE(result.json().value("par").toInt(), 5);
        QVERIFY2(row["verdict"].toString() == verdict && row["message"].toString().contains(message),
                 qPrintable(result.out));
        QCOMPARE(row.contains("counterexample"), verdict == "wrong");
        QCOMPARE(result.status, verdict == "correct" ? 0 : 1);
    }

    void aBadFileCostsOnlyItsOwnRow() {
        file("class/b.pga", QByteArray("\x7F"
                                       "ELF\1\0\0\0\2\3\4\5\6\7\1\2\3\4\5\6\7",
                                       21));
        file("class/c/slow.pga", "again: INC(60, aux:1, aux:1); goto again");
        file("class/notes.txt", "");
        file("class/a.pga", "MOV(n, X, Y); !");
#ifdef Q_OS_WIN
        file("class/pipe.pga", "Windows keeps no pipe in a folder.");
#else
        QCOMPARE(QProcess::execute("mkfifo", {folder_.filePath("class/pipe.pga")}), 0);
#endif
        const CliResult result =
            runCli({"grade", task(), file("z.pga", model), folder_.filePath("class"), "missing.pga", "--json",
                    "--timeout", "1", "--max-steps", "0x1000000000000"});
        QStringList rows;
        for (const auto& each : result.json().value("submissions").toArray()) {
            const QJsonObject row = each.toObject();
            rows << row["file"].toString().section('/', -1) + " " + row["verdict"].toString();
        }
        QCOMPARE(rows, QStringList({"z.pga correct", "a.pga correct", "b.pga error", "slow.pga error",
                                    "pipe.pga error", "missing.pga error"}));
        QVERIFY(result.out.contains("within 1 s") && result.err.contains("notes.txt"));
    }

    void proofsAndStartsAreThoseOfCheck() {
        const auto rowOf = [](const QStringList& arguments) {
            return runCli(QStringList{"grade", "--json"} + arguments)
                .json()
                .value("submissions")
                .toArray()
                .at(0)
                .toObject();
        };
        const QString wide =
            file("wide.pga", "word X = in:1 width 48; word Y = out:1 width 48; expect Y == X");
        const QString right = file("a.pga", "MOV(48, X, Y); !");
        QCOMPARE(rowOf({wide, right}).value("verdict").toString(), "sampled");
        QVERIFY(rowOf({wide, right, "--prove"}).value("proved").toBool());
        const QJsonObject rare =
            rowOf({wide, file("b.pga", "TSTNE(48, 0x5A3C96E1B7D2, X); #2; !; MOV(48, X, Y); !"), "--prove"});
        QCOMPARE(rare.value("verdict").toString(), "wrong");
        const QJsonObject leaning = rowOf({task(), file("c.pga", model), "--any-start"});
        QCOMPARE(leaning.value("start").toArray().size(), 1);
        QVERIFY2(leaning.value("message").toString().contains("starting at 1, Y is 1 and should be 0"),
                 qPrintable(leaning.value("message").toString()));
    }

    void fileNamesStayTextInCsv() {
#ifdef Q_OS_WIN
        QSKIP("Windows allows no quotation mark in a name.");
#endif
        const QString before = QDir::currentPath();
        const auto goBack = qScopeGuard([&] { QDir::setCurrent(before); });
        QDir::setCurrent(folder_.path());
        file("=1+1,\"x\".pga", "!");
        file("[a]", model);
        QCOMPARE(runCli({"grade", task(), "=1+1,\"x\".pga", "[a]", "--csv"}).out,
                 "file,exercise,verdict,length,par,counterexample,message\r\n\"'=1+1,\"\"x\"\".pga\",,wrong,"
                 "1,5,X = 1,\"It fails on 3 of 4 inputs. With X = 1, Y is 0 and should be "
                 "1.\"\r\n[a],,correct,5,5,,It terminates and meets its `expect` on all 4 inputs.\r\n");
    }

    void theTaskItselfIsLookedAt() {
        const QString answer = file("a.pga", model);
        const CliResult bare = runCli({"grade", file("bare.pga", words), answer, "--json"});
        QVERIFY(bare.json().value("par").isNull() && bare.status == 0 && bare.err.isEmpty());
        QVERIFY(runCli({"grade", file("t.pga", QByteArray(words) + "!"), answer})
                    .err.contains("model answer is wrong"));
        QCOMPARE(runCli({"grade", file("t.pga", "expect Q == 1"), answer}).status, 2);
        QCOMPARE(runCli({"grade", file("t.pga", "LMUL3(3)"), file("b.pga", "LMUL4(3)")}).status, 0);
        QCOMPARE(runCli({"grade", file("t.pga", "LMUL3(3)"), file("b.pga", "LMUL4(2)")}).status, 1);
    }

    void everyShippedExerciseIsSolvedByItsModelAndNotByItsStart() {
        const QString path = SOURCE_DIR "/resources/lessons/7-exercises.lesson";
        const Lesson lesson = readLesson(path);
        Answers models{lesson.title};
        Answers starts{lesson.title};
        for (const Lesson::Page& page : lesson.pages) {
            models.entries.push_back({page.title, taskDigest(*page.exercise), page.exercise->task});
            starts.entries.push_back({page.title, taskDigest(*page.exercise), page.moment->text, true});
        }
        const CliResult result = runCli(
            {"grade", path, file("m.answers", serialise(models)), file("s.answers", serialise(starts))});
        QCOMPARE(result.err, "");
        QVERIFY2(result.out.endsWith("8 correct, 8 wrong, 0 sampled, 0 with an error.\n"),
                 qPrintable(result.out));
    }

    void lessonsReadBackAndForgiveTheHand() {
        for (const char* name :
             {"version-1.lesson", "version-2.lesson", "version-3.lesson", "version-4.lesson"}) {
            const Lesson lesson = readLesson(QString(SOURCE_DIR "/tests/data/") + name);
            QVERIFY(parseLesson(serialise(lesson), "again") == lesson);
            QVERIFY(serialise(lesson).contains(QByteArray("\"version\": ") + name[8]));
        }
        const Lesson lesson = readLesson(SOURCE_DIR "/tests/data/version-2.lesson");
        QVERIFY(lesson.pages[0].moment->edition == Edition::Printed && lesson.pages[0].panel == "source");
        QVERIFY(lesson.pages[0].exercise->rules == TaskRules({false, true}));
        QCOMPARE(lesson.pages[0].moment->text, "// Yours, \"/*\"\n!");
        const CliResult result = runCli(
            {"grade", SOURCE_DIR "/tests/data/version-2.lesson", SOURCE_DIR "/tests/data/version-1.answers"});
        QVERIFY2(result.out.contains("Copy, length 4 (model answer 3)") && result.status == 0,
                 qPrintable(result.out));
    }
};

const bool gradeSuite = suite<GradeTest>("grade");

} // namespace backjump::test

#include "grade_test.moc"
