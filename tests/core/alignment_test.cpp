#include "core/debug/alignment.h"
#include "core/debug/common_words.h"
#include "core/machine/stepper.h"
#include "tests/support/programs.h"
#include "tests/support/suite.h"

namespace backjump::test {
namespace {

/// Two runs on the same operands, with the reference stepper to say where each stands.
struct TwoRuns {
    ProgramPtr first;
    ProgramPtr second;
    std::vector<BigInt> inputs{13, 11};
    std::uint64_t mostSteps = 1U << 20;
    Alignment alignment{*historyOf(first, inputs), *historyOf(second, inputs), Progress(), mostSteps};

    MachineState firstAt(std::uint64_t step) const { return stepped(*first, inputs, step); }
    MachineState secondAt(std::uint64_t step) const {
        return stepped(*second, inputs, alignment.secondStepAt(step));
    }

    bool agreeAt(std::uint64_t step) const {
        const MachineState ours = firstAt(step);
        const MachineState theirs = secondAt(step);
        const std::vector<Cell> partners = commonCells(*first, *second, Progress());
        for (Cell cell = 0; cell < partners.size(); ++cell) {
            if (partners[cell] != noCell && ours.values[cell] != theirs.values[partners[cell]])
                return false;
        }
        return true;
    }
};

} // namespace

class AlignmentTest : public QObject {
    Q_OBJECT

private slots:
    void theUnrolledRunWaitsWhileTheLoopCounts() {
        const TwoRuns runs{build("LMUL3(4)"), build("LMUL2(4)")};
        QVERIFY(!runs.alignment.difference() && !runs.alignment.comparedUpTo());
        std::vector<Position> atPassStarts;
        for (std::uint64_t step = 0; step <= 376; ++step) {
            QVERIFY(runs.alignment.basisAt(step) == Alignment::Basis::Writes && runs.agreeAt(step));
            const Position position = runs.firstAt(step).position;
            if (position == 48)
                atPassStarts.push_back(runs.secondAt(step).position);
            // In the pass, up to DEC, both are at the same instruction. From there to the jump, LMUL2 waits.
            if (position >= 48 && position <= 300)
                QVERIFY(runs.second->at(runs.secondAt(step).position) == runs.first->at(position));
            if (position > 300 && position <= 329)
                QCOMPARE(runs.alignment.secondStepAt(step + 1), runs.alignment.secondStepAt(step));
        }
        QCOMPARE(atPassStarts, std::vector<Position>({45, 298, 551, 804}));
        QCOMPARE(runs.alignment.secondStepAt(376), 324U);
    }

    void wordsWithOneRoleAreOneWord() {
        const TwoRuns runs{build("LMUL1(4)"), build("LMUL3(4)")};
        QStringList pairs;
        for (const auto& [ours, theirs] : commonWords(*runs.first, *runs.second))
            pairs << QString::fromStdString(ours->name + "=" + theirs->name);
        QCOMPARE(pairs.join(' '), "I1=I1 I2=I2 T1=T1 c=c O=O T2=T3");
        QVERIFY(runs.alignment.basisAt(200) == Alignment::Basis::Writes && !runs.alignment.difference());
    }

    void thePrintedAdderDiffersFirstInItsCarry() {
        const ProgramPtr printed = build("LMUL2(4)", Edition::Printed);
        const ProgramPtr corrected = build("LMUL2(4)");
        for (const TwoRuns& runs :
             {TwoRuns{printed, corrected, {3, 3}}, TwoRuns{corrected, printed, {3, 3}}}) {
            const Alignment::Difference difference = runs.alignment.difference().value();
            QCOMPARE(runs.first->describe(difference.registers[0]), "c");
            QVERIFY(!runs.agreeAt(difference.step));
            for (std::uint64_t step = 0; step < difference.step; ++step)
                QVERIFY(runs.agreeAt(step));
        }
    }

    void anotherOrderOfWorkGoesByPasses() {
        const TwoRuns runs{build("LMUL3(4)"), build("LMUL4(4)")};
        QVERIFY(runs.alignment.basisAt(0) == Alignment::Basis::Passes && !runs.alignment.difference());
        for (const auto& [step, row] : {std::pair{37, 0}, {128, 1}, {221, 2}})
            QCOMPARE(wordOf(*runs.second, runs.secondAt(step), "T3"), row);
        QCOMPARE(runs.alignment.secondStepAt(376), 804U);
    }

    void withNoPassesTheyGoStepForStep() {
        const TwoRuns runs{
            build("out:1.set:1; out:2.set:1; !"), build("out:2.set:1; #1; #1; out:1.set:1; !"), {}};
        QVERIFY(runs.alignment.basisAt(1) == Alignment::Basis::Steps && !runs.alignment.difference());
        QCOMPARE(runs.alignment.secondStepAt(2), 2U);
        QCOMPARE(runs.alignment.secondStepAt(3), 5U);
    }

    void aRunThatIsTooLongIsComparedInPart() {
        const ProgramPtr counter = build("word K = aux:1 width 60; again: INC(60, K, K); goto again");
        const TwoRuns runs{counter, counter, {}, 1000};
        QVERIFY(!runs.alignment.difference() && runs.alignment.comparedUpTo().value() <= 1000);
        QCOMPARE(runs.alignment.secondStepAt(5000), 5000U);
    }

    void whatItSaysOfRandomProgramsIsTrue() {
        Random random(7);
        int differences = 0;
        for (int trial = 0; trial < 150; ++trial) {
            const std::string text = randomProgram(random);
            std::string changed = text;
            if (const std::size_t set = changed.find("set:1", random.between(0, 200));
                set != std::string::npos)
                changed[set + 4] = '0';
            const TwoRuns runs{
                build(text), build(random.oneIn(4) ? randomProgram(random) : changed), {random.bits(6)}, 150};
            const auto& difference = runs.alignment.difference();
            differences += difference ? 1 : 0;
            QVERIFY2(!difference || !runs.agreeAt(difference->step), text.c_str());
            const std::uint64_t last = runs.firstAt(100).steps;
            for (std::uint64_t step = 1; step <= last; ++step) {
                QVERIFY2(runs.alignment.secondStepAt(step) >= runs.alignment.secondStepAt(step - 1),
                         text.c_str());
                if (runs.alignment.basisAt(step) == Alignment::Basis::Writes && step % 5 == 0)
                    QVERIFY2(runs.agreeAt(step), text.c_str());
            }
        }
        QVERIFY(differences > 10);
    }
};

const bool alignmentSuite = suite<AlignmentTest>("alignment");

} // namespace backjump::test

#include "alignment_test.moc"
