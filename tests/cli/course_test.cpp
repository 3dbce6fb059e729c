#include "core/course/answer_store.h"
#include "tests/cli/cli.h"
#include "tests/cli/downloads.h"
#include "tests/support/lessons.h"
#include "tests/support/suite.h"

#include <QDir>
#include <QJsonArray>
#include <QTemporaryDir>

#include <filesystem>

namespace backjump::test {

/// `grade` on what a class hands in.
class CourseTest : public QObject {
    Q_OBJECT

    static constexpr char right[] = "SET(8, 1, Y); !";
    using Files = std::vector<std::pair<QString, QByteArray>>;
    std::optional<QTemporaryDir> folder_;
    QString before_ = QDir::currentPath();

    static QString put(const QString& path, const QByteArray& bytes) {
        QDir().mkpath(QFileInfo(path).path());
        writeAtomically(path, bytes);
        return path;
    }

    /// CMake packs it, so the reader is tried on another library's work.
    static QByteArray zipOf(const Files& files) {
        const QTemporaryDir folder;
        for (const auto& [name, bytes] : files)
            put(folder.filePath("in/" + name), bytes);
        QProcess packer;
        packer.setWorkingDirectory(folder.filePath("in"));
        packer.start("cmake", QStringList{"-E", "tar", "cf", "../out.zip", "--format=zip", "--"} +
                                  QDir(folder.filePath("in"))
                                      .entryList(QDir::AllEntries | QDir::Hidden | QDir::NoDotAndDotDot));
        packer.waitForFinished();
        return readFile(folder.filePath("out.zip"), 1 << 30);
    }

    static QByteArray solutionsOf(const Lesson& lesson, const QString& student = {}) {
        AnswerStore store(lesson);
        for (const ExerciseKey& exercise : store.exercises())
            store.put(exercise.page, lesson.pages[exercise.page].exercise->task);
        return serialise(store.toHandIn(student));
    }

    static QStringList verdictsOf(const CliResult& result) {
        QStringList rows;
        for (const auto& each : result.json().value("submissions").toArray())
            rows << each.toObject().value("file").toString() + " " +
                        each.toObject().value("verdict").toString();
        return rows;
    }

    /// The rows below the heading.
    static QStringList marksOf(const QStringList& arguments) {
        QFile::remove("marks.csv");
        runCli(QStringList{"grade", "--marks", "marks.csv"} + arguments);
        return QString::fromUtf8(readFile("marks.csv", 1 << 20)).split("\r\n", Qt::SkipEmptyParts).mid(1);
    }

private slots:
    void init() {
        QDir::setCurrent(folder_.emplace().path());
        put("task.pga", taskOf(1).c_str());
    }
    void cleanup() { QDir::setCurrent(before_); }

    void swappedExercisesAreStillRightAndAnotherWeekIsSaid() {
        put("a.answers", solutionsOf(lessonOf("Week 1", {1, 2})));
        const CliResult swapped =
            runCli({"grade", put("w.lesson", serialise(lessonOf("Week 1", {2, 1}))), "a.answers", "--csv"});
        QCOMPARE(swapped.status, 0);
        QVERIFY2(
            swapped.err.contains("a.answers, E1: warning: This answer was written for the exercise “E2”"),
            qPrintable(swapped.err));
        QVERIFY(swapped.out.contains("for the exercise “E1”"));
        const CliResult other =
            runCli({"grade", put("w.lesson", serialise(lessonOf("Week 2", {3, 4}))), "a.answers", "--json"});
        QCOMPARE(verdictsOf(other), QStringList({"a.answers error", "a.answers error"}));
        QVERIFY(other.err.contains("for the lesson “Week 1”") && other.out.contains("\"doubts\""));
    }

