#include "tests/cli/cli.h"
#include "tests/support/suite.h"

namespace backjump::test {

class RunTest : public QObject {
    Q_OBJECT

private slots:
    void runsToTheEnd() {
        const CliResult result = runCli({"run", "-e", "LMUL3(4)", "--input", "0xD,0b10_11", "--json"});
        QCOMPARE(result.status, 0);
        QCOMPARE(result.err, "");
        QCOMPARE(result.json()["outcome"], "terminated");
        QCOMPARE(result.json()["steps"], 376);
        QCOMPARE(result.json()["length"], 362);
        QCOMPARE(result.json()["words"].toObject()["O"], "143");
        QVERIFY(runCli({"run", "-e", "LMUL3(4)", "--input", "13,11"})
                    .out.contains("O  = 143  (product)\n`expect O == I1 * I2` holds."));
    }

    void takesOperandsByNameAndWarnsOfLeadingZeros() {
        const CliResult result = runCli({"run", "-e", "LMUL3(4)", "--input", "I2=0011,I1=2", "--json"});
        QCOMPARE(result.status, 0);
        QCOMPARE(result.json()["words"].toObject()["O"], "22");
        QVERIFY(result.err.startsWith("--input:1:4: warning: 0011 is read as the decimal number 11"));
        QVERIFY(
            runCli({"run", "-e", "LMUL3(16)", "--input", "13 11"}).err.contains("put a comma between them"));
        QCOMPARE(runCli({"run", "-e", "LMUL3(16)", "--input", "13 110"}).err, "");
    }

    void outcomes_data() {
        QTest::addColumn<QStringList>("arguments");
        QTest::addColumn<QString>("outcome");
        QTest::addColumn<int>("steps");
        QTest::addColumn<int>("status");
        const QString counter = "again: INC(60, aux:1, aux:1); goto again";
        QTest::newRow("paused") << QStringList{"LMUL3(4)", "--input", "13,11", "--at", "150"} << "paused"
                                << 150 << 0;
        QTest::newRow("at 0") << QStringList{"!", "--at", "0"} << "paused" << 0 << 0;
        QTest::newRow("at the end") << QStringList{"!", "--at", "1"} << "terminated" << 1 << 0;
        QTest::newRow("past the end") << QStringList{"!", "--at", "9"} << "terminated" << 1 << 0;
        QTest::newRow("failed expect")
            << QStringList{"LMUL3(4)", "--input", "13,11", "--printed"} << "terminated" << 149 << 1;
        QTest::newRow("inaction") << QStringList{"-in:1.get; #0"} << "inaction" << 2 << 1;
        QTest::newRow("diverges") << QStringList{"(aux:1.set:1)*"} << "diverges" << 3 << 1;
        QTest::newRow("limit") << QStringList{counter, "--max-steps", "1_000"} << "limit" << 1000 << 1;
    }

    void outcomes() {
        QFETCH(QStringList, arguments);
        const CliResult result = runCli(QStringList{"run", "--json", "-e"} + arguments);
        QTEST(result.json()["outcome"].toString(), "outcome");
        QTEST(result.json()["steps"].toInt(-1), "steps");
        QTEST(result.status, "status");
    }

    void saysWhereACycleStarts() {
        const QJsonObject json = runCli({"run", "--json", "-e", "(aux:1.set:1)*"}).json();
        QCOMPARE(json["cycle_start"], 1);
        QCOMPARE(json["period"], 2);
    }

    void warnsOfAReadBeforeAWrite() {
        const CliResult result = runCli({"run", "-e", "#1; aux:3.get; !"});
        QCOMPARE(result.status, 0);
        QVERIFY(result.err.contains("-e:1:5: warning: step 2 reads aux:3 before"));
    }

    void expandReadsBackThroughStandardInput() {
        QCOMPARE(runCli({"expand", "-e", "SET(2, 1, out:1); !"}).out, "out:1.set:1;\nout:2.set:0;\n!\n");
        const QString listing = runCli({"expand", "-e", "LMUL4(4)"}).out;
        QCOMPARE(runCli({"expand", "-"}, listing.toUtf8()).out, listing);
        QCOMPARE(runCli({"run", "-", "--input", QString::number(13 + 16 * 11), "--json"}, listing.toUtf8())
                     .json()["words"]
                     .toObject()["out"],
                 "143");
    }

    void badInput_data() {
        QTest::addColumn<QStringList>("arguments");
        QTest::addColumn<QString>("message");
        const auto row = [](const QStringList& arguments, const char* message) {
            QTest::newRow(message) << arguments << message;
        };
        row({"run", "-e", "!; #x"}, "-e:1:5: `x` is not defined\n  !; #x\n      ^\n");
        row({"run", "-e", "LMUL3(4)", "--input", "13,16"}, "--input:1:4: 16 needs 5 bits, but I2 has only 4");
        row({"run", "-e", "LMUL3(4)", "--input", "1z"}, "--input:1:2: I1: 'z' is not a decimal digit");
        row({"run", "-e", "LMUL3(4)", "--input", "13", "11"},
            "need commas between them, and no spaces: write --input 13,11");
        row({"trace", "-e", "LMUL3(4)", "--input", "I1=13,", "I2=11"}, "write --input I1=13,I2=11");
        row({"run", "-e", "LMUL3(4)", "--input", "13 11"}, "put a comma between them");
        row({"run", "-e", "LMUL3(4)", "--input", "0110"},
            "110 needs 7 bits, but I1 has only 4 (0110 is read as");
        row({"run", "-e", "LMUL3(4)", "--input", "O=1"}, "there is no input word O: the program has I1, I2");
        row({"run", "-e", "LMUL3(4)", "--input", "I2=1,2"}, "--input:1:6: I2 is given twice");
        row({"run", "-e", "!", "--at", "-1"}, "--at:1:1:");
        row({"run", "-e", "!", "--max-steps", "many"}, "--max-steps:1:1:");
        row({"run", "-e", "!", "--fast"}, "--fast");
        row({"run", "missing.pga"}, "missing.pga: cannot be opened");
        row({"run", "LMUL3(4)"}, "write `-e` before it");
        row({"run", "-e", "!", "-e", "!"}, "give one program");
        row({"expand", "."}, "a folder");
        row({}, "name a command");
    }

    void badInput() {
        QFETCH(QStringList, arguments);
        QFETCH(QString, message);
        const CliResult result = runCli(arguments);
        QVERIFY2(result.err.contains(message), qPrintable(result.err));
        QCOMPARE(result.status, 2);
        QCOMPARE(result.out, "");
    }

    void refusesATextPastTheFileLimit() {
        const CliResult result = runCli({"expand", "-"}, QByteArray((64 << 20) + 1, ' '));
        QCOMPARE(result.status, 2);
        QVERIFY(result.err.contains("the limit is 64 MiB"));
    }
};

const bool runSuite = suite<RunTest>("run");

} // namespace backjump::test

#include "run_test.moc"
