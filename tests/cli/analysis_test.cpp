#include "tests/cli/cli.h"
#include "tests/support/suite.h"

#include <QJsonArray>

namespace backjump::test {

class AnalysisTest : public QObject {
    Q_OBJECT

private slots:
    void verdictsOfCheck_data() {
        QTest::addColumn<QStringList>("arguments");
        QTest::addColumn<QString>("verdict");
        QTest::addColumn<int>("inputs");
        QTest::addColumn<int>("failures");
        QTest::addColumn<int>("undecided");
        const auto row = [](const char* name, const QStringList& arguments) -> QTestData& {
            return QTest::newRow(name) << arguments;
        };
        row("correct", {"LMUL3(4)"}) << "correct" << 256 << 0 << 0;
        row("wrong", {"LMUL1(4)", "--printed"}) << "wrong" << 256 << 49 << 0;
        row("no expect", {"+in:1.get; !; (in:2.get)*"}) << "wrong" << 4 << 2 << 0;
        row("sampled", {"LMUL3(15)", "--samples", "999"}) << "sampled" << 999 << 0 << 0;
        row("sampled on request", {"LMUL3(2)", "--exhaustive-bits", "3", "--samples", "9"})
            << "sampled" << 9 << 0 << 0;
        row("undecided", {"LMUL3(4)", "--max-steps", "10"}) << "sampled" << 256 << 0 << 256;
    }

    void verdictsOfCheck() {
        QFETCH(QStringList, arguments);
        QFETCH(QString, verdict);
        QFETCH(int, failures);
        QFETCH(int, undecided);
        const CliResult result = runCli(QStringList{"check", "--json", "-e"} + arguments);
        QCOMPARE(result.json()["verdict"], verdict);
        QTEST(result.json()["inputs"].toInt(), "inputs");
        QCOMPARE(result.json()["failures"], failures);
        QCOMPARE(result.json()["undecided"], undecided);
        QCOMPARE(result.json().contains("counterexample"), failures > 0);
        QCOMPARE(result.status, failures + undecided > 0 ? 1 : 0);
        QVERIFY(runCli(QStringList{"check", "-e"} + arguments).out.startsWith(verdict + ": "));
    }

    void checkNamesTheLowestOfEachKind() {
        QCOMPARE(
            runCli({"check", "-e", "LMUL1(4)", "--printed", "--json"}).json()["counterexample"].toObject(),
            QJsonObject({{"I1", "3"}, {"I2", "3"}}));
        const QJsonObject json =
            runCli({"check", "-", "--json"}, "expect in != 1\n-in:2.get; !; +in:1.get; #0; (in:1.get)*")
                .json();
        QCOMPARE(json["kinds"].toObject(), QJsonObject({{"wrong", 1}, {"inaction", 1}, {"diverges", 1}}));
        QCOMPARE(json["lowest"]["diverges"]["in"], "2");
        QCOMPARE(json["lowest"]["inaction"]["in"], "3");
    }

    void comparesAlgorithms() {
        const CliResult same = runCli({"compare", "-e", "LMUL2(4)", "-", "--json"}, "LMUL3(4)");
        QCOMPARE(same.status, 0);
        QCOMPARE(same.json()["function"], "same");
        QCOMPARE(same.json()["algorithm"], "same");
        QCOMPARE(same.json()["rules"].toArray(), QJsonArray{"for-loop"});

        const CliResult unknown = runCli({"compare", "-e", "LMUL1(4)", "-e", "LMUL3(4)", "--json"});
        QCOMPARE(unknown.status, 0);
        QCOMPARE(unknown.json()["algorithm"], "unknown");
        QCOMPARE(unknown.json().value("rules"), QJsonValue(QJsonArray()));
    }

