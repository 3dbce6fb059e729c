#include "core/debug/debugger.h"
#include "core/debug/loops.h"
#include "core/debug/narration.h"
#include "core/debug/pass_table.h"
#include "core/debug/timeline.h"
#include "tests/support/programs.h"
#include "tests/support/suite.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace backjump::test {
namespace {

using Steps = std::vector<std::uint64_t>;

Debugger debuggerOn(const std::string& text, const std::vector<BigInt>& inputs = {13, 11}) {
    Debugger debugger(historyOf(build(text), inputs, {1 << 20, 37}));
    debugger.history()->explore(100'000, {});
    return debugger;
}

Position positionAfter(Debugger& debugger, Move move, Direction direction = Direction::Forward) {
    debugger.move(move, direction, {});
    return debugger.runner().state().position;
}

/// The steps of the breakpoint stops from here to one end of the run.
Steps stopsOf(Debugger& debugger, Direction direction) {
    Steps steps;
    for (debugger.move(Move::Run, direction, {}); debugger.stop().kind == Stop::Kind::Breakpoint;
         debugger.move(Move::Run, direction, {}))
        steps.push_back(debugger.runner().state().steps);
    return steps;
}

Breakpoint randomBreakpoint(Random& random, const Program& program) {
    Breakpoint breakpoint{1, Anchor::atInstruction(program, random.between(2, program.length()))};
    if (random.oneIn(2)) {
        const auto access = static_cast<Watch::Access>(random.between(0, 2));
        breakpoint.target = Watch{fmt::format("aux:{}:2", random.between(1, 3)), access};
    }
    breakpoint.condition = random.oneIn(3) ? "step % 3 != 0" : "";
    breakpoint.hitCount = random.oneIn(3) ? random.between(1, 4) : 0;
    breakpoint.andLater = random.oneIn(2);
    return breakpoint;
}

/// The same stops by looking at every step.
Steps naiveStops(const History& history, const PlacedBreakpoint& placed) {
    const Program& program = history.program();
    const Breakpoint& breakpoint = placed.breakpoint;
    Steps steps;
    std::uint64_t hits = 0;
    for (MachineState state = history.replay().state(); state.steps < history.extent().known;) {
        const Instruction instruction = program.at(state.position);
        const Effect effect = step(program, state);
        bool hit = false;
        if (const auto* watch = std::get_if<Watch>(&breakpoint.target)) {
            const bool watched =
                effect.cell != noCell && placed.trigger.registers.contains(program.registerAt(effect.cell));
            const bool readsIndex =
                instruction.isIndexed() && instruction.index().overlaps(placed.trigger.registers);
            hit = watch->access == Watch::Access::Read
                      ? readsIndex || (watched && instruction.reads())
                      : watched &&
                            (watch->access == Watch::Access::Write ? instruction.writes() : effect.changed);
        } else {
            hit = state.running() && state.position == placed.trigger.ranges[0].first;
        }
        if (!hit || (!breakpoint.condition.empty() && state.steps % 3 == 0))
            continue;
        ++hits;
        if (hits == breakpoint.hitCount || breakpoint.hitCount == 0 ||
            (breakpoint.andLater && hits > breakpoint.hitCount))
            steps.push_back(state.steps);
    }
    return steps;
}

} // namespace

class DebuggerTest : public QObject {
    Q_OBJECT

private slots:
    void overAndOutFollowFramesBothWays() {
        Debugger debugger = debuggerOn("LMUL3(4)");
        for (const Position expected : {17, 21, 37, 45, 48, 50, 259})
            QCOMPARE(positionAfter(debugger, Move::Over), expected);
        for (const Position expected : {50, 48, 45, 37})
            QCOMPARE(positionAfter(debugger, Move::Over, Direction::Backward), expected);
        debugger.goTo(150, {});
        QCOMPARE(debugger.runner().state().position, 134U);
        QCOMPARE(positionAfter(debugger, Move::Out, Direction::Backward), 129U);
        QCOMPARE(positionAfter(debugger, Move::Out), 155U);
        QCOMPARE(positionAfter(debugger, Move::Out, Direction::Backward), 50U);
        QCOMPARE(positionAfter(debugger, Move::Out), 259U);
    }

