#include "core/files/text_file.h"
#include "tests/cli/cli.h"
#include "tests/support/mistakes.h"
#include "tests/support/programs.h"
#include "tests/support/suite.h"
#include <QJsonArray>
#include <QTemporaryDir>
#include <QTest>

namespace backjump::test {

class DebuggingTest : public QObject {
    Q_OBJECT

private slots:
    void whyGivesALevelAsJson() {
        const QStringList question{"why",  "-e",  "LMUL3(4)", "--input", "13,11",
                                   "--at", "154", "--json",   "--bit"};
        const QJsonObject level = runCli(question + QStringList{"T3[3]"}).json();
        QCOMPARE(level["value"], 0);
        QCOMPARE(level["written"].toObject(), (QJsonObject{{"step", 154}, {"position", 147}}));
        QCOMPARE(level["because"][0].toObject(),
                 (QJsonObject{{"step", 153}, {"position", 145}, {"register", "aux:1"}, {"value", 0}}));
        QCOMPARE(runCli(question + QStringList{"T3[3]", "--depth", "2"})
                     .json()
                     .value("because")[0]["written"]["step"],
                 130);
        QVERIFY(runCli(question + QStringList{"out:1"}).json().value("written").isNull());
        const CliResult refused = runCli(question + QStringList{"T3"});
        QVERIFY2(refused.status == 2 && refused.err.contains("from `T3[0]` to `T3[7]`"),
                 qPrintable(refused.err));
    }

    void whyTellsOfAWordInItsOwnLines() {
        const QStringList run{"why", projectFile("tests/data/beginners/5-mul-no-shift.pga"), "--input",
                              "3,2"};
        const auto parsed = [](const char* json) { return QJsonDocument::fromJson(json).object(); };
        QCOMPARE(runCli(run + QStringList{"--word", "P", "--json"}).json(),
                 parsed(R"({"word": "P", "value": "3", "line": 16, "from": [{"word": "S", "value": "3"}]})"));
        QCOMPARE(runCli(run + QStringList{"--word", "S", "--json", "--depth", "2"}).json(),
                 parsed(R"({"word": "S", "value": "3", "line": 12, "from": [
                     {"word": "M", "value": "3", "line": 8, "from": [{"word": "A", "value": "3"}]},
                     {"word": "S", "value": "0", "line": null, "from": []}]})"));
        QCOMPARE(runCli(run + QStringList{"--word", "P", "--json", "--at", "20"}).json(),
                 parsed(R"({"word": "P", "value": "0", "line": null, "from": []})"));
        const QString text = runCli(run + QStringList{"--word", "P"}).out;
        QVERIFY2(text.startsWith("P is 3, but should be 6.") && text.count('\n') == 5, qPrintable(text));
        QCOMPARE(runCli(run).out, text);
        const CliResult refused = runCli(run + QStringList{"--word", "p"});
        QVERIFY2(refused.status == 2 && refused.err.contains("Its words are A, B, P, M, Q and S"),
                 qPrintable(refused.err));
        QCOMPARE(runCli({"why", "-e", "LMUL3(2)"}).status, 2);
    }

    void repairTellsByItsStatus() {
        const CliResult mended =
            runCli({"repair", "-", "--json"}, QByteArray::fromStdString(mistakes::shortJump));
        QCOMPARE(mended.status, 0);
        QCOMPARE(mended.json().value("edits").toArray(),
                 (QJsonArray{QJsonObject{{"line", 6}, {"column", 1}, {"old", "#2"}, {"new", "#3"}}}));
        QCOMPARE(mended.json().value("text").toString(),
                 QString::fromStdString(mistakes::shortJump).replace("#2", "#3"));
        QCOMPARE(mended.json().value("verdict"), "correct");
        QCOMPARE(runCli({"repair", "-e", "LMUL3(2)"}).status, 0);
        QCOMPARE(runCli({"repair", "-e", "expect out:1:4 == 15; !", "--edits", "1"}).status, 1);
        QCOMPARE(runCli({"repair", "-e", "!"}).status, 2);
    }

    void repairDoesNotPassWhatIsUndecided() {
        const QString text = "word Y = out width 1; word K = aux width 40; expect Y == 1\n"
                             "again: INC(40, K, K); TSTNZ(40, K); goto again; !";
        const CliResult result = runCli({"repair", "--seconds", "0.5", "-e", text});
        QCOMPARE(result.status, 1);
        QVERIFY2(result.out.contains("undecided"), qPrintable(result.out));
    }

    void repairKeepsTheLineEnds() {
        for (const QByteArray lineEnd : {"\r\n", "\r", "\n"}) {
            const QByteArray text = QByteArray::fromStdString(mistakes::missingHalt).replace('\n', lineEnd);
            const QJsonObject found = runCli({"repair", "-", "--json"}, text).json();
            QCOMPARE(found["text"].toString().toUtf8(), text + "!" + lineEnd);
            QCOMPARE(found["edits"][0]["new"].toString().toUtf8(), lineEnd + "!");
        }
    }

    void gradeAddsTheLine() {
        const QTemporaryDir folder;
        writeAtomically(folder.filePath("task.pga"), QByteArray::fromStdString(mistakes::missingHalt + "!"));
        writeAtomically(folder.filePath("a.pga"), "// copy\n-X.get; Y.set:1\n!");
        const QString out =
            runCli({"grade", folder.filePath("task.pga"), folder.filePath("a.pga"), "--hints"}).out;
        QVERIFY2(out.contains("should be 0. Look at line 2."), qPrintable(out));
    }
};

const bool debuggingSuite = suite<DebuggingTest>("debugging");

} // namespace backjump::test

#include "debugging_test.moc"