    void comparesEditions() {
        const QStringList both{"compare", "-e", "LMUL1(3)", "-e", "LMUL1(3)"};
        QCOMPARE(runCli(both + QStringList{"--printed"}).status, 0);
        const CliResult result = runCli(both + QStringList{"--printed-first", "--json"});
        const QJsonObject json = result.json();
        QCOMPARE(result.status, 1);
        QCOMPARE(json["function"], "different");
        QCOMPARE(json["algorithm"], "different");
        QCOMPARE(json["witness"]["first"]["input"].toObject(), QJsonObject({{"I1", "3"}, {"I2", "3"}}));
        QCOMPARE(json["witness"]["first"]["output"]["O"], "25");
        QCOMPARE(json["witness"]["second"]["output"]["O"], "9");
        QCOMPARE(json["parting"]["second"]["register"], "aux:1");
        QVERIFY(runCli(both + QStringList{"--printed-second"}).out.contains("the first sets c to 0"));
        QVERIFY(runCli({"compare", "-e", "LMUL2(4)", "-e", "LMUL3(4)", "--printed-first"})
                    .out.contains("This comparison ignores T4, which only the second can write."));
    }

    void tabulatesLengths() {
        const CliResult result =
            runCli({"lengths", "--n", "4,1..2", "--steps", "--json", "-e", "def X(n) { (!)^(2^(20*n)) }"});
        const QJsonObject json = result.json();
        QCOMPARE(result.status, 0);
        QCOMPARE(json["n"].toArray(), QJsonArray({1, 2, 4}));
        QCOMPARE(json["series"][2]["lengths"].toArray(), QJsonArray({95, 187, 362}));
        QCOMPARE(json["series"][2]["formula"]["values"], json["series"][2]["lengths"]);
        QCOMPARE(json["series"][4]["lengths"][2], "1208925819614629174706176");
        QCOMPARE(json["series"][4]["steps"].toArray(), QJsonArray({1, QJsonValue::Null, QJsonValue::Null}));
        QCOMPARE(json["crossovers"][0].toObject(),
                 QJsonObject({{"n", 2}, {"shorter", "LMUL3"}, {"longer", "LMUL1"}}));

        const QStringList csv = runCli({"lengths", "--csv"}).out.split('\n', Qt::SkipEmptyParts);
        QCOMPARE(csv.size(), 65);
        QVERIFY(csv[0].startsWith("n,LMUL1 length,LMUL1 formula,") &&
                csv[1].startsWith("1,76,76,81,81,95,95,"));
        QVERIFY(
            runCli({"lengths", "--n", "1..3"}).out.contains("At n = 2, LMUL3 becomes shorter than LMUL1"));
    }

    void refusesBadInput_data() {
        QTest::addColumn<QStringList>("arguments");
        QTest::addColumn<QString>("message");
        const auto row = [](const QStringList& arguments, const char* message) {
            QTest::newRow(qPrintable(arguments.join(' '))) << arguments << message;
        };
        row({"check", "-e", "in:1.set:1"}, "-e:1:");
        row({"check", "-e", "!", "--samples", "0"}, "--samples:1:1: this number must be from 1");
        row({"check", "-e", "!", "--exhaustive-bits", "41"}, "must be from 0 to 40");
        row({"compare", "-e", "!"}, "give 2 programs");
        row({"compare", "-e", "!", "missing.pga"}, "missing.pga");
        row({"lengths", "--n", "1..4097"}, "--n:1:4: n must be from 1 to 4096");
        row({"lengths", "--n", "9..2"}, "this range is empty");
        row({"lengths", "--n", "1,x"}, "--n:1:3:");
        row({"lengths", "--n", "1.."}, "--n:1:4:");
        row({"lengths", "--csv", "--json"}, "excludes");
        row({"lengths", "-e", "def X(n) {"}, "-e:1:10:");
    }

    void refusesBadInput() {
        QFETCH(QStringList, arguments);
        QFETCH(QString, message);
        const CliResult result = runCli(arguments);
        QCOMPARE(result.status, 2);
        QCOMPARE(result.out, "");
        QVERIFY2(result.err.contains(message), qPrintable(result.err));
    }
};

const bool analysisSuite = suite<AnalysisTest>("analysis");

} // namespace backjump::test

#include "analysis_test.moc"