    void passMovesGoByLoopOrByUnrolledRepetition() {
        for (const auto& [text, starts] : {std::pair{"LMUL3(4)", Steps{37, 128, 221, 261, 354}},
                                           std::pair{"LMUL2(4)", Steps{34, 111, 193, 221, 302}}}) {
            Debugger debugger = debuggerOn(text);
            Steps seen;
            for (int i = 0; i < 5; ++i) {
                debugger.move(Move::Pass, Direction::Forward, {});
                seen.push_back(debugger.runner().state().steps);
            }
            QCOMPARE(fmt::format("{}", fmt::join(seen, " ")).c_str(),
                     fmt::format("{}", fmt::join(starts, " ")).c_str());
            for (int i = 3; i >= 0; --i) {
                debugger.move(Move::Pass, Direction::Backward, {});
                QCOMPARE(debugger.runner().state().steps, starts[i]);
            }
        }
    }

    void backwardsMeetsTheSameBreakpointsInReverse() {
        Random random(7);
        std::size_t total = 0;
        for (int trial = 0; trial < 1000; ++trial) {
            Debugger debugger = debuggerOn(
                randomProgram(random, trial % 2 == 0 ? MethodSet::Paper : MethodSet::All), {random.bits(6)});
            const History& history = *debugger.history();
            const PlacedBreakpoint placed =
                place(history.program(), randomBreakpoint(random, history.program()));
            if (!placed.problem.empty() || history.extent().known > 3000)
                continue;
            debugger.setBreakpoints({placed});
            Steps expected = naiveStops(history, placed);
            QVERIFY(stopsOf(debugger, Direction::Forward) == expected);
            QVERIFY(findHits(debugger.history(), {placed}, {0, history.extent().known, 4000}, {}) ==
                    expected);
            std::erase(expected, history.extent().known);
            std::ranges::reverse(expected);
            debugger.setBreakpoints({placed});
            QVERIFY(stopsOf(debugger, Direction::Backward) == expected);
            QCOMPARE(debugger.runner().state().steps, 0U);
            total += expected.size();
        }
        QVERIFY(total > 1000);
    }

    void breakpointsInsideRowsAreExact() {
        Random random(10);
        std::size_t total = 0;
        for (int trial = 0; trial < 60; ++trial) {
            Debugger debugger(historyOf(build(randomWideProgram(random)), {random.bits(200)}));
            const History& history = *debugger.history();
            debugger.history()->explore(UINT64_MAX, {});
            Breakpoint breakpoint = randomBreakpoint(random, history.program());
            if (auto* watch = std::get_if<Watch>(&breakpoint.target))
                watch->target = fmt::format("aux:{}", random.between(1, 120));
            const PlacedBreakpoint placed = place(history.program(), breakpoint);
            const Steps expected = placed.problem.empty() ? naiveStops(history, placed) : Steps();
            if (expected.size() > 300)
                continue;
            debugger.setBreakpoints({placed});
            QVERIFY(stopsOf(debugger, Direction::Forward) == expected);
            total += expected.size();
        }
        QVERIFY(total > 300);
    }

    void aStopSaysWhy() {
        Debugger debugger = debuggerOn("LMUL3(4)");
        const Program& program = debugger.history()->program();
        const auto stopText = [&](const Breakpoint& breakpoint) {
            debugger.goTo(0, {});
            debugger.setBreakpoints({place(program, breakpoint)});
            debugger.move(Move::Run, Direction::Forward, {});
            return QString::fromStdString(debugger.stop().text);
        };
        const Anchor jump = Anchor::atInstruction(program, 329);
        QCOMPARE(stopText({1, jump, true, "T3 > 30 && pass == n - 1"}),
                 "Breakpoint 1 at position 329, where `T3 > 30 && pass == n - 1` holds.");
        QCOMPARE(wordOf(program, debugger.runner().state(), "T4"), BigInt(1));
        QCOMPARE(
            stopText({1, jump, true, "1 / (T4 - 3)"}),
            "Breakpoint 1 at position 329, where `1 / (T4 - 3)` cannot be worked out: division by zero.");
        QCOMPARE(stopText({2, Watch{"T3[2]"}}),
                 "Watchpoint 2 (change of T3[2]): position 128 changed T3[2] to 1.");
        QCOMPARE(stopText({1, jump, false}), "");
        QCOMPARE(debugger.stop().kind, Stop::Kind::Boundary);
    }

