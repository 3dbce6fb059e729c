#include "tests/cli/cli.h"
#include "tests/support/suite.h"

namespace backjump::test {

class GraphTest : public QObject {
    Q_OBJECT

private slots:
    void jsonHasEachReplyThatCanOccur_data() {
        QTest::addColumn<QString>("text");
        QTest::addColumn<QByteArray>("json");
        QTest::newRow("a test and a set")
            << "+in:1.get; !; out:1.set:1; #0; out:2.set:1" << QByteArray(R"({"start": 1, "nodes": [
                   {"position": 1, "instruction": "+in:1.get", "next": {"0": 3, "1": "terminated"}},
                   {"position": 3, "instruction": "out:1.set:1", "next": {"1": "inaction"}}]})");
        QTest::newRow("a loop") << "#1; aux:1.get; \\#2" << QByteArray(R"({"start": 2, "nodes": [
                   {"position": 2, "instruction": "aux:1.get", "next": {"0": 2, "1": 2}}]})");
        QTest::newRow("jumps alone") << "#1; \\#1" << QByteArray(R"({"start": "inaction", "nodes": []})");
        QTest::newRow("nothing to do") << "!" << QByteArray(R"({"start": "terminated", "nodes": []})");
    }

    void jsonHasEachReplyThatCanOccur() {
        QFETCH(QString, text);
        QFETCH(QByteArray, json);
        const CliResult result = runCli({"graph", "-e", text, "--json"});
        QCOMPARE(result.status, 0);
        QCOMPARE(result.json(), QJsonDocument::fromJson(json).object());
    }

    void dotNamesWordsAndMarksLoops() {
        const QString dot = runCli({"graph", "-e", "LMUL3(4)"}).out;
        QVERIFY(dot.startsWith("digraph thread {\n") && dot.endsWith("}\n"));
        for (const char* line :
             {R"(48 [label="T2[0] ?", tooltip="-aux:10.get at 48", shape=hexagon];)",
              R"(48 -> 259 [label="0", style=dashed];)", R"(319 -> 48 [label="1", color=purple];)"})
            QVERIFY2(dot.contains(line), line);
    }

    void aThreadPastTheLimitIsRefused() {
        const CliResult result = runCli({"graph", "-e", "(aux:1.set:1)^1000001; !"});
        QCOMPARE(result.status, 2);
        QVERIFY2(result.err.contains("limit of 1,000,000") && result.out.isEmpty(), qPrintable(result.err));
    }
};

const bool graphSuite = suite<GraphTest>("graph");

} // namespace backjump::test

#include "graph_test.moc"
