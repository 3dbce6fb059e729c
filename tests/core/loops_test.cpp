#include "core/debug/debugger.h"
#include "core/debug/pass_columns.h"
#include "core/debug/timeline.h"
#include "core/files/text_file.h"
#include "tests/support/programs.h"
#include "tests/support/suite.h"

#include <fmt/format.h>

namespace backjump::test {
namespace {

std::string twoWaysBack() {
    return readTextFile(projectFile("tests/data/two-ways-back.pga"));
}

constexpr char loopWords[] = "word X = in:1 width 4; word J = aux:2 width 2; word K = aux:4 width 3\n"
                             "word T = aux:7 width 4; word Y = out:1 width 4\n";

std::vector<LoopId> loopsOf(const Program& program) {
    std::vector<LoopId> loops;
    for (LoopId id = 0; id < program.loops().size(); ++id) {
        if (program.isLoop(id))
            loops.push_back(id);
    }
    return loops;
}

/// Each loop as `name/counter`, inner ones first.
QString loopsIn(const std::string& text) {
    const ProgramPtr program = build(text);
    QStringList names;
    for (const LoopId id : loopsOf(*program))
        names << QString::fromStdString(loopName(*program, id) + "/" + counterOf(*program, id).name);
    return names.join(' ');
}

HistoryPtr exploredRun(const std::string& text, const std::vector<BigInt>& inputs) {
    HistoryPtr history = historyOf(build(text), inputs, {1 << 20, 37});
    history->explore(1'000'000, {});
    return history;
}

PassTable passesOfLastLoop(const History& history) {
    return listPasses(history, {loopsOf(history.program()).back(), {}, 1, 100}, {});
}

} // namespace

class LoopsTest : public QObject {
    Q_OBJECT

private slots:
    void twoJumpsToOneHeadAreOneLoop() {
        QCOMPARE(loopsIn(twoWaysBack()), "again/T");
        const HistoryPtr history = exploredRun(twoWaysBack(), {10});
        const Program& program = history->program();
        const PassTable table = passesOfLastLoop(*history);
        QString rows;
        for (const PassTable::Row& row : table.rows)
            rows += QString::fromStdString(wordOf(program, row.state, "T").get_str() +
                                           (row.changesNothing ? "." : " "));
        QCOMPARE(rows, "10 5 2 1 0.");
        QVERIFY(table.complete && table.passes == 5);

        const Timeline timeline = sampleTimeline(*history, {0, history->extent().known, 1000}, {});
        QVERIFY(std::ranges::all_of(timeline.samples, [](const auto& at) { return at.inner.number == 0; }));
        QCOMPARE(timeline.samples.back().outer.number, 0U); // The copy to Y is no part of a pass.

        Debugger debugger(history);
        for (const PassTable::Row& row : table.rows) {
            debugger.move(Move::Pass, Direction::Forward, {});
            QCOMPARE(debugger.runner().state().steps, row.start);
        }
        debugger.move(Move::Pass, Direction::Forward, {});
        QCOMPARE(program.frames().label(program.frames().path(debugger.runner().state().position)[0]),
                 "MOV(3, C, Y)");
        QCOMPARE(debugger.runner().state().steps, table.rows[4].start + *table.rows[4].steps);
    }

    void passInAConditionCountsBothJumps() {
        const HistoryPtr history = exploredRun(twoWaysBack(), {10});
        const Program& program = history->program();
        for (int pass = 1; const int t : {10, 5, 2, 1, 0}) {
            Debugger debugger(history);
            debugger.setBreakpoints(
                {place(program, {1, Anchor::atInstruction(program, program.loops()[0].span.first), true,
                                 fmt::format("pass == {}", pass++)})});
            debugger.move(Move::Run, Direction::Forward, {});
            QCOMPARE(debugger.stop().kind, Stop::Kind::Breakpoint);
            QCOMPARE(wordOf(program, debugger.runner().state(), "T"), BigInt(t));
        }
    }

    void theSameInstructionsTypedInFlatAreOneLoopToo() {
        QCOMPARE(loopsIn(flat(twoWaysBack()).toStdString()), "position 20/aux:2…5");
    }

    void theTextOrTheCountersShowThatLoopsAtOneHeadAreNested() {
        const std::string words = loopWords;
        QCOMPARE(loopsIn(words + "outer: inner: +X[0].get; goto inner; +X[1].get; goto outer; !"),
                 "inner/X outer/X");
        QCOMPARE(loopsIn(words + "top: +X[0].get; goto top counting J; +X[1].get; goto top counting K; !"),
                 "top/J top/K");
        QCOMPARE(loopsIn(words + "def SPIN() { spin: +X[0].get; goto spin }\nSPIN(); +X[1].get; \\#3; !"),
                 "spin/X spin/X");
        QCOMPARE(loopsIn(words +
                         "top: INC(2, J, J); TSTNZ(2, J); goto top; INC(3, K, K); TSTNZ(3, K); goto top; !"),
                 "top/J top/K");
        // A `continue`, and a loop whose two branches each end in the test.
        QCOMPARE(
            loopsIn(words + "top: DEC(3, K, K); +K[0].get; goto top; INC(2, J, J); TSTNZ(3, K); goto top; !"),
            "top/K");
        QCOMPARE(loopsIn(words +
                         "top: +T[0].get; goto odd; DEC(3, K, K); TSTNZ(3, K); goto top counting K; !\n"
                         "odd: SHR(4, 1, T, T); DEC(3, K, K); TSTNZ(3, K); goto top; !"),
                 "top/K");
    }

