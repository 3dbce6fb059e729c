#include "core/debug/debugger.h"
#include "tests/support/programs.h"
#include "tests/support/suite.h"

#include <thread>

namespace backjump::test {
namespace {

/// Checkpoints every few steps and room for few, so that short runs exercise thinning.
constexpr History::Tuning crampedTuning{6000, 7};

const char* const printedWithTestRepaired =
    "def TSTNZ(n, s) { for i in 0..n-1 { +s[i].get; #3; #1 }; #2 }\nLMUL3(4)";

/// By keeping every state.
RunEnd naiveEnd(const Program& program, const BigInt& input) {
    std::map<std::pair<Position, std::vector<std::uint8_t>>, std::uint64_t> seen;
    MachineState state = initialState(program, std::vector{input});
    for (; state.running(); step(program, state)) {
        if (const auto [first, isNew] = seen.try_emplace({state.position, state.values}, state.steps); !isNew)
            return {Outcome::Diverges, state.steps, state.steps - first->second};
    }
    return {state.status == Status::Terminated ? Outcome::Terminated : Outcome::Inaction, state.steps};
}

bool sameMoment(const Runner& a, const Runner& b) {
    for (Position position = 1; position <= a.program().length(); ++position) {
        if (a.runCount(position) != b.runCount(position))
            return false;
    }
    return a.state() == b.state() && a.loops() == b.loops();
}

} // namespace

class HistoryTest : public QObject {
    Q_OBJECT

private slots:
    void findsTheEndThatKeepingEveryStateFinds() {
        Random random(4);
        int diverging = 0;
        for (int trial = 0; trial < 300; ++trial) {
            const ProgramPtr program =
                build(randomProgram(random, trial % 2 == 0 ? MethodSet::Paper : MethodSet::All));
            const BigInt input = random.bits(6);
            const RunEnd end = naiveEnd(*program, input);
            Progress progress;
            QVERIFY(historyOf(program, {input}, crampedTuning)->endWithin(end.step, progress) == end);
            QVERIFY(!historyOf(program, {input})->endWithin(end.step - 1, progress));
            diverging += end.outcome == Outcome::Diverges ? 1 : 0;
        }
        QVERIFY(diverging > 50 && diverging < 250);
    }

    void aRepeatExactlyAtTheLimitIsFoundInALongRun() {
        const ProgramPtr program = build("again: INC(20, aux:1, aux:1); goto again");
        Progress progress;
        const RunEnd end = *historyOf(program)->endWithin(UINT32_MAX, progress);
        QCOMPARE(end.cycleStart(), 0U);
        QVERIFY(stepped(*program, {}, end.period).values == initialState(*program).values);
        QVERIFY(end.period > 4U << 20);
        QVERIFY(historyOf(program)->endWithin(end.step, progress) == end);
        QVERIFY(!historyOf(program)->endWithin(end.step - 1, progress));
    }

    void printedLoopDivergesOnceItsTestIsRepaired() {
        const ProgramPtr program = build(printedWithTestRepaired, Edition::Printed);
        Progress progress;
        const RunEnd end = *historyOf(program, {13})->endWithin(100000, progress);
        QCOMPARE(end.outcome, Outcome::Diverges);
        QVERIFY(end == naiveEnd(*program, 13));
    }

    void goingToAStepEqualsSteppingThere() {
        Random random(5);
        for (int trial = 0; trial < 100; ++trial) {
            const ProgramPtr program =
                build(randomProgram(random, trial % 2 == 0 ? MethodSet::Paper : MethodSet::All));
            const std::vector inputs{random.bits(6)};
            Debugger debugger(historyOf(program, inputs, crampedTuning));
            const auto last = static_cast<std::uint32_t>(debugger.history()->explore(5000, {}));
            for (int jump = 0; jump < 10; ++jump) {
                const std::uint32_t target = random.between(0, last);
                debugger.goTo(target, {});
                QVERIFY(debugger.runner().state() == stepped(*program, inputs, target));
                Replay plain = debugger.history()->replay();
                while (plain.steps() < target)
                    plain.step();
                QVERIFY(sameMoment(debugger.runner(), plain.runner()));
            }
        }
    }

