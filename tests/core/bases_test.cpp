#include "core/analysis/verdict.h"
#include "core/debug/debugger.h"
#include "core/language/operands.h"
#include "tests/support/programs.h"
#include "tests/support/suite.h"

namespace backjump::test {

class BasesTest : public QObject {
    Q_OBJECT

private slots:
    void spellsAWordInEachBase() {
        QCOMPARE(spellValue(13, 4, Radix::Decimal), "13");
        QCOMPARE(spellValue(13, 4, Radix::Hex), "0xD");
        QCOMPARE(spellValue(13, 4, Radix::Binary), "0b1101");
        QCOMPARE(spellValue(13, 4, Radix::Signed), "-3");
        QCOMPARE(spellValue(13, 5, Radix::Signed), "13");
        QCOMPARE(spellValue(8, 4, Radix::Signed), "-8");
        QCOMPARE(spellValue(1, 1, Radix::Signed), "1");
        QCOMPARE(spellValue(16, 4, Radix::Signed), "16"); // A wanted value that does not fit
        QCOMPARE(spellValue(-5, 0, Radix::Hex), "-0x5");
    }

    void shortenedValuesDoNotReadAlike() {
        QCOMPARE(spellValue(65535, 16, Radix::Binary, 14), "0xFFFF");
        QCOMPARE(spellValue(32767, 16, Radix::Binary, 14), "0x7FFF");
        QCOMPARE(spellValue(32767, 16, Radix::Binary, 18), "0b111111111111111");
        const BigInt ones = (BigInt(1) << 256) - 1;
        QCOMPARE(spellValue(ones, 256, Radix::Hex, 12), "0xFFFF…FFFFF");
        QCOMPARE(spellValue(ones >> 4, 256, Radix::Hex, 12), "0x0FFF…FFFFF");
        QCOMPARE(spellValue(powerOf(10, 30), 256, Radix::Decimal, 24), "100000…00000 (31 digits)");
        QCOMPARE(spellValue(powerOf(10, 31), 256, Radix::Decimal, 24), "100000…00000 (32 digits)");
    }

    void whatIsSpeltReadsBack() {
        Random random(31);
        for (int trial = 0; trial < 400; ++trial) {
            const Word word{"X", {{}, random.between(1, 140)}};
            const BigInt value = random.bits(word.registers.width);
            for (const auto& [radix, name] : namedBases)
                QCOMPARE(parseValueOf(word, Bases{radix}.spell(word, value)), value);
        }
    }

    void takesNegativeOperands() {
        const SourceFile source{"test", "LMUL3(4)"};
        for (const char* list : {"-3,-8", "I2=-8,I1=-0x3", " −3, - 8"})
            QVERIFY2(readInputFlag(list, source, Edition::Corrected).values == (std::vector<BigInt>{13, 8}),
                     list);
        try {
            readInputFlag("1,-9", source, Edition::Corrected);
            QFAIL("-9 was taken");
        } catch (const CompileError& error) {
            QCOMPARE(error.diagnostics[0].message,
                     "I2: -9 does not fit in 4 bits: the lowest number that fits is -8");
        }
        for (const char* list : {"--3", "-", "3-"})
            QVERIFY_THROWS_EXCEPTION(CompileError, readInputFlag(list, source, Edition::Corrected));
    }

    void verdictsFollowTheBases() {
        const ProgramPtr program = build("word X = in:1 width 4; word Y = out:1 width 4\n"
                                         "expect Y == X; MOV(3, X, Y); !");
        const Bases bases{Radix::Signed, {{"X", Radix::Hex}}};
        const Case row = runCase(*program, {13}, {}, 100, {});
        QCOMPARE(describeCase(*program, row, bases), "With X = 0xD, Y is 5 and should be -3.");
        QCOMPARE(describeCase(*program, row), "With X = 13, Y is 5 and should be 13.");
        QVERIFY(
            checkExpectations(*program, stepped(*program, {13}), bases)[0].remark.ends_with("should be -3"));
    }

    void aTypedValueIsOneEdit() {
        Debugger debugger(historyOf(build("LMUL3(4)"), {13, 11}));
        const Program& program = debugger.history()->program();
        const RegisterRange t2 = program.findWord("T2")->registers;
        debugger.goTo(40, {});
        debugger.flip(program.findWord("T1")->registers.first, {});
        debugger.setWord(t2, 4, {});
        QCOMPARE(wordOf(program, debugger.runner().state(), "T2"), BigInt(4));
        debugger.setWord(t2, 5, {});
        QCOMPARE(debugger.history()->edits().size(), 4U);
        debugger.takeBackWord(debugger.history()->edits().back(), {});
        QCOMPARE(debugger.history()->edits().size(), 1U);
        QCOMPARE(wordOf(program, debugger.runner().state(), "T2"), BigInt(11));
    }
};

const bool basesSuite = suite<BasesTest>("bases");

} // namespace backjump::test

#include "bases_test.moc"
