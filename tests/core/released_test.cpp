#include "core/debug/long_multiplication.h"
#include "tests/support/programs.h"
#include "tests/support/suite.h"

// Everything here stays only because a release had it. Nothing else in the project may use it.
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wdeprecated-declarations"

namespace backjump::test {

class ReleasedTest : public QObject {
    Q_OBJECT

private slots:
    void blocksSayWhetherTheyAreStraight() {
        const auto straightAt = [](const std::string& text, Position position) {
            const BlockTable table(build(text));
            return table.blocks()[table.blockUpTo(position)].straight;
        };
        QVERIFY(straightAt("MOV(8, in:1, out:1); !", 1));
        QVERIFY(straightAt("MOV(100, in:1, out:1); !", 200));
        QVERIFY(!straightAt("MOV(8, in:1, out:1); !", 33));
        QVERIFY(!straightAt("TSTNZ(8, in:1); out:1.set:1; !", 1));
        QVERIFY(!straightAt("out:1(aux:1:2).set:1; MOV(8, in:1, out:1); !", 1));
    }

    void findDepartureGivesThatOfTheAccount() {
        const ProgramPtr program = build("LMUL2(4)", Edition::Printed);
        const HistoryPtr history = historyOf(program, {15, 15});
        history->explore(UINT64_MAX, {});
        const LongMultiplication school = LongMultiplication::recognise(*program).value();
        QCOMPARE(school.findDeparture(*history, {}).value().step,
                 school.study(*history, {}).departure.value().step);
    }
};

const bool releasedSuite = suite<ReleasedTest>("released");

} // namespace backjump::test

#pragma GCC diagnostic pop

#include "released_test.moc"
