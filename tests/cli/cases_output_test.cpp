#include "tests/cli/cli.h"
#include "tests/support/suite.h"

#include <QDir>
#include <QJsonArray>
#include <QRegularExpression>
#include <QTemporaryDir>

namespace backjump::test {

class CasesOutputTest : public QObject {
    Q_OBJECT

    static CliResult inShell(const QString& command, const QString& folder) {
        QProcess shell;
        shell.setWorkingDirectory(folder);
        shell.start("sh", {"-c", "cli() { \"$0\" \"$@\"; }; " + command, CLI_PATH});
        shell.waitForFinished(120'000);
        return {shell.exitCode(), shell.readAllStandardOutput(), shell.readAllStandardError()};
    }

private slots:
    void casesInJson() {
        const QString text = "word X = in:1 width 1; word Y = out:1 width 1; expect Y == X; !; Y.set:1; !";
        const CliResult result = runCli({"check", "-e", text, "--cases", "--json"});
        QCOMPARE(result.status, 1);
        QCOMPARE(result.json().value("cases").toArray().at(1).toObject(),
                 QJsonDocument::fromJson(R"({"input": {"X": "1"}, "outcome": "terminated", "steps": 1,
                     "words": {"Y": "0"}, "wanted": {"Y": "1"}, "passes": false})")
                     .object());
        QCOMPARE(result.json().value("never_run").toArray(), QJsonArray({2, 3}));
        QVERIFY(!runCli({"check", "-e", text, "--json"}).json().contains("cases"));
        const QJsonObject sampled =
            runCli({"check", "-e", "LMUL3(16)", "--samples", "999", "--cases", "--json"}).json();
        QVERIFY(!sampled.contains("never_run"));
        QCOMPARE(sampled["cases"].toArray().size() + sampled["cases_left_out"].toInt(), 999);
    }

    void casesAsATable() {
        const QString text = "word X = in:1 width 2; word Y = out:1 width 2; expect Y == X; expect Y < 3\n"
                             "+X[1].get; #0; !; #1";
        QCOMPARE(runCli({"check", "-e", text, "--cases"}).out.section("\n\n", 1),
                 "X  wanted  Y        Y < 3              the run  steps\n"
                 "0       0  0  0 against 3           terminates      2  passes\n"
                 "1       1  0  0 against 3           terminates      2  FAILS in bit 0 of Y\n"
                 "2       2  0            -  reaches a jump of 0      2  FAILS\n"
                 "3       3  0            -  reaches a jump of 0      2  FAILS\n"
                 "No input reaches position 4.\n");
    }

    void registersOutsideWordsAreNamed() {
        const QString text = "word X = in:1 width 1; word Y = out:1 width 1; +in:2.get; out:2.set:1; !";
        const CliResult checked = runCli({"check", "-e", text, "--prove", "--json"});
        QCOMPARE(checked.status, 0);
        QCOMPARE(checked.json().value("held_at_zero").toArray(), QJsonArray({"in:2"}));
        QVERIFY(!runCli({"check", "-e", "LMUL4(5)", "--json"}).json().contains("held_at_zero"));

        const QTemporaryDir folder;
        const QString said = runCli({"circuit", "-e", text, "-o", folder.filePath("a.aig")}).err;
        QVERIFY2(said.contains("`in:2` is not part of any word, so it is always 0") &&
                     said.contains("`out:2` is not part of any word"),
                 qPrintable(said));

        const QStringList compare{"compare", "-e", text, "-e", "!"};
        QVERIFY(runCli(compare).out.contains("On X = 0, in:2 = 1 the first gives Y = 0, out:2 = 1."));
        const QJsonObject first = runCli(compare + QStringList{"--json"})
                                      .json()
                                      .value("witness")
                                      .toObject()
                                      .value("first")
                                      .toObject();
        QCOMPARE(first["other_inputs"].toObject(), QJsonObject({{"in:2", "1"}}));
        QCOMPARE(first["other_outputs"].toObject(), QJsonObject({{"out:2", "1"}}));
    }

    void aCircuitGoesToTheNameThatWasGiven() {
#ifndef Q_OS_LINUX
        QSKIP("Other systems take only names that are Unicode.");
#endif
        const QTemporaryDir folder;
        QCOMPARE(
            inShell(
                R"sh(f=$(printf 'a\351.aig'); cli circuit -e 'LMUL3(2)' -o "$f"; head -c 3 "$f"; rm "$f"; ls)sh",
                folder.path())
                .out,
            "aig");
    }

    void everyCommandHasAnExampleThatRuns() {
#ifdef Q_OS_WIN
        QSKIP("The examples are written for a Unix shell.");
#endif
        const QTemporaryDir folder;
        inShell("mkdir answers; echo 'LMUL3(2)' | tee task.pga answers/a.pga", folder.path());
        const QString commands =
            runCli({"--help"}).out.section("ubcommands:", 1, 1, QString::SectionCaseInsensitiveSeps);
        int count = 0;
        for (const auto& match : QRegularExpression("\n  ([a-z]+)  ").globalMatch(commands)) {
            const QString name = match.captured(1);
            const QString example =
                runCli({name, "--help"}).out.section("Example: backjump-", 1).section('\n', 0, 0);
            QVERIFY2(example.startsWith("cli " + name + " "), qPrintable(name));
            const CliResult result = inShell(example, folder.path());
            QVERIFY2(result.status == 0 && result.err.isEmpty(), qPrintable(example + result.err));
            ++count;
        }
        QVERIFY(count >= 10);
    }
};

const bool casesOutputSuite = suite<CasesOutputTest>("cases_output");

} // namespace backjump::test

#include "cases_output_test.moc"
