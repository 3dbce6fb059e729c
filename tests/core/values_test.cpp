#include "core/analysis/check.h"
#include "core/course/task.h"
#include "core/files/text_file.h"
#include "tests/support/mistakes.h"
#include "tests/support/programs.h"
#include "tests/support/suite.h"
#include <QCryptographicHash>
#include <QTest>

namespace backjump::test {

namespace {

CheckResult provedResult(const std::string& text, bool anyStart = false) {
    Progress progress;
    return check(*build(text), progress,
                 {.samples = 512, .anyStart = anyStart, .prove = true, .proveSeconds = 600});
}

} // namespace

class ValuesTest : public QObject {
    Q_OBJECT

private slots:
    void aWordTakesTheNextFreeRegisters() {
        const auto placeOf = [](const std::string& text) {
            return toString(build(text)->findWord("T")->registers);
        };
        QCOMPARE(placeOf("word T = aux width 2; !"), "aux:2…3");
        QCOMPARE(placeOf("word A = in width 3; word T = in width 2; !"), "in:4…5");
        QCOMPARE(placeOf("word T = aux width 2; aux:3.set:1; !"), "aux:4…5");
        QCOMPARE(placeOf("word T = aux width 2; word U = aux:2 width 3; SET(3, 0, aux:6); !"), "aux:9…10");
        QCOMPARE(placeOf("word T = out width 2; expect out:2 == 0; out:1.set:1; !"), "out:1…2");
        QCOMPARE(placeOf("word T = in width 2; +in:1.get; !; !"), "in:1…2");
        QCOMPARE(placeOf("let low = in:1; word T = in width 2; +low.get; !; !"), "in:1…2");
        QCOMPARE(placeOf("word T = in width 2; word A = in:1 width 1; !"), "in:2…3");
        QCOMPARE(placeOf("word T = aux width 2; expect aux:2 == 0; !"), "aux:3…4");
        QCOMPARE(placeOf("word T = aux width 1; aux:2(aux:9:2).set:1; !"), "aux:6");
        QCOMPARE(placeOf("def F() { word T = aux width 2; T.set:1 }; F(); F(); !"), "aux:2…3");
    }

    void aValueServesExpansion() {
        QCOMPARE(flat("value f(k) = k < 2 ? 1 : k * f(k - 1)\n#(f(4)); #(0 ? 1 / 0 : 1 ? 2:3)"), "#24; #2");
        QCOMPARE(flat("value at(i) = i ? aux:5 : aux:(i + 2)\nat(0).set:1; at(1).set:1"),
                 "aux:2.set:1; aux:5.set:1");
        QVERIFY(diagnosticsOf("value f(k) = f(k)\n#(f(1))")
                    .contains("check that f does not call itself without end"));
        QVERIFY(diagnosticsOf("value f(k) = k\n#(f(1, 2))").contains("f takes 1 argument, not 2"));
    }

    void theNewNamesAreStillFree() {
        QCOMPARE(flat("let value = 3; def SUB(a) { #a }; word NOT = aux:2 width 1\nvalue: SUB(value); "
                      "NOT.set:1; goto value"),
                 "#3; aux:2.set:1; \\#2");
    }

    void aValueServesExpectsAndProofs() {
        const std::string text = "value signed(x, n) = x - x[n-1] * 2^n\nvalue ones(x, n) = n == 0 ? 0 : "
                                 "x[n-1] ? 1 + ones(x, n-1) : ones(x, n-1)\n"
                                 "word A = in width 40; word Y = out width 40\nNOT(40, A, Y); !\n";
        QVERIFY(provedResult(text + "expect signed(Y, 40) == -signed(A, 40) - 1").proved());
        QVERIFY(provedResult(text + "expect ones(Y, 8) == 8 - ones(A, 8)").proved());
        QVERIFY(provedResult(text + "expect (A % 8 == 0 ? 7 : 7 % (A % 8)) < 8").proved());
        QCOMPARE(provedResult(text + "expect signed(Y, 40) != 123456789").proof, Proof::FoundInput);
        const ProgramPtr program = build(text);
        const MachineState end = stepped(*program, {5});
        QCOMPARE(compileCondition(*program, "signed(Y, 40) + step * 0")
                     .evaluate(StateInputs(*program, end))
                     .small(),
                 -6);
    }

    void aRecursionMayDependOnTheInput() {
        const std::string values = "value gcd(a, b) = b == 0 ? a : gcd(b, a % b)\nvalue sum(k) = k == 0 ? 0 "
                                   ": k + sum(k - 1)\nvalue endless(k) = k ? endless(k) : 1\n";
        QCOMPARE(provedResult(values +
                              "word A = in width 8; expect 2 * sum(A) == A * (A + 1) && gcd(A, 12) <= 12; !")
                     .verdict,
                 Verdict::Correct);
        QCOMPARE(
            provedResult(values + "word A = in width 8; expect gcd(A, 35) != 7; !").counterexample->operands,
            Operands{7});
        QCOMPARE(provedResult(values + "word A = in width 1; expect endless(A); !").counterexample->operands,
                 Operands{1});
        QCOMPARE(provedResult(values + "word A = in width 40; expect gcd(A, 1) == 1; !").proof,
                 Proof::Recursion);
    }