    void whatCourseSystemsGiveIsRead() {
        put("all.zip", zipOf({{"a.zip", zipOf({{"work/a.pga", right}, {"__MACOSX/._a.pga", "x"}})},
                              {"b.pga.txt", right},
                              {"c", right},
                              {"d.backjump", serialise(Workspace{"!"})},
                              {"e", zipOf({{"e.answers.txt", solutionsOf(lessonOf("W", {1}))}})},
                              {"f.pdf", "x"},
                              {"g.docx", zipOf({{"x.pga", right}})}}));
        const CliResult result = runCli({"grade", "task.pga", "all.zip", "--json"});
        QCOMPARE(
            verdictsOf(result),
            QStringList({"all.zip/a.zip/work/a.pga correct", "all.zip/b.pga.txt correct", "all.zip/c correct",
                         "all.zip/d.backjump wrong", "all.zip/e/e.answers.txt correct"}));
        for (const char* skipped : {"all.zip/a.zip/__MACOSX/._a.pga", "all.zip/f.pdf", "all.zip/g.docx"})
            QVERIFY2(result.err.contains(skipped) && result.out.contains(skipped), skipped);
    }

    void limitsCostOnlyTheirOwnRow() {
        QByteArray deep = zipOf({{"a.pga", right}});
        for (int level = 0; level < 3; ++level)
            deep = zipOf({{"z.zip", deep}});
        QByteArray damaged = zipOf({{"a.pga", right}});
        damaged[damaged.lastIndexOf("PK\1\2") + 16] ^= 1; // Its checksum
        Files swelling;
        for (char name = 'a'; name < 'a' + 3; ++name)
            swelling.emplace_back(QString(name) + ".zip", QByteArray(25 << 20, ' '));
        Answers blank{"W", 0, {{"E1", taskDigest(taskOf(1)), std::string((1 << 20) + 1, ' ') + '!'}}};
        const std::vector<std::tuple<QString, QByteArray, QString>> cases{
            {"deep.zip", deep, "only 3 deep"},
            {"cut.zip", deep.first(100), "damaged or cut short"},
            {"empty.zip", "", "damaged or cut short"},
            {"sum.zip", damaged, "CRC error"},
            {"large.zip", zipOf({{"a.pga", QByteArray(5 << 20, '\n')}}), "the limit is 4 MiB"},
            {"swelling.zip", zipOf({{"in.zip", zipOf(swelling)}}),
             "unpacks to more than the limit of 64 MiB"},
            {"large.answers", QByteArray(9 << 20, '\n'), "the limit is 4 MiB"},
            {"blank.answers", serialise(blank), "the limit is 1 MiB"}};
        for (const auto& [name, bytes, message] : cases) {
            const CliResult result = runCli({"grade", "task.pga", put(name, bytes), put("z.pga", right)});
            QVERIFY2(result.out.contains(message) && result.out.contains("\n1 correct, 0 wrong"),
                     qPrintable(result.out));
        }
    }

    void aLinkToTheTaskIsNoAnswer() {
#ifdef Q_OS_WIN
        QSKIP("MinGW's standard library cannot make a symbolic link.");
#endif
        put("class/task.pga", taskOf(1).c_str());
        std::filesystem::create_symlink("task.pga", "class/a.pga");
        std::filesystem::create_hard_link("class/task.pga", "class/b.pga");
        const CliResult result = runCli({"grade", "class/task.pga", "class", "class/a.pga", "--json"});
        QCOMPARE(verdictsOf(result),
                 QStringList({"class/a.pga error", "class/b.pga error", "class/a.pga error"}));
        QCOMPARE(result.out.count("It is only a symbolic link to the task's file, and so is not an answer."),
                 3);
        QCOMPARE(runCli({"grade", "task.pga", "task.pga"}).status, 0);
    }