    void aSecondExitLeavesTheCounterAsItIs() {
        const std::string text =
            std::string(loopWords) +
            "MOV(4, X, T); SET(3, 4, K)\n"
            "next: +T[0].get; goto found; SHR(4, 1, T, T); DEC(3, K, K); TSTNZ(3, K); goto next\nfound: !";
        QCOMPARE(loopsIn(text), "next/K");
        QCOMPARE(passesOfLastLoop(*exploredRun(text, {4})).passes, 3U);
        QCOMPARE(passesOfLastLoop(*exploredRun(text, {0})).passes, 4U);
    }

    void whatAnEarlyExitWritesIsNoColumn() {
        const ProgramPtr program = build(twoWaysBack());
        QStringList names;
        for (const PassColumn& column :
             passColumns(*program, program->loops()[1], counterOf(*program, 1), {"T + C", "Z"}))
            names << QString::fromStdString(column.word.name);
        QCOMPARE(names, QStringList({"T", "C", "T + C"}));
    }

    void aJumpIntoTheMiddleStartsWithAPassThatOnlyTests() {
        const HistoryPtr history =
            exploredRun(std::string(loopWords) +
                            "SET(3, 2, K); goto test\nbody: DEC(3, K, K)\ntest: TSTNZ(3, K); goto body; !",
                        {});
        const PassTable table = passesOfLastLoop(*history);
        QCOMPARE(table.passes, 3U);
        QVERIFY(table.rows[0].changesNothing && !table.rows[1].changesNothing);
        QVERIFY(table.rows[0].state.position > table.rows[1].state.position);
    }

    void aJumpBackToASharedEndIsNoLoop() {
        QCOMPARE(loopsIn(std::string(loopWords) +
                         "goto start\nfail: Y[0].set:0; !\nstart: +X[0].get; goto fail; Y[0].set:1; !"),
                 "");
        // Here the way round leads through both jumps.
        QCOMPARE(loopsIn(std::string(loopWords) +
                         "head: goto far\nback: J[0].com; goto head\nfar: +X[0].get; goto back; !"),
                 "head/");
    }

    void keepsTheLabelsOfTheUsersText() {
        const std::string text =
            "a: aux:1.get\nfor i in 1..2 { b: INC(2, aux:2, aux:2) }\naux:1.get\n+aux:2.get; \\#2\nc:";
        const ProgramPtr program = build(text);
        QStringList labels;
        for (const CodeLabel& label : program->labels())
            labels << QString::fromStdString(
                fmt::format("{}@{}{}", label.name, label.position, text[label.span.offset]));
        QCOMPARE(labels, QStringList({"a@1a", "b@2b", "b@10b", "c@21c"}));
        QCOMPARE(program->labelsAt(10).size(), 1U);
        QVERIFY(program->labelsAt(3).empty());
        QCOMPARE(describeLoop(*program, 0), "the loop on line 3");
        QCOMPARE(describeLoop(*build("LMUL3(4)"), 0), "the loop 'again'");
        QCOMPARE(describeLoop(*build("aux:1.get; +aux:1.com; \\#1; !"), 0), "the loop at position 2");
    }

    void findsTheColumnsThatAreTheSameInEveryPass() {
        const auto same = [](const std::string& call, const std::vector<std::string>& watches) {
            const HistoryPtr history = exploredRun(call, {13, 11});
            const Program& program = history->program();
            const auto columns = passColumns(program, program.loops()[0], counterOf(program, 0), watches);
            QStringList names;
            const std::vector<bool> flags = sameInEveryPass(*history, {0}, columns, {});
            for (std::size_t i = 0; i < flags.size(); ++i) {
                if (flags[i])
                    names << QString::fromStdString(columns[i].word.name);
            }
            return names;
        };
        QCOMPARE(same("LMUL3(40)", {"T3 + T1 * T2", "pass < 40", "pass + T4", "1 / (T3 - T3)"}),
                 QStringList({"T3 + T1 * T2", "pass + T4"}));
        QCOMPARE(same("LMUL3(1)", {"T3 + T1 * T2"}), QStringList()); // One pass shows nothing.
    }
};

const bool loopsSuite = suite<LoopsTest>("loops");

} // namespace backjump::test

#include "loops_test.moc"
