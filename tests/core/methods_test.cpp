#include "core/debug/debugger.h"
#include "core/debug/loops.h"
#include "core/debug/narration.h"
#include "core/files/trace_export.h"
#include "tests/support/programs.h"
#include "tests/support/suite.h"

#include <QBuffer>
#include <fmt/format.h>

namespace backjump::test {

class MethodsTest : public QObject {
    Q_OBJECT

private slots:
    void eachRepliesAndWritesAsItIsSpelt() {
        const auto bitOf = [](char letter, int old) {
            return letter == 'i' ? old : letter == 'c' ? 1 - old : letter - '0';
        };
        for (const char reply : {'0', '1', 'i', 'c'}) {
            for (const char effect : {'0', '1', 'i', 'c'}) {
                for (const int old : {0, 1}) {
                    for (const char* target : {"aux:2", "aux:1(aux:3:1)"}) {
                        const ProgramPtr program = build(fmt::format(
                            "word R = aux:2 width 1; R.set:{}; aux:3.set:1; +{}.{}/{}; out:1.set:1; !", old,
                            target, reply, effect));
                        const MachineState end = stepped(*program);
                        QCOMPARE(wordOf(*program, end, "out"), BigInt(bitOf(reply, old)));
                        QCOMPARE(wordOf(*program, end, "R"), BigInt(bitOf(effect, old)));
                        QVERIFY(build(flat(*program).toStdString())->at(3) == program->at(3));
                    }
                }
            }
        }
    }

    void fourPrintByName() {
        QCOMPARE(flat("aux:1.i/i; aux:1.0/0; +aux:1.1/1; -aux:1.C/c; aux:1.COM; aux:1 . i / 0"),
                 "aux:1.get; aux:1.set:0; +aux:1.set:1; -aux:1.com; aux:1.com; aux:1.i/0");
    }

    void ownNamesKeepTheirMeaning() {
        QCOMPARE(
            flat("def com(c) { c.com }; let c = aux:4; for i in 1..1 { c[i].set:i; c.i/c; #(i/i) }; com(c)"),
            "aux:5.set:1; aux:4.i/c; #1; aux:4.com");
    }

    void aBankRefusesWithTheReason() {
        QCOMPARE(flat("in:1.c/i; in:1.0/i; out:1.0/1; out:1.1/0"),
                 "in:1.c/i; in:1.0/i; out:1.0/1; out:1.1/0");
        QVERIFY(
            diagnosticsOf("in:1.com").contains("`com` would change `in:1`, but inputs cannot be changed"));
        QVERIFY(diagnosticsOf("let r = in:1; r.i/0").contains("`i/0` would change `in:1`"));
        QVERIFY(diagnosticsOf("out:1.i/0").contains("the reply of `i/0` depends on the content of `out:1`"));
        QVERIFY(diagnosticsOf("out:1.0/c").contains("the effect of `0/c` depends on the content of `out:1`"));
        QVERIFY(diagnosticsOf("aux:1.i/2").contains("expected the effect `0`, `1`, `i`"));
    }

    void explanationsSayBothParts() {
        const auto explained = [](const std::string& text) {
            const ProgramPtr program = build("aux:1.set:1; " + text + "; !; !");
            return explainNext(*program, stepped(*program, {}, 1));
        };
        QVERIFY(explained("aux:1.com").starts_with("Next: invert aux:1, which is 1, to 0."));
        QVERIFY(explained("aux:1.0/i").starts_with("Next: leave aux:1 as it is."));
        QCOMPARE(explained("-aux:1.i/0"), "Next: read aux:1, which is 1, and set it to 0. `i/0` replies the "
                                          "old bit, here 1, so this `-` test skips the next instruction.");
    }

    void comIsBothAReadAndAWrite() {
        const ProgramPtr program = build("aux:1.0/i; aux:1.com; !");
        for (const Watch::Access access :
             {Watch::Access::Read, Watch::Access::Write, Watch::Access::Change}) {
            Debugger debugger(historyOf(program));
            debugger.setBreakpoints({place(*program, {1, Watch{"aux:1", access}})});
            debugger.move(Move::Run, Direction::Forward, {});
            QCOMPARE(debugger.runner().state().steps, 2U);
            QVERIFY(debugger.stop().text.ends_with("position 2 changed aux:1 to 1."));
            QCOMPARE(debugger.runner().unwrittenRead()->position, 2U);
        }
        QBuffer csv;
        csv.open(QIODevice::WriteOnly);
        Progress progress;
        exportTrace(*historyOf(program), 2, TraceFormat::Csv, csv, progress);
        QVERIFY(csv.data().endsWith(
            "1,1,aux:1.0/i,,aux:1,aux:1,0\r\n2,2,aux:1.com,read-write,aux:1,aux:1,1\r\n"));
    }

    void aCounterMadeOfComIsInferred() {
        const ProgramPtr program =
            build("word T = aux:1 width 2; again: +T[0].com; goto again; +T[1].com; goto again; !");
        QCOMPARE(counterOf(*program, 1).name, "T");
        QCOMPARE(wordsSetIn(*program, program->loops()[1].span).size(), 1U);
    }
};

const bool methodsSuite = suite<MethodsTest>("methods");

} // namespace backjump::test

#include "methods_test.moc"