    void marksHaveARowForEachStudent() {
        const Lesson lesson = lessonOf("Week", {1, 2});
        put("class/=é.answers", solutionsOf(lesson, "E"));
        put("class/a.b/one.answers", solutionsOf(lessonOf("Week", {1})));
        put("class/c.zip", zipOf({{"c.answers", solutionsOf(lesson, "C")}}));
        put("class/d.pdf", "x");
        put("class/e.answers", "{");
        put("class/.hidden", "x");
        QDir().mkpath("class/f");
        for (int run = 0; run < 2; ++run)
            QCOMPARE(runCli({"grade", put("class/w.lesson", serialise(lesson)), "class/", "--marks",
                             "class/m.csv"})
                         .status,
                     1);
        const QByteArray bytes = readFile("class/m.csv", 1 << 20);
        QVERIFY(bytes.startsWith("\xEF\xBB\xBFstudent,E1,E2,total,remarks,id\r\n"));
        const QStringList rows = QString::fromUtf8(bytes).split("\r\n").mid(1);
        QCOMPARE(rows.first(4),
                 QStringList({"'=é,1,1,2,'=é.answers: Signed “E”.,", "a.b,1,0,1,,", "c,1,1,2,,",
                              "d,0,0,0,\"Nothing usable was handed in. d.pdf: Skipped, because its file type "
                              "is neither an answer's nor a zip archive's.\","}));
        QVERIFY2(rows[4].startsWith("e,0,0,0,Nothing usable was handed in. e.answers:") &&
                     rows[4].contains("damaged"),
                 qPrintable(rows[4]));
        QCOMPARE(rows.mid(5), QStringList({"f,0,0,0,No answer was handed in.,", ""}));
        for (const char* place : {"class/e.answers", "class/w.lesson", "no/such.csv"})
            QCOMPARE(runCli({"grade", "class/w.lesson", "class", "--marks", place}).status, 2);
    }

    void studentsAreFoundWhereverTheyLie() {
        const QStringList two{"a,1,1,,", "b,0,0,,"};
        const Files plain{{"a/x.pga", right}, {"b.zip", zipOf({{"x.pga", "!"}})}};
        QCOMPARE(marksOf({"task.pga", put("1.zip", zipOf(plain))}), two);
        QCOMPARE(marksOf({"task.pga", put("2.zip", zipOf({{"week/a.pga", right}, {"week/b.pga", "!"}}))}),
                 two);
        put("3/download.zip", zipOf(plain));
        QCOMPARE(marksOf({"task.pga", "3"}), two);
        for (const auto& [name, bytes] : plain)
            put("4/" + name, bytes);
        QCOMPARE(marksOf({"task.pga", "4/a/", "4/b.zip"}), two);
        QCOMPARE(marksOf({"task.pga", "4", "1.zip"}),
                 QStringList({"a (4),1,1,,", "b (4),0,0,,", "a (1.zip),1,1,,", "b (1.zip),0,0,,"}));
        put("5/a/old.pga", "!");
        put("5/a/new.pga", right);
        const QString doubt =
            "\"Each file in “a” has its own row, though they may all be from one student.\",";
        QCOMPARE(marksOf({"task.pga", "5"}), QStringList({"new,1,1," + doubt, "old,0,0," + doubt}));
        put("5/b/new.pga", "!");
        QCOMPARE(
            marksOf({"task.pga", "5"}),
            QStringList({"a,1,1,\"Several files answer the same task, and the best of them was counted.\",",
                         "b,0,0,,"}));
        put("6/all.zip", zipOf({{"12-34 - Student D - Jan 31, 2025 1200 PM/x.pga", right},
                                {"Student A_11_assignsubmission_file_/x.pga", right},
                                {"Student A_12_assignsubmission_file_x.pga", "!"},
                                {"Week 1_c123_attempt_2025-01-31-12-00-00_x.pga", right},
                                {"studentb_LATE_123_456789_x.pga", right}}));
        QCOMPARE(marksOf({"task.pga", "6"}),
                 QStringList({"Student D,1,1,,12", "Student A (11),1,1,,11", "Student A (12),0,0,,12",
                              "c123,1,1,,c123", "studentb,1,1,,123"}));
    }