    void aBadConditionIsExplained() {
        const ProgramPtr program = build("LMUL3(4)");
        const auto problem = [&](const char* condition) {
            return QString::fromStdString(place(*program, {1, Watch{"T3"}, true, condition}).problem);
        };
        QVERIFY(problem("T9 > 1").startsWith("`T9` is not defined: the words are I1, I2"));
        const ProgramPtr wordless = build("#1; !");
        const Breakpoint first{1, Anchor::atInstruction(*wordless, 1), true, "T9"};
        QCOMPARE(QString::fromStdString(place(*wordless, first).problem),
                 "`T9` is not defined: the program has no words. A condition can use `pass`, `step` and "
                 "`position`");
        QCOMPARE(problem("T3 = 1"), "a single `=` does not compare: write `==`");
        QCOMPARE(problem("T4[3]"), "T4 has no bit 3: its bits are 0 to 2");
        QVERIFY(problem("len(for i in 1..10^7 { (!)^i })").contains("limit of 1000000 units"));
        QCOMPARE(problem("aux:99"), "the program has no register `aux:99`");
        QCOMPARE(problem("T3[T4] && out == 0 && aux:2:3 > 1"), "");
    }

    void findsTheLastWriteAndTheNextChange() {
        Debugger debugger =
            debuggerOn("aux:1.set:1; aux:1.set:1; #1; aux:1.set:1; #1; aux:1.set:0; aux:2.get; !", {});
        const auto stepAfter = [&](auto command, std::uint64_t from, std::uint32_t number = 1) {
            debugger.goTo(from, {});
            (debugger.*command)({Bank::Aux, number}, {});
            return debugger.runner().state().steps;
        };
        QCOMPARE(stepAfter(&Debugger::goToLastWrite, 5), 4U);
        QCOMPARE(stepAfter(&Debugger::goToNextChange, 1), 6U);
        QCOMPARE(stepAfter(&Debugger::goToNextChange, 6), 6U);
        QCOMPARE(debugger.stop().kind, Stop::Kind::NotFound);
        QCOMPARE(stepAfter(&Debugger::goToLastWrite, 3, 2), 3U);
        QCOMPARE(debugger.stop().kind, Stop::Kind::NotFound);
        debugger.flip({Bank::Aux, 99}, {});
        QCOMPARE(debugger.stop().text, "The program has no register aux:99.");
        debugger.flip({Bank::Aux, 2}, {});
        QCOMPARE(stepAfter(&Debugger::goToLastWrite, 7, 2), 3U);
        QCOMPARE(stepAfter(&Debugger::goToNextChange, 0, 2), 3U);
    }

    void listsTheWordsAtTheStartOfEachPass() {
        const Debugger debugger = debuggerOn("LMUL3(4)");
        const PassTable table = listPasses(*debugger.history(), {0, {}, 2, 10}, {});
        QVERIFY(table.complete && !table.endless);
        QCOMPARE(table.passes, 4U);
        QString rows;
        for (const PassTable::Row& row : table.rows)
            rows += fmt::format("{}:{}/{} ", row.pass,
                                wordOf(debugger.history()->program(), row.state, "T3").get_str(), *row.steps)
                        .c_str();
        QCOMPARE(rows, "2:13/93 3:39/40 4:39/93 ");
    }

    void listsOneActivationOfAnInnerLoop() {
        Debugger debugger = debuggerOn("LMUL4(4)");
        debugger.goTo(700, {});
        const auto around = loopsAround(debugger.history()->program(), debugger.runner().state().position);
        QCOMPARE(around, (std::vector<LoopId>{2, 1}));
        const LoopState inner = debugger.runner().loops()[1];
        const PassTable table = listPasses(*debugger.history(), {1, inner.enteredAt, 1, 20}, {});
        QCOMPARE(table.passes, 8U);
        QCOMPARE(table.rows.size(), 8U);
        QCOMPARE(table.row(inner.pass)->start, inner.passStart);
    }

