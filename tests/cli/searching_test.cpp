#include "tests/cli/cli.h"
#include "tests/support/suite.h"

#include <QJsonArray>

namespace backjump::test {

class SearchingTest : public QObject {
    Q_OBJECT

    const QString parity_ = "word X = in:1 width 2\nword Y = out:1 width 1\nexpect Y == popcount(X) % 2\n";

private slots:
    void theJsonHasTheResultAndWhatWasSearched() {
        const CliResult result = runCli({"shortest", "-", "--json"}, parity_.toUtf8());
        const QJsonObject json = result.json();
        QCOMPARE(result.status, 0);
        QCOMPARE(json["instructions"].toArray().size(), 8);
        QVERIFY(json["length"] == 8 && json["minimal"] == true && json["lower_bound"] == 8 &&
                json["source_length"] == 0);
        QCOMPARE(json["searched"]["registers"], QJsonArray({"in:1", "in:2", "out:1"}));

        const QJsonObject wider =
            runCli({"shortest", "-e", parity_, "--json", "--aux", "1", "--methods", "all"}).json();
        QVERIFY(wider["length"] == 7 && wider["searched"]["methods"] == "all" &&
                wider["searched"]["aux"] == 1);
    }

    void theTextIsAProgramAndTheSameEachTime() {
        const QString text = runCli({"shortest", "-e", parity_, "--any-start"}).out;
        QVERIFY2(text.contains("Of the sequences searched, no shorter one meets every `expect`.\n// "
                               "Searched: sequences made of `get` and `set`") &&
                     text.contains("no auxiliary register, whatever the output"),
                 qPrintable(text));
        QCOMPARE(runCli({"check", "-e", parity_ + text, "--any-start"}).status, 0);
        QCOMPARE(runCli({"shortest", "-e", parity_, "--any-start"}).out, text);
    }

    void aFragmentMayJumpToItsEndAndMayVanish() {
        const CliResult result =
            runCli({"shortest", "--fragment", "-e", "+aux:1.get; #2; aux:1.set:0", "--json"});
        QCOMPARE(result.err, "");
        QVERIFY(result.json().value("instructions") == QJsonValue(QJsonArray()) &&
                result.json().value("minimal").toBool());
    }

    void aResultLongerThanItsSourceIsExplained() {
        QVERIFY(runCli({"shortest", "--fragment", "-e", "aux:1.com"})
                    .out.contains("The source uses the method com,"));
        QVERIFY(runCli({"shortest", "-e", parity_ + "!"})
                    .out.contains("The source itself does not do what is asked."));
    }

    void outOfTimeItGivesTheBestAndTheBound() {
        const QStringList command{"shortest", "-e", "LMUL1(2)", "--seconds", "0"};
        const CliResult result = runCli(command + QStringList{"--json"});
        const QJsonObject json = result.json();
        QVERIFY(result.status == 0 && json["minimal"] == false &&
                json["lower_bound"].toInt() < json["length"].toInt());
        QVERIFY(runCli(command).out.contains("only the best found in 0 s"));
        QVERIFY(runCli(command).out.contains("on in:1…4, out:1…4 and no"));
    }

    void badInputIsNamed() {
        const auto refusal = [](const QStringList& arguments) {
            const CliResult result = runCli(QStringList{"shortest"} + arguments);
            return result.status == 2 && result.out.isEmpty() ? result.err : "not refused";
        };
        QVERIFY(refusal({"-e", "LMUL3(4096)"})
                    .contains("16,384 bits (8,192 input, 8,192 output and 0 auxiliary), but the search can "
                              "take at most 12"));
        QVERIFY(
            refusal({"-e", "word X = in:1 width 1"}).contains("nothing says what the sequence should do"));
        QVERIFY(refusal({"-e", parity_, "--fragment"}).contains("this text has none"));
        QVERIFY(refusal({"-e", parity_, "--methods", "xor"}).contains("write `com` or `all`"));
        QVERIFY(refusal({"-e", parity_, "--aux", "99999999999"}).contains("at most 12"));
        QVERIFY(refusal({"-e", "expect Z"}).startsWith("-e:1:8: `Z` is not defined"));
    }
};

const bool searchingSuite = suite<SearchingTest>("searching");

} // namespace backjump::test

#include "searching_test.moc"