    void namesThatOnlyLookLikeCanvassMergeNobody() {
        const QStringList two{"s101,1,1,,", "s102,0,0,,"};
        const QByteArray flat = zipOf({{"s101.pga", right}, {"s102.pga", "!"}});
        QCOMPARE(marksOf({"task.pga", put("1/gradebook_202510_12345_Week1_2025-01-31-12-00-00.zip", flat)}),
                 two);
        QCOMPARE(marksOf({"task.pga", "1"}), two);
        put("2/s101/copy_2025_20250131_final.pga", right);
        put("2/s102/copy_2025_20250131_final.pga", "!");
        QCOMPARE(marksOf({"task.pga", "2"}), two);
        QCOMPARE(marksOf({"task.pga", "2/s101", "2/s102"}), two);
        put("3/week_1_101_a.pga", right);
        put("3/week_1_102_a.pga", "!");
        const QStringList rows = marksOf({"task.pga", "3"});
        QVERIFY2(rows.size() == 2 &&
                     rows[1].startsWith("week_1_102_a,0,0,\"The file names look like a Canvas"),
                 qPrintable(rows.join('\n')));
    }

    void eachSystemGivesItsNamesAndIds() {
        const QString attempt = "_attempt_2025-01-31-12-00-00";
        Files blackboard{{"Week_1_a_smith" + attempt + "_a.pga", right},
                         {"Week_1_b_smith" + attempt + "_a.pga", "!"}};
        QCOMPARE(marksOf({"task.pga", put("1.zip", zipOf(blackboard))}),
                 QStringList({"a_smith,1,1,,a_smith", "b_smith,0,0,,b_smith"}));
        blackboard.emplace_back("Week_1_a_smith" + attempt + ".txt",
                                "Name: Student A (a_smith)\r\nAssignment: Week_1\r\n");
        QCOMPARE(marksOf({"task.pga", put("1.zip", zipOf(blackboard))}),
                 QStringList({"Student A,1,1,,a_smith", "b_smith,0,0,,b_smith"}));
        QCOMPARE(runCli({"grade", "task.pga", "1.zip"}).err, "");
        for (const char* name : {"LATE_anon_Zk2p0_6789013_a.pga", "anon_aB3x9_6789012_a.pga", "bo_7_31_a.pga",
                                 "group1_12347_6789014_a.pga", "学生_12348_6789015_a.pga"})
            put(QString("2/") + name, right);
        QCOMPARE(marksOf({"task.pga", "2"}),
                 QStringList({"anon (Zk2p0),1,1,,Zk2p0", "anon (aB3x9),1,1,,aB3x9", "bo,1,1,,7",
                              "group1,1,1,,12347", "学生,1,1,,12348"}));
        put("3/12-34 - Student D - Jan 31, 2025 1200 PM/x.pga", right);
        put("3/index.html", "<html>");
        QCOMPARE(marksOf({"task.pga", "3"}), QStringList{"Student D,1,1,,12"});
    }

    void numberedCopiesGoByTheNamesInside() {
        const Lesson lesson = lessonOf("Week 1", {1});
        put("class/Week 1.answers", solutionsOf(lesson, "Student A"));
        put("class/Week 1 (1).answers", solutionsOf(lesson, "Student B"));
        put("class/Week 1 (2).answers", solutionsOf(lesson));
        put("class/Week 1 - Student C.answers", solutionsOf(lesson, "Student C"));
        QCOMPARE(
            marksOf({"task.pga", "class"}),
            QStringList(
                {"Student B,1,1,,",
                 "Week 1 (2),1,1,Neither the file's name nor its content says which student it is from.,",
                 "Week 1 - Student C,1,1,,", "Student A,1,1,,"}));
        put("class/Week 1 (3).answers", solutionsOf(lesson, "Student A"));
        QCOMPARE(marksOf({"task.pga", "class"}).filter("may be from the same student").size(), 2);
        put("groups/1/a.answers", solutionsOf(lesson, "A"));
        put("groups/1/b.answers", solutionsOf(lesson, "B"));
        put("groups/2/c.answers", solutionsOf(lesson, "C"));
        QCOMPARE(marksOf({"task.pga", "groups"}).size(), 3);
    }

