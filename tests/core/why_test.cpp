#include "core/machine/stepper.h"
#include "core/why/why.h"
#include "tests/support/mistakes.h"
#include "tests/support/programs.h"
#include "tests/support/suite.h"
#include <QTest>
#include <set>

namespace backjump::test {

namespace {

struct Executed {
    Position position = 0;
    Register reg;
    bool content = false;
};

/// By step, from 1.
std::vector<Executed> traceOf(const History& history, std::uint64_t end) {
    const Program& program = history.program();
    std::vector<Executed> trace(1);
    for (MachineState state = history.start(); state.steps < end; step(program, state)) {
        const Instruction& next = program.at(state.position);
        const Register reg = next.isBasic() ? targetOf(program, state, next) : Register();
        trace.push_back({state.position, reg, next.isBasic() && state.values[program.cell(reg)] != 0});
    }
    return trace;
}

/// By position, straight from the definition, with 0 for the end. Empty if some loop has no way out.
std::vector<std::set<Position>> postDominators(const Program& program) {
    const Position length = program.length();
    const auto ends = [&](Position from, Position avoided) {
        std::set<Position> seen{from};
        for (std::vector<Position> open{from}; !open.empty();) {
            const Position here = open.back();
            open.pop_back();
            for (const bool content : {false, true}) {
                const std::int64_t next = program.at(here).successor(here, content);
                if (next == here || next < 1 || next > length)
                    return true;
                if (next != avoided && seen.insert(static_cast<Position>(next)).second)
                    open.push_back(static_cast<Position>(next));
            }
        }
        return false;
    };
    std::vector<std::set<Position>> after(length + 1);
    for (Position from = 1; from <= length; ++from) {
        if (!ends(from, 0))
            return {};
        for (Position other = 1; other <= length; ++other) {
            if (other != from && !ends(from, other))
                after[from].insert(other);
        }
    }
    return after;
}

QString answer(const std::string& text, const std::vector<BigInt>& inputs, const std::string& bit,
               std::uint64_t step) {
    const HistoryPtr history = historyOf(build(text), inputs);
    OriginFinder finder(history, {});
    const WhyLevel level =
        askWhy(finder, {bitNamed(history->program(), {"bit", bit}), history->explore(step, {})}, {});
    std::string lines = level.head.text();
    for (const WhyLine& line : level.lines)
        lines += "\n" + line.text();
    return QString::fromStdString(lines);
}

} // namespace

class WhyTest : public QObject {
    Q_OBJECT

private slots:
    void causesAreThoseOfTheWholeTrace() {
        Random random(22);
        int explained = 0;
        for (int trial = 0; trial < 600; ++trial) {
            const std::string text =
                randomProgram(random, trial % 2 == 0 ? MethodSet::Paper : MethodSet::All);
            const ProgramPtr program = build(text);
            const HistoryPtr history = historyOf(program, {random.bits(6)});
            const std::uint64_t end = history->explore(3000, {});
            const std::vector<Executed> trace = traceOf(*history, end);
            const auto after = postDominators(*program);
            OriginFinder finder(history, {});
            for (Cell cell = 0; cell < program->cellCount(); ++cell) {
                const Register reg = program->registerAt(cell);
                const Origin origin = finder.find({reg, end}, {});
                std::uint64_t write = end;
                while (write > 0 && !(program->at(trace[write].position).writes() && trace[write].reg == reg))
                    --write;
                QVERIFY2((origin.written ? origin.written->step : 0) == write, text.c_str());
                std::set<std::uint64_t> given;
                for (const Cause& cause : origin.because) {
                    QVERIFY2(trace[cause.step].reg == cause.reg && trace[cause.step].content == cause.value,
                             text.c_str());
                    QVERIFY2(cause.kind != Cause::Kind::Steered || cause.step >= write, text.c_str());
                    if (cause.kind == Cause::Kind::Decided)
                        given.insert(cause.step);
                }
                if (write == 0 || after.empty())
                    continue;
                std::set<Position> since{trace[write].position};
                std::set<Position> seen;
                for (std::uint64_t step = write - 1; step > 0; since.insert(trace[step--].position)) {
                    const Position test = trace[step].position;
                    const bool open = finder.branching().isTest(test) && seen.insert(test).second &&
                                      std::ranges::none_of(since, [&](Position later) {
                                          return later != test && after[test].contains(later);
                                      });
                    QVERIFY2(given.contains(step) == open || (open && finder.branching().loopEndedBy(test)),
                             text.c_str());
                    explained += open ? 1 : 0;
                }
            }
        }
        QVERIFY2(explained > 300, std::to_string(explained).c_str());
    }

