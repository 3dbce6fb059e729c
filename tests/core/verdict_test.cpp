#include "core/analysis/verdict.h"
#include "core/base/prose.h"
#include "tests/support/programs.h"
#include "tests/support/suite.h"

namespace backjump::test {
namespace {

VerdictText verdictOn(const QString& text, const CheckOptions& options = {}) {
    const ProgramPtr program = build(text.toStdString());
    Progress unwatched;
    return describeVerdict(*program, check(*program, unwatched, options), options, unwatched);
}

} // namespace

class VerdictTest : public QObject {
    Q_OBJECT

private slots:
    void givesTheValuesAndEveryKindOfFailure_data() {
        QTest::addColumn<QString>("text");
        QTest::addColumn<QString>("message");
        const QString words = "word X = in:1 width 2; word Y = out:1 width 2\n";
        const auto row = [&](const char* text, const char* message) {
            QTest::newRow(text) << words + text << message;
        };
        row("expect Y == X; MOV(2, X, Y); !", "It terminates and meets its `expect` on all 4 inputs.");
        row("!", "It terminates on all 4 inputs. It has no `expect`, so its results were not checked.");
        row("expect Y == X; !", "It fails on 3 of 4 inputs. With X = 1, Y is 0 and should be 1.");
        row("expect X == Y; -X[1].get; !; (aux:1.get)*", "It fails on 3 of 4 inputs. With X = 1, Y is 0 and "
                                                         "should be 1. On 2 other inputs it never ends.");
        row("expect Y == X; +X[1].get; !; +X[0].get; #0; (aux:1.get)*",
            "It fails on 4 of 4 inputs. With X = 2, Y is 0 and should be 2. On 1 other input the result is "
            "wrong too. On 1 other input it gets stuck (inaction). On 1 other input it never ends.");
        row("Y[0].set:1",
            "It fails on 4 of 4 inputs. With X = 0 it runs past the end, and so gets stuck (inaction).");
        row("expect Y == X + 1; INC(2, X, aux:1); MOV(2, aux:1, Y); !",
            "It fails on 1 of 4 inputs. With X = 3, Y is 0 and should be 4, which does not fit in 2 bits.");
        row("expect Y[1] == X[0]; !", "It fails on 2 of 4 inputs. With X = 1, Y[1] is 0 and should be 1.");
        row("expect Y + 1 > X; !", "It fails on 3 of 4 inputs. With X = 1, Y is 0, so `expect Y + 1 > X` "
                                   "fails, since it compares 1 with 1.");
        row("expect Y == 0 / X; !", "It fails on 1 of 4 inputs. With X = 0, `expect Y == 0 / X` cannot be "
                                    "worked out: division by zero.");
        row("+in:3.get; #0; !",
            "It terminates on all 4 inputs with in:3 at 0. It has no `expect`, so its results were not "
            "checked. No input word includes in:3, so it was always 0 in this check.");
        QTest::newRow("no input") << "expect out == 1; !"
                                  << "It fails on its only input. At the end, out is 0 and should be 1.";
    }

    void givesTheValuesAndEveryKindOfFailure() {
        QFETCH(QString, text);
        QTEST(QString::fromStdString(verdictOn(text).message), "message");
    }

    void aTitleClaimsNoMoreThanIsKnown() {
        QCOMPARE(verdictOn("LMUL3(3)").title, "Correct");
        QCOMPARE(verdictOn("word X = in:1 width 1; +in:2.get; #0; !", {.prove = true}).title,
                 "Terminates with in:2 at 0, by proof");
        QCOMPARE(verdictOn("LMUL3(16)", {.samples = 64}).title, "No failure in 64 sampled inputs");
        QVERIFY(verdictOn("again: INC(40, aux:1, aux:1); goto again", {.stepLimit = 999})
                    .detail.ends_with("On 1 input it was still running after 999 steps."));
    }

    void anOperationThatIsTooLargeToProveIsNamed() {
        const QString words = "word A = in:1 width 8; word K = in:9 width 32; !; expect ";
        const CheckOptions options{.samples = 64, .prove = true};
        const auto says = [&](const char* formula, const char* part) {
            return verdictOn(words + formula, options).message.find(part) != std::string::npos;
        };
        QVERIFY(says("K > 7 || (A << K) >= A", "a shift in an `expect`"));
        QVERIFY(says("K > 7 || (A << (K % 64)) >= A", "is proved"));
        QVERIFY(says("K != 1 || A ^ K == A", "a power in an `expect`"));
        QVERIFY(says("K != 1 || A ^ (K % 4) == A", "is proved"));
    }

    void aSubscriptMeansOneThing() {
        const std::string words = "word K = in:1 width 2; word A = in:3 width 4; !; expect K != 2 || ";
        QVERIFY(diagnosticsOf(words + "in:3[K] == 0").contains("as in `(in:3:4)[K]`"));
        QVERIFY(diagnosticsOf(words + "(in:3:2)[2] == 0").contains("have no bit 2"));
        for (const char* same :
             {"(in:3:4)[K] == in:3[2]", "A[K] == A[2]", "A[1][K] == A[1][2]", "in[K] == in[2]"})
            QCOMPARE(verdictOn(QString::fromStdString(words + same)).title, "Correct");
    }

    void aWitnessNamesEveryRegisterThatItNeeds() {
        const auto witnessOf = [](const std::string& one, const std::string& other) {
            const ProgramPtr first = build(one);
            const ProgramPtr second = build(other);
            Progress unwatched;
            const Witness witness = *compare(*first, *second, unwatched).witness;
            const std::array results = describeResults(*first, *second, witness);
            return describeInput(*first, witness.input) + ": " + results[0] + "; " + results[1];
        };
        const std::string words = "word X = in:1 width 1; word Y = out:1 width 1\n";
        QCOMPARE(witnessOf(words + "+in:2.get; Y.set:1; !", words + "!"),
                 "X = 0, in:2 = 1: gives Y = 1; gives Y = 0");
        QCOMPARE(witnessOf(words + "out:2.set:1; !", words + "!"),
                 "X = 0: gives Y = 0, out:2 = 1; gives Y = 0, out:2 = 0");
        QCOMPARE(witnessOf("word A = out:1 width 1; word B = out:2 width 1; A.set:1; !",
                           "word A = out:2 width 1; word B = out:1 width 1; A.set:1; !"),
                 "the empty input: gives A = 1, B = 0, out:1 = 1, out:2 = 0; gives A = 1, B = 0, out:1 = 0, "
                 "out:2 = 1");
    }

    void aSentenceEndsOnce() {
        QCOMPARE(endSentence("it is late"), "it is late.");
        for (const std::string ended : {"is it missing?", "write one, such as !", "done.", ""})
            QCOMPARE(endSentence(ended), ended);
    }
};

const bool verdictSuite = suite<VerdictTest>("verdict");

} // namespace backjump::test

#include "verdict_test.moc"