    void aTaskHandsItsValuesOn() {
        Progress progress;
        const Task task({"task", "let n = 2\nvalue flip(x) = 2^n - 1 - x\nword X = in width n\nword Y = out "
                                 "width n\nexpect Y == flip(X)"},
                        Edition::Corrected, {}, progress);
        QCOMPARE(provedResult(task.assignment() + "NOT(n, X, Y); !").verdict, Verdict::Correct);
        QCOMPARE(build(task.assignment() + "!")->expectations().size(), 1U);
    }

    void eachOperationIsProvedFromAnyStart_data() {
        QTest::addColumn<QString>("operation");
        QTest::addColumn<QString>("wanted");
        QTest::addColumn<int>("length");
        QTest::newRow("SUB") << "SUB(n, A, B, D)" << "(A - B) % 2^n" << 13 * 64 + 1;
        QTest::newRow("NOT") << "NOT(n, A, D)" << "2^n - 1 - A" << 3 * 64;
        QTest::newRow("AND") << "AND(n, A, B, D)" << "A & B" << 4 * 64;
        QTest::newRow("OR") << "OR(n, A, B, D)" << "A | B" << 4 * 64;
        QTest::newRow("XOR") << "XOR(n, A, B, D)" << "A xor B" << 8 * 64;
        QTest::newRow("ROTR") << "ROTR(n, 13, A, D)" << "(A >> 13 | A << n - 13) % 2^n" << 3 * 64;
        QTest::newRow("TSTLT") << "SET(n, 0, D); TSTLT(n, A, B); D[0].set:1" << "A < B"
                               << 64 + 7 * 64 + 1 + 1;
    }

    void eachOperationIsProvedFromAnyStart() {
        QFETCH(const QString, operation);
        QFETCH(const QString, wanted);
        QFETCH(const int, length);
        const QString words = "let n = 64; word A = in width n; word B = in width n; word D = out width n; "
                              "word T = aux width n; expect D == (" +
                              wanted + ")\n";
        QCOMPARE(build((words + operation).toStdString())->length(), static_cast<Position>(length));
        QStringList uses{operation};
        for (const QString source : {"A", "B"}) {
            if (!operation.contains("TSTLT"))
                uses << "MOV(n, " + source + ", T); " +
                            QString(operation).replace(" " + source + ",", " T,").replace(" D)", " T)") +
                            "; MOV(n, T, D)";
        }
        for (const QString& use : uses)
            QVERIFY2(provedResult((words + use + "; !").toStdString(), true).proved(), qPrintable(use));
    }

    void sha256GivesTheStandardsDigests() {
        const ProgramPtr program =
            build(readFile(projectFile("resources/examples/9-sha256.pga"), 1 << 20).toStdString());
        for (const QByteArray& message : {QByteArray("abc"), QByteArray()}) {
            const QByteArray block =
                (message + '\x80').leftJustified(63, '\0') + static_cast<char>(8 * message.size());
            const BigInt digest =
                wordOf(*program, stepped(*program, {BigInt(block.toHex().toStdString(), 16)}), "H");
            QCOMPARE(digest.get_str(16),
                     QCryptographicHash::hash(message, QCryptographicHash::Sha256).toHex().toStdString());
        }
    }

    void habitsOfOtherLanguagesAreAnswered() {
        const std::string word = "word X = in:1 width 1\n";
        QVERIFY(diagnosticsOf(word + "while (X) { ! }").contains("a label, a test and a `goto`"));
        QVERIFY(diagnosticsOf(word + "if (X) { ! }").contains("write a test, as in `+X[0].get"));
        QVERIFY(diagnosticsOf(word + "if (X == 1) !").contains("write a test"));
        QVERIFY(diagnosticsOf(word + "for (int i = 0; i < 3; i++) { ! }").contains("for i in 0..n-1"));
        QCOMPARE(flat("def while(n) { #n }\nwhile(1); !"), "#1; !");
    }

    void slipsAreWarnedOf() {
        QVERIFY(diagnosticsOf(mistakes::missingHalt)
                    .contains(":5:1: warning: `Y.set:1` is the last instruction"));
        QVERIFY(diagnosticsOf("+in:1.get; !").contains("add `!` at the end"));
        QVERIFY(diagnosticsOf("#2; out:1.set:1; !").contains(":1:5: warning: this is never reached"));
        QVERIFY(diagnosticsOf(mistakes::testBeforeCall).contains("lands inside INC"));
        QVERIFY(diagnosticsOf("TSTNZ(2, in:1); INC(2, aux:2, aux:2); !").contains("lands inside INC"));
        QCOMPARE(diagnosticsOf("+in:1.get; SET(1, 1, out:1); !"), "");
    }
};

const bool valuesSuite = suite<ValuesTest>("values");

} // namespace backjump::test

#include "values_test.moc"
