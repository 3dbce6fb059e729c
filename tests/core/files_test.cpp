#include "core/course/lesson.h"
#include "core/files/trace_export.h"
#include "tests/support/programs.h"
#include "tests/support/suite.h"

#include <QBuffer>
#include <QDir>
#include <QProcess>
#include <QRegularExpression>
#include <QTemporaryDir>

#ifdef Q_OS_UNIX
#include <csignal>
#include <fcntl.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>
#endif

namespace backjump::test {
namespace {

template <class Action>
QString refusalOf(Action action) {
    try {
        action();
        return "accepted";
    } catch (const FileError& error) {
        return error.what();
    }
}

QByteArray traceOf(const std::string& text, const std::vector<BigInt>& inputs, TraceFormat format,
                   const BitEdits& edits = {}) {
    const HistoryPtr history = historyOf(build(text), inputs)->withEdits(edits);
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    Progress progress;
    exportTrace(*history, history->explore(UINT64_MAX, progress), format, buffer, progress);
    return buffer.data();
}

} // namespace

class FilesTest : public QObject {
    Q_OBJECT

private slots:
    void aWorkspaceComesBackWhole() {
        const ProgramPtr program = build("LMUL3(4)");
        const Workspace saved{
            "// \"é\" \\ <b> \u2028 \u0085 \t\nLMUL3(4)",
            Edition::Printed,
            {BigInt(1) << 200, 0},
            {{{2, Anchor::atInstruction(*program, 134), false, "T3 > 1", 3, true}, PositionRange{134, 134}},
             {{5, Watch{"T3[2]", Watch::Access::Read}}}},
            {{7, {Bank::Aux, 3}, true}, {7, {Bank::In, 1}, false}},
            (std::uint64_t{1} << 53) - 1};
        QVERIFY(serialise(saved).contains("\"version\": 1"));
        QVERIFY(parseWorkspace(serialise(saved), "test") == saved);
    }

    void basesAndWatchesNeedVersion2() {
        const Workspace read = readWorkspace(projectFile("tests/data/version-2.backjump"));
        QVERIFY(read.base == Radix::Hex && read.wordBases.at("I1") == Radix::Signed);
        QVERIFY(read.watches == std::vector<std::string>{"T3 + T1 * T2"});
        QVERIFY(serialise(read).contains("\"version\": 2"));
        QVERIFY(parseWorkspace(serialise(read), "test") == read);
    }

    void refusesABadWorkspace_data() {
        QTest::addColumn<QByteArray>("bytes");
        QTest::addColumn<QString>("reason");
        const auto row = [](const char* fields, const char* reason) {
            QTest::newRow(reason) << QByteArray(R"({"format": "backjump-workspace", )") + fields << reason;
        };
        row("\n\"version\": 1, \"program\": \"LMU", "test:2:");
        row(R"("version": 3, "program": "!", "novelty": 1})", "format version 3, from a newer Backjump");
        row(R"("version": 1, "program": "!", "watches": []})", "watches: this field needs \"version\": 2");
        row(R"("version": 2, "program": "!", "base": "octal"})", "one of decimal, hex, binary, signed");
        row(R"("version": 2, "program": "!", "word_bases": [{"word": "X"}]})", "word_bases[0].base");
        row(R"("version": 1})", "program: this is missing");
        row(R"("version": 1, "program": "!", "stepp": 1})", "stepp: there is no such field");
        row(R"("version": 1, "program": "!", "step": 1.5})", "step: this must be a whole number");
        row(R"("version": 1, "program": "!", "inputs": ["1", "x"]})",
            "inputs[1]: 'x' is not a decimal digit");
        row(R"("version": 1, "program": "!", "edition": "new"})", "one of corrected, printed");
        row(R"("version": 1, "program": "!", "breakpoints": [{"on": "frame"}]})", "breakpoints[0].position");
        row(R"("version": 1, "program": "!", "edits": [{"step": 1, "register": "aux:0", "value": 1}]})",
            "edits[0].register");
        QTest::newRow("a list") << QByteArray("[1]") << "not a backjump-workspace file";
        QTest::newRow("empty") << QByteArray() << "damaged";
    }

    void refusesABadWorkspace() {
        QFETCH(QByteArray, bytes);
        QFETCH(QString, reason);
        const QString refusal = refusalOf([&] { parseWorkspace(bytes, "test"); });
        QVERIFY2(refusal.contains(reason), qPrintable(refusal));
    }