    void halfALetterIsNoSeparator() {
        // In Shift-JIS, both names begin with a letter whose second byte is a backslash.
        QByteArray zip = zipOf({{"@@AA/a.pga", right}, {"@@BB/a.pga", "!"}, {"c/a.pga", "!"}});
        zip.replace("@@AA", "\x95\x5C\x93\x63")
            .replace("@@BB", "\x95\x5C\x8E\x52")
            .replace("c/a.pga", "c\\a.pga");
        const QStringList rows = marksOf({"task.pga", put("class.zip", zip)});
        QCOMPARE(rows.size(), 3);
        QCOMPARE(rows[0], "c,0,0,,");
        QCOMPARE(rows.filter("The encoding of this name is unknown").size(), 2);
    }

    void aRefusedDownloadWritesNoSheet() {
        const QByteArray whole =
            zipOf({{"A_1_assignsubmission_file_a.pga", right}, {"B_2_assignsubmission_file_a.pga", right}});
        put("marks.csv", "last week's");
        put("one/cut.zip", whole.first(100));
        for (const QStringList& paths :
             {QStringList{"one/cut.zip"}, {"one"}, {"missing"}, {"one/cut.zip", put("whole.zip", whole)}}) {
            const CliResult result = runCli(QStringList{"grade", "task.pga", "--marks", "marks.csv"} + paths);
            QVERIFY2(result.status == 1 && result.err.contains("no marks were written"),
                     qPrintable(result.err));
            QCOMPARE(readFile("marks.csv", 100), "last week's");
        }
        put("one/a.pga", right);
        QCOMPARE(marksOf({"task.pga", "one"}).size(), 2);
    }

    void noLayoutMergesOrLosesAStudent() {
        for (unsigned seed = 0; seed < 48; ++seed) {
            const Download download = randomDownload(seed, right, "!");
            const QString folder = QString::number(seed);
            const QString zip = folder + "/gradebook_202510_12345_Week1_2025-01-31-12-00-00.zip";
            QStringList paths{folder};
            if (seed / 4 % 4 < 2) {
                put(zip, zipOf(download.files));
                paths = {seed / 4 % 4 == 0 ? zip : folder};
            } else {
                for (const auto& [name, bytes] : download.files)
                    put(folder + "/" + name, bytes);
                paths = seed / 4 % 4 == 2 ? paths : filesIn(folder);
            }
            const QStringList rows = marksOf(QStringList{"task.pga"} + paths);
            QMap<QString, bool> marks;
            for (const QString& row : rows)
                marks[row.section(',', -1)] = row.contains(",1,1,");
            QVERIFY2(rows.size() == download.isRight.size() && marks == download.isRight,
                     qPrintable(folder + ": " + rows.join('\n')));
        }
    }

    void aMarkNeedsEveryInputOrAProof() {
        put("wide.pga", "word X = in:1 width 32; word Y = out:1 width 32; expect Y == X");
        put("class/a.pga", "MOV(32, X, Y); !");
        put("class/b.pga", "TSTNE(32, 0x5A3C96E1, X); #2; !; MOV(32, X, Y); !");
        QCOMPARE(marksOf({"wide.pga", "class"}), QStringList({"a,1,1,,", "b,0,0,,"}));
        const QString open = marksOf({"wide.pga", "class/b.pga", "--prove-seconds", "0"}).at(0);
        QVERIFY2(open.startsWith("b,0,0,"), qPrintable(open));
    }

    void anInterruptedRunLeavesItsRows() {
        QProcess grade;
        grade.start(CLI_PATH, {"grade", "task.pga", put("a.pga", right),
                               put("b.pga", "a: INC(60, aux:1, aux:1); goto a"), "--csv", "--timeout", "600",
                               "--max-steps", "0x1000000000000"});
        QByteArray out;
        while (!out.contains("a.pga,,correct") && grade.waitForReadyRead(20'000))
            out += grade.readAll();
        QCOMPARE(grade.state(), QProcess::Running);
        grade.kill();
        grade.waitForFinished();
        QCOMPARE(out.count("\r\n"), 2);
    }
};

const bool courseSuite = suite<CourseTest>("course");

} // namespace backjump::test

#include "course_test.moc"