    void aSumBitLeadsBackToTheInputs() {
        QCOMPARE(
            answer("LMUL3(4)", {13, 11}, "T3[3]", 154),
            "T3[3] is 0: set at step 154, in column 3 of ADD, pass 2\nbecause c was 0\nand T3[3] was 1\nand "
            "T1[3] was 1\nand this ADD ran because T2[0] was 1\nand pass 2 ran because T4[0] was 1");
        QCOMPARE(answer("LMUL3(4)", {13, 11}, "T1[3]", 148),
                 "T1[3] is 1: shifted from T1[2], copied from I1[2]");
    }

    void flatTextHasTheSameCauses() {
        const ProgramPtr framed = build("LMUL3(4)");
        OriginFinder one(historyOf(framed, {13, 11}), {});
        OriginFinder other(historyOf(build(flat(*framed).toStdString()), {13 + 16 * 11}), {});
        for (Cell cell = 0; cell < framed->cellCount(); ++cell) {
            const BitAt bit{framed->registerAt(cell), 300};
            QVERIFY(std::ranges::equal(one.find(bit, {}).because, other.find(bit, {}).because, {},
                                       &Cause::step, &Cause::step));
        }
    }

    void itSaysWhyNot() {
        QCOMPARE(answer(mistakes::shortJump, {1, 0}, "Y", 3),
                 "Y is 0: never set\nLine 8 would have set it, but at step 2 +B.get read 0 and skipped it");
        QVERIFY(answer("LMUL3(4)", {13, 11}, "c", 152)
                    .contains("c.set:1 in column 2 of ADD would have set it, but at step 146 +c.get read 0"));
        QCOMPARE(answer("word Y = out:1 width 1; !", {}, "Y", 1),
                 "Y is 0: never set\nNo instruction sets Y to 1");
    }

    void anIndexedWriteCountsOnlyForTheBitThatItNames() {
        const std::string text = "word X = in:1 width 1; word K = aux:2 width 1; word Y = out:1 width 2; "
                                 "K.set:1; +X.get; Y(K).set:1; !";
        QVERIFY(answer(text, {0}, "Y[1]", 3).contains("would have set it"));
        QCOMPARE(answer(text, {0}, "Y[0]", 3), "Y[0] is 0: never set");
    }

    void anEndlessLoopSaysWhetherItsBitIsEverWritten() {
        const auto lastLine = [](const std::string& text) {
            const HistoryPtr history = historyOf(build(text));
            history->explore(1000, {});
            OriginFinder finder(history, {});
            Progress progress;
            const std::optional<WhyLevel> level =
                askWhyItGoesOn(finder, *history->endWithin(1000, progress), progress);
            return QString::fromStdString(level ? level->lines.back().text() : "none");
        };
        QCOMPARE(lastLine("aux:1.set:1; +aux:1.get; \\#1; !"),
                 "A test of aux:1 could have ended the loop at step 2, but read 1. Nothing in the cycle "
                 "writes that bit");
        QVERIFY(lastLine("aux:1.set:1; +aux:1.get; \\#2; !").endsWith("but read 1"));
        QCOMPARE(lastLine("aux:1.set:1; \\#1"), "none");
    }

    void aFlippedBitIsTheUsersDoing() {
        const HistoryPtr history = historyOf(build("aux:1.set:0; #1; +aux:1.get; out:1.set:1; !"))
                                       ->withEdits({{2, {Bank::Aux, 1}, true}});
        history->explore(9, {});
        OriginFinder finder(history, {});
        QCOMPARE(askWhy(finder, {{Bank::Aux, 1}, 4}, {}).head.remark, "you flipped it at step 2");
    }
};

const bool whySuite = suite<WhyTest>("why");

} // namespace backjump::test

#include "why_test.moc"