    void aFailedSaveKeepsTheOldFile() {
        const QTemporaryDir folder;
        const QString path = folder.filePath("mine.pga");
        writeAtomically(path, "old");
        QVERIFY_THROWS_EXCEPTION(Cancelled, writeAtomically(path, [](QIODevice& file) {
                                     file.write("new");
                                     throw Cancelled();
                                 }));
        QVERIFY(refusalOf([&] {
                    writeAtomically(folder.filePath("no/such/folder.pga"), "new");
                }).contains("cannot be written"));
#ifdef Q_OS_UNIX
        // A limit on file size fails a write as a full disk does, both in the last buffer and before it.
        for (const int size : {100, 1'000'000}) {
            rlimit limit{};
            getrlimit(RLIMIT_FSIZE, &limit);
            const rlimit tight{10, limit.rlim_max};
            const auto handler = std::signal(SIGXFSZ, SIG_IGN);
            setrlimit(RLIMIT_FSIZE, &tight);
            const QString refusal = refusalOf([&] { writeAtomically(path, QByteArray(size, 'x')); });
            setrlimit(RLIMIT_FSIZE, &limit);
            std::signal(SIGXFSZ, handler);
            QVERIFY2(refusal.contains("The old file is unchanged"), qPrintable(refusal));
        }
#endif
        QCOMPARE(readFile(path, 100), "old");
        QCOMPARE(QDir(folder.path()).entryList(QDir::Files | QDir::Hidden), QStringList{"mine.pga"});
    }

    void aPipeIsWrittenIntoAndStaysAPipe() {
#ifdef Q_OS_UNIX
        const QTemporaryDir folder;
        for (const char* name : {"/pipe", "/pipe\xFF"}) {
            const QByteArray path = folder.path().toUtf8() + name;
            QCOMPARE(mkfifo(path.constData(), 0600), 0);
            const int reader = open(path.constData(), O_RDONLY | O_NONBLOCK);
            const auto tidyUp = qScopeGuard([&] {
                close(reader);
                unlink(path.constData());
            });
            writeAtomically(textFromBytes(path), "through");
            QByteArray got(7, ' ');
            QCOMPARE(read(reader, got.data(), got.size()), 7);
            QCOMPARE(got, "through");
            QVERIFY(!isRegularFile(textFromBytes(path)));
        }
#else
        QSKIP("Windows keeps no pipe in a folder.");
#endif
    }

    void csvHasARowForEachStepAndEdit() {
        QCOMPARE(traceOf("word X = aux:1 width 2; -X[1].get; #2; out:1.set:1; !", {}, TraceFormat::Csv,
                         {{0, {Bank::Aux, 2}, true}}),
                 "step,position,instruction,access,register,name,bit\r\n0,,,edit,aux:2,X[1],1\r\n1,1,'-aux:2."
                 "get,read,aux:2,X[1],1\r\n"
                 "2,3,out:1.set:1,write,out:1,out:1,1\r\n3,4,!,,,,\r\n");
    }

    void gtkwaveReadsTheVcd() {
        const QTemporaryDir folder;
        writeAtomically(folder.filePath("run.vcd"), traceOf("LMUL3(4)", {13, 11}, TraceFormat::Vcd));
        QProcess converter;
        converter.start("vcd2fst", {folder.filePath("run.vcd"), folder.filePath("run.fst")});
        if (!converter.waitForStarted())
            QSKIP("GTKWave's vcd2fst is not installed.");
        QVERIFY(converter.waitForFinished() && converter.exitCode() == 0);
        converter.start("fst2vcd", {folder.filePath("run.fst")});
        QVERIFY(converter.waitForFinished());
        const QString read = converter.readAllStandardOutput();
        const QString product = QRegularExpression(R"(\$var reg 8 (\S+) O )").match(read).captured(1);
        QVERIFY(read.contains("bxxxxxxxx " + product + "\n"));
        QVERIFY(read.section("#375\n", 1).section("#376", 0, 0).contains("b10001111 " + product + "\n"));
    }

    void latexListingEscapesWhatItMust() {
        QBuffer buffer;
        buffer.open(QIODevice::WriteOnly);
        Progress progress;
        exportListing(*build("word my_bit = aux:1 width 1; SET(1, 1, my_bit); \\#1"), buffer, progress);
        QVERIFY(buffer.data().contains("\\textit{SET(1, 1, my\\_bit)}"));
        QVERIFY(buffer.data().contains("2 & \\texttt{\\symbol{92}\\symbol{35}1} & $\\to 1$ \\\\\n"));
    }

    void aLessonsFaultNamesItsPage() {
        const QByteArray lesson = R"({"format": "backjump-lesson", "version": 1, "title": "T", "pages": [
            {"title": "A", "text": "a", "setup": {"program": "!"}}, {"title": "B", "text": "b", "panel": "window"}]})";
        QVERIFY(refusalOf([&] {
                    parseLesson(lesson, "test");
                }).startsWith("test: pages[1].panel: this must be one of sequence"));
    }
};

const bool filesSuite = suite<FilesTest>("files");

} // namespace backjump::test

#include "files_test.moc"
