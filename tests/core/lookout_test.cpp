#include "core/debug/debugger.h"
#include "core/debug/lookout.h"
#include "tests/support/programs.h"
#include "tests/support/suite.h"

#include <fmt/format.h>

namespace backjump::test {

class LookoutTest : public QObject {
    Q_OBJECT

private slots:
    void vouchesForTheStepsBeforeTheFirstHit() {
        const HistoryPtr history =
            historyOf(build("LMUL3(1024)"), {Random(1).bits(1024), Random(2).bits(1024)});
        const Program& program = history->program();
        const Scanner scanner(
            history->table(),
            triggersOf(history,
                       {place(program, {1, Anchor::atInstruction(program, program.loops()[0].span.last), true,
                                        "T4 == 700"})}));
        const std::shared_ptr<Lookout> lookout = scanner.lookout();
        history->setLookout(lookout);
        const std::uint64_t end = history->explore(UINT64_MAX, {});
        Replay replay = history->replay();
        const std::uint64_t hit = scanner.next(replay, end, {})->step;
        // On a busy machine it may give up sooner, since it times the condition.
        QVERIFY(lookout->clearAfter(0) > 0 && lookout->clearAfter(0) < hit);
        QCOMPARE(lookout->clearAfter(hit), hit);
    }

    void aRunIntoTheUnknownStopsWhereAReplayDoes() {
        Random random(4);
        const ProgramPtr program = build("LMUL3(1024)");
        for (int trial = 0; trial < 8; ++trial) {
            Breakpoint breakpoint{
                1, Anchor::atInstruction(*program, random.between(program->loops()[0].span.first,
                                                                  program->loops()[0].span.last))};
            if (trial % 2 == 0)
                breakpoint.target =
                    Watch{fmt::format("T1[{}]", random.between(0, 2047)), Watch::Access::Write};
            breakpoint.condition = fmt::format("T4 % 256 == {}", random.between(0, 255));
            breakpoint.hitCount = random.between(0, 2);
            const std::vector inputs{random.bits(1024), random.bits(1024)};
            const std::vector placed{place(*program, breakpoint)};
            const HistoryPtr known = historyOf(program, inputs);
            const std::uint64_t end = known->explore(UINT64_MAX, {});
            const Scanner scanner(known->table(), triggersOf(known, placed));
            Debugger debugger(historyOf(program, inputs));
            debugger.setBreakpoints(placed);
            for (Replay replay = known->replay(); replay.state().running();) {
                scanner.next(replay, end, {});
                debugger.move(Move::Run, Direction::Forward, {});
                QVERIFY(debugger.runner().state() == replay.state());
                QVERIFY(debugger.runner().loops() == replay.runner().loops());
            }
        }
    }

    void aRepeatIsStillFoundAtItsFirstStep() {
        const ProgramPtr program =
            build("again: INC(7, aux:1, aux:1); SHL(9000, 1, aux:9, aux:9); goto again; !");
        Debugger debugger(historyOf(program));
        debugger.setBreakpoints({place(*program, {1, Anchor::atInstruction(*program, program->length())})});
        debugger.move(Move::Run, Direction::Forward, {});
        Progress progress;
        QVERIFY(debugger.snapshot().end() == historyOf(program)->endWithin(100'000'000, progress));
        QVERIFY(debugger.runner().state().steps > 2 * stepsPerSlice);
    }
};

const bool lookoutSuite = suite<LookoutTest>("lookout");

} // namespace backjump::test

#include "lookout_test.moc"