    void infersACounterFromTheTestsThatDecideTheJump() {
        const auto counters = [](const std::string& call) {
            const ProgramPtr program = build(flat(call).toStdString());
            QStringList names;
            for (LoopId loop = 0; loop < program->loops().size(); ++loop)
                names << QString::fromStdString(counterOf(*program, loop).name);
            return names.join(' ');
        };
        QCOMPARE(counters("LMUL3(4)"), "aux:26…28");
        QCOMPARE(counters("LMUL4(4)"), "aux:18…20 aux:26…29 aux:18…20");
        QCOMPARE(counters("top: TSTNZ(3, aux:2); #2; !; DEC(3, aux:2, aux:2); goto top"), "aux:2…4");
        QCOMPARE(counters("(aux:1.set:1)*"), "");
    }

    void theJumpOfARepetitionIsNotTakenForWhatItRepeats() {
        for (const char* text : {"(aux:1.get; #1)*", "#1; ((aux:1.get)^2; MOV(1, in:1, out:1); #1)*",
                                 "(#1; (aux:1.get; #1)*)*"}) {
            const ProgramPtr program = build(text);
            for (Position position = 1; position <= program->length(); ++position)
                QVERIFY2(Anchor::atInstruction(*program, position).resolve(*program) ==
                             (std::vector<PositionRange>{{position, position}}),
                         text);
        }

        const std::string before = "(\naux:1.get\naux:2.get\n)*\n";
        const ProgramPtr program = build(before);
        const Anchor line = Anchor::atStatement(Site::of(*program, program->span(2)));
        QVERIFY(line.resolve(*program) == (std::vector<PositionRange>{{2, 2}}));

        const std::string after = "(\naux:1.get\n#1\naux:2.get\n) *\n";
        Anchor jump = Anchor::atInstruction(*program, 3);
        QVERIFY(jump.follow(TextChange::between(before, after)));
        QVERIFY(jump.resolve(*build(after)) == (std::vector<PositionRange>{{4, 4}}));
    }

    void anchorsStayOnTheirInstruction() {
        const ProgramPtr small = build("LMUL3(4)");
        const ProgramPtr large = build("LMUL3(8)");
        QCOMPARE(Anchor::atInstruction(*small, 329).resolve(*large)[0].first, large->loops()[0].span.last);
        const Position moved = Anchor::atInstruction(*small, 134).resolve(*large)[0].first;
        QCOMPARE(large->frames().label(large->frames().innermost(moved)), "bit 3");
        QCOMPARE(large->describe(large->at(moved).base()), "T3[3]");
        QVERIFY(Anchor::atInstruction(*large, moved + 8 * 26).resolve(*small).empty());
        for (Position position = 1; position <= small->length(); ++position)
            QVERIFY(Anchor::atInstruction(*small, position).resolve(*small) ==
                    (std::vector<PositionRange>{{position, position}}));

        const std::string before = "aux:1.set:1\naux:2.set:1\n!\n";
        for (const auto& [after, expected] : {std::pair{"aux:3.set:1\naux:1.set:1\naux:2.set:1\n!\n", 3U},
                                              {"#1\n#1\n#1; aux:2.set:1\n#0\n", 4U},
                                              {"aux:1.set:1\n-aux:2.get\n!\n", 2U},
                                              {"aux:1.set:1\n!\n", 0U}}) {
            Anchor anchor = Anchor::atInstruction(*build(before), 2);
            QCOMPARE(anchor.follow(TextChange::between(before, after))
                         ? anchor.resolve(*build(after)).at(0).first
                         : 0U,
                     expected);
        }
    }

    void explainsTheNextInstruction() {
        const auto next = [](const char* text, std::uint64_t steps) {
            const ProgramPtr program = build(text);
            return QString::fromStdString(explainNext(*program, stepped(*program, {13, 11}, steps)));
        };
        QCOMPARE(next("LMUL3(4)", 150),
                 "Next: read T3[3], which is 1. So this `+` test does not skip the next instruction.");
        QCOMPARE(next("LMUL3(4)", 127),
                 "Next: jump back 281 instructions, to position 48. That starts another pass of the loop.");
        QVERIFY(next("aux:2.set:1; +out:3(aux:1:2).set:0; !; !", 1)
                    .contains("set out:5 (base 3 + index 2 = out:5) to 0"));
        QCOMPARE(next("#5; !", 0), "Next: the run gets stuck (inaction), because `#5` at position 1 leads "
                                   "past the end of the sequence.");
    }
};

const bool debuggerSuite = suite<DebuggerTest>("debugger");

} // namespace backjump::test

#include "debugger_test.moc"
