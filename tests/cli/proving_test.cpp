#include "tests/cli/cli.h"
#include "tests/support/multipliers.h"
#include "tests/support/programs.h"
#include "tests/support/suite.h"

#include <QFile>
#include <QJsonArray>
#include <QTemporaryDir>

namespace backjump::test {

class ProvingTest : public QObject {
    Q_OBJECT

    void writeCircuit(const QString& name, const std::string& text, const QStringList& flags = {}) {
        const CliResult result = runCli(QStringList{"circuit", "-", "-o", folder_.filePath(name)} + flags,
                                        QByteArray::fromStdString(text));
        QVERIFY2(result.status == 0, qPrintable(result.err));
    }

    QString askAbc(const QString& commands) {
        QProcess abc;
        abc.setWorkingDirectory(folder_.path());
        abc.start(abcProgram(), {"-q", commands});
        abc.waitForFinished(120'000);
        return QString::fromUtf8(abc.readAllStandardOutput());
    }

    QTemporaryDir folder_;

private slots:
    void checkSaysWhetherItProved() {
        const QStringList check{"check", "--json", "--samples", "64", "-e"};
        QVERIFY(!runCli(check + QStringList{"LMUL3(16)"}).json().contains("proved"));
        const CliResult proved = runCli(check + QStringList{"LMUL3(16)", "--prove"});
        QCOMPARE(proved.status, 0);
        QCOMPARE(proved.json()["verdict"].toString(), "correct");
        QVERIFY(proved.json()["proved"].toBool());

        const QJsonObject open =
            runCli(check + QStringList{"LMUL3(16)", "--prove", "--prove-seconds", "0"}).json();
        QCOMPARE(open["verdict"].toString(), "sampled");
        QCOMPARE(open["reason"].toString(), "the proof ran out of time");
        QVERIFY(!open["proved"].toBool(true));

        const QString rare = QString::fromStdString(sabotagedMultiplier(16, "0x12345678", "#0"));
        const CliResult wrong = runCli(check + QStringList{rare, "--prove"});
        QCOMPARE(wrong.status, 1);
        QCOMPARE(wrong.json()["counterexample"].toObject(), QJsonObject({{"X", "22136"}, {"Y", "4660"}}));
        QCOMPARE(runCli(check + QStringList{"!", "--prove-seconds", "soon"}).status, 2);
    }

    void compareSaysWhetherItProved() {
        const QJsonObject json =
            runCli({"compare", "-e", "LMUL1(16)", "-e", "LMUL4(16)", "--samples", "64", "--prove", "--json"})
                .json();
        QCOMPARE(json["function"].toString(), "same");
        QVERIFY(json["proved"].toBool());
    }

    void anUndecidedCheckKeepsTheRemark() {
        const QString counting = "again: INC(40, aux:1, aux:1); goto again";
        const QJsonObject checked = runCli({"check", "-e", counting, "--max-steps", "999", "--json"}).json();
        QVERIFY(checked["remark"].toString().contains("--any-start"));
    }

    void anyStartFindsWhatTheRemarkSuspects() {
        const QString copy = "expect out == in; +in:1.get; out:1.set:1; !";
        const CliResult plain = runCli({"check", "-e", copy});
        QVERIFY(plain.status == 0 && plain.out.contains("may work only because out:1 starts at 0"));
        const CliResult any = runCli({"check", "-e", copy, "--any-start", "--json"});
        QCOMPARE(any.status, 1);
        QCOMPARE(any.json()["start"].toArray(), QJsonArray{"out:1"});
        const QJsonObject compared =
            runCli({"compare", "-e", copy, "-e", "MOV(1, in:1, out:1); !", "--any-start", "--json"}).json();
        QCOMPARE(compared["witness"]["start"].toArray(), QJsonArray{"out:1"});
    }

    void aCircuitNamesItsInputsAndOutputs() {
        writeCircuit("and.aig",
                     "word A = in:1 width 2; word O = out:1 width 1\n-A[0].get; !; +A[1].get; O.set:1; !");
        QFile file(folder_.filePath("and.aig"));
        QVERIFY(file.open(QIODevice::ReadOnly));
        QCOMPARE(file.readAll(), "aig 3 2 0 1 1\n6\n\2\2i0 A[0]\ni1 A[1]\no0 O\n");
        const CliResult endless = runCli({"circuit", "-e", "a: INC(60, aux:1, aux:1); goto a", "--seconds",
                                          "0.05", "-o", folder_.filePath("no.aig")});
        QVERIFY(endless.status == 2 && endless.err.contains("not finished") &&
                !QFile::exists(folder_.filePath("no.aig")));
    }

    void abcHasOurMultipliersEqualToItsOwn() {
        if (abcProgram().isEmpty())
            QSKIP("Berkeley ABC is not installed");
        askAbc("gen -m -N 5 own.blif; read own.blif; strash; write own.aig");
        for (const std::string& text :
             {std::string("LMUL1(5)"), std::string("LMUL4(5)"), earlyExitMultiplier(5)}) {
            writeCircuit("ours.aig", text);
            QVERIFY(askAbc("cec -n own.aig ours.aig").contains("Networks are equivalent"));
        }
        writeCircuit("ours.aig", "LMUL1(5)", {"--printed"});
        QVERIFY(askAbc("cec -n own.aig ours.aig").contains("NOT EQUIVALENT"));
    }

    void abcGivesTheSameVerdicts() {
        if (abcProgram().isEmpty())
            QSKIP("Berkeley ABC is not installed");
        std::vector<std::string> texts{"LMUL3(16)", halfAdderMultiplier(6),
                                       sabotagedMultiplier(10, "0x5A5A7", "S[5].com"),
                                       sabotagedMultiplier(10, "0x5A5A7", "K[3].set:1")};
        for (std::uint32_t seed = 1; seed <= 16; ++seed) {
            Random random(seed);
            texts.push_back("expect (out + aux) % 11 != 5\n" + randomProgram(random, MethodSet::All));
        }
        QString commands;
        QStringList ours;
        for (const std::string& text : texts) {
            const QString name = QString("fails%1.aig").arg(ours.size());
            writeCircuit(name, text, {"--fails"});
            commands += "read " + name + "; iprove; ";
            const int status = runCli({"check", "-", "--prove", "--exhaustive-bits", "0", "--samples", "1"},
                                      QByteArray::fromStdString(text))
                                   .status;
            ours << (status == 0 ? "UNSATISFIABLE" : "SATISFIABLE");
        }
        QCOMPARE(askAbc(commands).simplified().split(' ').filter("SATISFIABLE"), ours);
    }
};

const bool provingSuite = suite<ProvingTest>("proving");

} // namespace backjump::test

#include "proving_test.moc"