    void backAfterForwardRestoresEverything() {
        Random random(6);
        for (int trial = 0; trial < 60; ++trial) {
            Debugger debugger(
                historyOf(build(randomProgram(random, trial % 2 == 0 ? MethodSet::Paper : MethodSet::All)),
                          {random.bits(6)}, crampedTuning));
            std::vector<Snapshot> moments;
            while (moments.size() < 150 && debugger.stop().kind != Stop::Kind::Boundary) {
                if (random.oneIn(25))
                    debugger.flip({Bank::In, random.between(1, 6)}, {});
                if (debugger.snapshot().end())
                    break;
                moments.push_back(debugger.snapshot());
                debugger.move(Move::Step, Direction::Forward, {});
            }
            for (; !moments.empty(); moments.pop_back()) {
                debugger.move(Move::Step, Direction::Backward, {});
                QVERIFY(sameMoment(debugger.runner(), *moments.back().runner));
            }
        }
    }

    void memoryStaysWithinItsBudget() {
        const ProgramPtr program = build("again: INC(60, aux:1, aux:1); goto again");
        const HistoryPtr history = historyOf(program, {}, {100'000, 100});
        QCOMPARE(history->explore(5'000'000, {}), 5'000'000U);
        QVERIFY(history->bytes() <= 100'000);
        Replay replay = history->replay();
        history->seek(replay, 3'333'333, {});
        QVERIFY(replay.state() == stepped(*program, {}, 3'333'333));
    }

    void anEditChangesTheFutureAndCanBeTakenBack() {
        const ProgramPtr program = build("LMUL3(4)");
        Debugger debugger(historyOf(program, {13, 11}, crampedTuning));
        const auto product = [&] {
            debugger.move(Move::Run, Direction::Forward, {});
            return wordOf(*program, debugger.runner().state(), "O");
        };
        QCOMPARE(product(), BigInt(143));
        debugger.goTo(40, {});
        debugger.flip(program->findWord("T2")->registers.bit(2), {});
        QCOMPARE(product(), BigInt(13 * 15));
        debugger.goTo(39, {});
        QVERIFY(debugger.runner().state() == stepped(*program, {13, 11}, 39));
        debugger.takeBack(BitEdit(debugger.history()->edits().front()), {});
        QCOMPARE(product(), BigInt(143));
    }

    void anEditCanBreakACycle() {
        Debugger debugger(historyOf(build("-aux:1.get; \\#1; !")));
        debugger.move(Move::Run, Direction::Forward, {});
        QVERIFY(debugger.snapshot().end() == (RunEnd{Outcome::Diverges, 2, 2}));
        debugger.flip({Bank::Aux, 1}, {});
        debugger.move(Move::Run, Direction::Forward, {});
        QVERIFY(debugger.snapshot().end() == (RunEnd{Outcome::Terminated, 4}));
    }

    void anEndlessRunPausesWhileAnotherThreadExplores() {
        const ProgramPtr program = build("again: INC(60, aux:1, aux:1); goto again");
        Debugger debugger(historyOf(program));
        Progress progress;
        debugger.setObserver([&] {
            if (debugger.runner().state().steps > 4'000'000)
                progress.cancel();
        });
        std::thread explorer([&] { debugger.history()->explore(8'000'000, {}); });
        debugger.move(Move::Run, Direction::Forward, progress);
        explorer.join();
        QCOMPARE(debugger.stop().kind, Stop::Kind::Paused);
        QVERIFY(debugger.runner().state() == stepped(*program, {}, debugger.runner().state().steps));
    }
};

const bool historySuite = suite<HistoryTest>("history");

} // namespace backjump::test

#include "history_test.moc"
