#include "core/files/text_file.h"
#include "core/machine/stepper.h"
#include "core/sequence/sites.h"
#include "core/why/explainer.h"
#include "tests/support/mistakes.h"
#include "tests/support/programs.h"
#include "tests/support/suite.h"
#include <QRegularExpression>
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

std::string dataFile(const QString& name) {
    return readTextFile(projectFile("tests/data/" + name));
}

/// Two levels of the answer about a word at the end, or with no word, about what makes the run fail.
QString aboutWord(const std::string& text, const std::vector<BigInt>& inputs, const std::string& word = {},
                  std::uint64_t step = 100'000) {
    const HistoryPtr history = historyOf(build(text), inputs);
    const Program& program = history->program();
    Progress progress;
    const RunEnd end = history->endWithin(step, progress).value_or(RunEnd{Outcome::Paused, step});
    Replay replay = history->replay();
    history->seek(replay, end.step, progress);
    OriginFinder finder(history, progress);
    const Bases decimal;
    Explainer explainer(finder, decimal, progress);
    const WhyLevel level = explainer.answer(
        !word.empty() ? questionAbout(WhyQuestion::Kind::Word, program.findWord(word)->registers,
                                      replay.runner(), program)
        : end.outcome == Outcome::Diverges
            ? WhyQuestion{.kind = WhyQuestion::Kind::Cycle, .step = end.step, .period = end.period}
            : questionAboutFailure(replay.runner(), program).value());
    std::string lines = level.head.text();
    for (const WhyLine& line : level.lines) {
        lines += line.opens ? "" : "\n" + line.text();
        if (line.asks && line.asks->kind == WhyQuestion::Kind::Operand) {
            for (const WhyLine& deeper : explainer.answer(*line.asks).lines)
                lines += "\n  " + deeper.text();
        }
    }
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
        QVERIFY2(
            answer("LMUL3(4)", {13, 11}, "T3[3]", 154)
                .contains(QRegularExpression(
                    "^T3.3. is 0. Line \\d+ of LMUL3 set it to 0, in column 3 of ADD, in pass 2.\nbecause c "
                    "was 0\n"
                    "and T3.3. was 1\nand T1.3. was 1\nADD ran because T2.0. was 1 on line \\d+ of LMUL3.\n"
                    "Pass 2 ran because T4 was 3 on line \\d+ of LMUL3.$")),
            qPrintable(answer("LMUL3(4)", {13, 11}, "T3[3]", 154)));
        QCOMPARE(answer("word X = in width 2\nword T = aux width 3\nMOV(2, X, T)\nSHL(3, 1, T, T)\n!", {2},
                        "T[2]", 99),
                 "T[2] is 1. Line 4 shifted it from T[1], which line 3 copied from X[1].");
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
                 "Y is 0. It is not yet written.\nLine 8 would have set it to 1, but B was 0 on line 7.");
        QCOMPARE(answer("word Y = out:1 width 1; !", {}, "Y", 1),
                 "Y is 0. It is not yet written.\nNo instruction sets Y to 1.");
    }

    void aWriteThatDidNotHappenWaitsToBeAskedFor() {
        const HistoryPtr history = historyOf(build(mistakes::shortJump), {1, 0});
        const Progress progress;
        OriginFinder finder(history, progress);
        const Bases decimal;
        WhyQuestion question{WhyQuestion::Kind::Bit, {{Bank::Out, 1}}, history->explore(9, progress)};
        QCOMPARE(Explainer(finder, decimal, progress).answer(question).lines.back().text(),
                 "Why was Y not 1?");
        question.wanted = 1;
        QVERIFY(Explainer(finder, decimal, progress)
                    .answer(question)
                    .lines.back()
                    .text()
                    .starts_with("Line 8 would"));
    }

    void anIndexedWriteCountsOnlyForTheBitThatItNames() {
        const std::string text = "word X = in:1 width 1; word K = aux:2 width 1; word Y = out:1 width 2; "
                                 "K.set:1; +X.get; Y(K).set:1; !";
        QVERIFY(answer(text, {0}, "Y[1]", 3).contains("would have set it"));
        QCOMPARE(answer(text, {0}, "Y[0]", 3), "Y[0] is 0. It is not yet written.");
        // Here the way that was not taken changes the index before it comes to the write.
        QCOMPARE(answer(dataFile("would.pga"), {0}, "A[0]", 9), "A[0] is 0. It is not yet written.");
        QCOMPARE(
            answer(dataFile("would.pga"), {0}, "A[1]", 9),
            "A[1] is 0. It is not yet written.\nLine 5 would have set it to 1, but in:1 was 0 on line 3.");
    }

    void anIndexIsACause() {
        const std::string text = dataFile("wrong-index.pga");
        QCOMPARE(answer(text, {2}, "Y[2]", 99),
                 "Y[2] is 0. It is not yet written.\nLine 6 wrote Y[0] instead, because the index K was 0.");
        QVERIFY(answer(text, {2}, "Y[0]", 99).contains("because the index K was 0"));
        QCOMPARE(aboutWord(text, {2}),
                 "Y is 1, but should be 4. Line 6 set Y[0] to 1, because the index K was 0.\n"
                 "K was 0. Line 5 copied K[0] from X[0].\n  X[0] was 0. It is an input.\n"
                 "  K[1] was 0. Nothing had written it.");
    }

    void aPassThatRanIsNeverSaidToHaveBeenMissed() {
        const HistoryPtr history = historyOf(build("LMUL3(4)"), {13, 11});
        const std::uint64_t end = history->explore(UINT64_MAX, {});
        const Program& program = history->program();
        const std::vector<Executed> trace = traceOf(*history, end);
        OriginFinder finder(history, {});
        int claims = 0;
        for (std::uint64_t step = 20; step <= end; step += 4) {
            for (Cell cell = 0; cell < program.cellCount(); ++cell) {
                for (const Cause& cause : finder.find({program.registerAt(cell), step}, {}).because) {
                    if (cause.kind != Cause::Kind::Steered || !cause.loop)
                        continue;
                    ++claims;
                    QVERIFY(std::none_of(
                        trace.begin() + static_cast<std::ptrdiff_t>(cause.step), trace.end(),
                        [&](const Executed& later) { return program.loopOfJump(later.position); }));
                }
            }
        }
        QVERIFY(claims > 20);
    }

    void eachBeginnersMistakeIsToldInItsOwnLines_data() {
        QTest::addColumn<QString>("file");
        QTest::addColumn<QList<int>>("inputs");
        QTest::addColumn<QString>("told");
        QTest::newRow("a wrong sign")
            << "1-equal-sign" << QList{2, 0}
            << "E is 1, but should be 0. Line 13 set it to 1.\nLine 13 ran because B[1] was 0 on line 12.\n"
               "Line 12 ran because A[1] was 1 on line 9.\nLine 9 ran because B[0] was 0 on line 6.\n"
               "Line 6 ran because A[0] was 0 on line 5.";
        QTest::newRow("a carry that is never set")
            << "2-inc-carry" << QList{3}
            << "Y is 0, but should be 4. Y[2] is the wrong bit. Nothing has written it.\n"
               "Line 12 would have set Y[2] to 1, but X[2] was 0 on line 12.\n"
               "Line 14 would have set Y[2] to 1, but C was 0 on line 11. Nothing had written C.";
        QTest::newRow("one pass too many")
            << "3-once-too-often" << QList{0}
            << "Y is 2, but should be 0. Line 15 copied it from S.\nS was 2. Line 9 added 1 to S = 1, in "
               "pass 1.\n  S was 1. Line 8 added 1 to S = 0, in pass 1.\n  In the first pass, line 9 runs "
               "with no test before it.\n  The loop 'again' ended in pass 1, because K was 0 on line 10.";
        QTest::newRow("a label too high")
            << "4-jump-early" << QList{0}
            << "The run never ends. The loop 'again' ends when K is 0, but line 8 sets K to 3 in every "
               "pass.\n"
               "K was 2 on line 11. Line 10 subtracted 1 from K = 3, in pass 1.\n"
               "  K was 3. Line 8 set it to 3, in pass 1.";
        QTest::newRow("a missing shift")
            << "5-mul-no-shift" << QList{3, 2}
            << "P is 3, but should be 6. Line 16 copied it from S.\nS was 3. Line 12 added M = 3 to S = 0, "
               "in pass 2.\n"
               "  M was 3. Line 8 copied it from A, and nothing in the loop changes it.\n"
               "  S was 0. Nothing had written it.\n  Line 12 ran because Q[0] was 1 on line 10.";
        QTest::newRow("an output that is never set")
            << "6-output-unset" << QList{1, 0}
            << "Y is 0, but should be 1. Nothing has written it.\nNo line of the program writes Y.\nThe "
               "expected value, 1, is in T. Line 6 added A = 1 to B = 0.\n  A was 1. It is an input.\n  B "
               "was 0. It is an input.";
    }

    void eachBeginnersMistakeIsToldInItsOwnLines() {
        QFETCH(const QString, file);
        QFETCH(const QList<int>, inputs);
        QFETCH(const QString, told);
        QCOMPARE(aboutWord(dataFile("beginners/" + file + ".pga"), {inputs.begin(), inputs.end()}), told);
    }

    void whatDidNotHappenIsToldWhenItExplainsAFailure() {
        const std::string words =
            "word N = in width 2; word Y = out width 2; word K = aux width 2; word S = aux width 2\n"
            "expect Y == N\n";
        const auto lastLine = [&](const std::string& body) {
            return aboutWord(words + body, {1}).section('\n', -1).trimmed();
        };
        QCOMPARE(lastLine("again: TSTNZ(2, K); #2; goto end\nINC(2, S, S); DEC(2, K, K); goto again\nend: "
                          "MOV(2, S, Y); !"),
                 "Line 4 would have set S[0] to 1, but K was 0 on line 3. Nothing had written K.");
        QCOMPARE(lastLine("goto end\nMOV(2, N, Y)\nend: !"), "Line 4 writes Y, but had not run.");
        QCOMPARE(lastLine("SET(2, 0, S)\nMOV(2, S, Y); !"), "No other line writes S.");
        QVERIFY(aboutWord(words + "MOV(2, N, Y)\nMOV(2, S, Y); !", {1})
                    .contains("Before that, Y was 1, as it should be. Line 3 copied it from N."));
        QVERIFY(aboutWord(words + "MOV(2, N, S); SET(2, 2, K)\nagain: +S[0].get; Y[0].set:0\nDEC(2, K, K); "
                                  "TSTNZ(2, K); goto again; !",
                          {1})
                    .contains("ran because S[0] was 1 on line 4. Nothing in the loop changes S[0]."));
    }

    void theVerbComesFromTheDefinition() {
        const std::string words = "word X = in width 2\nword Y = out width 2\n";
        const auto head = [&](const std::string& call, std::uint64_t step = 999) {
            return aboutWord(words + call + "\n!", {2}, "Y", step).section('\n', 0, 0);
        };
        QCOMPARE(head("ROTR(2, 1, X, Y)"), "Y is 1. Line 3 rotated X = 2 right by 1.");
        QCOMPARE(head("XOR(2, X, X, Y)"), "Y is 0. Line 3 took X = 2 xor X = 2.");
        QCOMPARE(head("SET(2, 3, Y)"), "Y is 3. Line 3 set it to 3.");
        QCOMPARE(head("NOT(2, X, Y)", 2), "Y is 1. Line 3 is part way through inverting X = 2.");
        QCOMPARE(head("LOADBIT(X[1], X[0], Y[1], Y[0])"),
                 "Y is 2. Line 3 wrote it in `LOADBIT(X[1], X[0], Y[1], Y[0])`.");
    }

    void aWordComesFromTheLastStatementThatWroteIt() {
        const ProgramPtr program = build(dataFile("beginners/5-mul-no-shift.pga"));
        const HistoryPtr history = historyOf(program, {7, 5});
        const std::vector<Executed> trace = traceOf(*history, history->explore(UINT64_MAX, {}));
        const Progress progress;
        WordTracer tracer(*history, progress);
        for (std::uint64_t step = 0; step < trace.size(); ++step) {
            for (const Word& word : program->words()) {
                std::uint64_t write = step;
                while (write > 0 && !(program->at(trace[write].position).writes() &&
                                      word.registers.contains(trace[write].reg)))
                    --write;
                const std::optional<Occasion> writer = tracer.originOf(word.registers, step).writer;
                QCOMPARE(writer.has_value(), write > 0);
                if (!writer)
                    continue;
                std::uint64_t first = write;
                while (first > 1 && ownSiteOf(*program, trace[first - 1].position) ==
                                        ownSiteOf(*program, trace[write].position))
                    --first;
                QCOMPARE(writer->begin + 1, first);
                QVERIFY(writer->before.values == stepped(*program, {7, 5}, first - 1).values);
            }
        }
    }

    void everyQuestionAboutARandomProgramHasAnAnswer() {
        Random random(30);
        int cycles = 0;
        for (int trial = 0; trial < 150; ++trial) {
            const std::string text = randomProgram(random, MethodSet::All);
            const BigInt input = random.bits(6);
            const HistoryPtr history = historyOf(build(text), {input});
            Progress progress;
            const RunEnd end = history->endWithin(3000, progress).value_or(RunEnd{Outcome::Limit, 3000});
            OriginFinder finder(history, progress);
            const Bases decimal;
            Explainer explainer(finder, decimal, progress);
            std::vector<WhyQuestion> questions;
            for (const Word& word : history->program().words())
                questions.push_back({WhyQuestion::Kind::Word, word.registers, end.step, random.bits(2)});
            if (end.outcome == Outcome::Diverges)
                questions.push_back(
                    {.kind = WhyQuestion::Kind::Cycle, .step = end.step, .period = end.period});
            cycles += end.outcome == Outcome::Diverges ? 1 : 0;
            for (std::size_t next = 0; next < std::min<std::size_t>(questions.size(), 15); ++next) {
                for (const WhyLine& line : explainer.answer(questions[next]).lines) {
                    // A click goes to the step before, where that instruction must be the next one.
                    QVERIFY2(line.position == 0 ||
                                 stepped(history->program(), {input}, line.step - 1).position ==
                                     line.position,
                             text.c_str());
                    if (line.question())
                        questions.push_back(*line.question());
                }
            }
        }
        QVERIFY(cycles > 5);
    }

    void anEndlessRunIsExplainedByItsCycle() {
        const auto head = [](const std::string& loop) {
            return aboutWord("word K = aux width 2\nword J = aux width 2\nSET(2, 1, K)\n" + loop + "\n!", {})
                .section('\n', 0, 0)
                .remove("The run never ends. ");
        };
        QCOMPARE(
            head("again: INC(2, J, J)\nTSTNZ(2, K); goto again"),
            "The loop 'again' ends when K is 0, but K stays 1: nothing that runs in the loop writes it.");
        QCOMPARE(head("again: DEC(2, K, K); DEC(2, K, K)\nTSTNE(2, 2, K); goto again"),
                 "The loop 'again' ends when K is 2, but on line 5, K is 3 and 1, over and over.");
        QCOMPARE(head("again: TSTNZ(2, J); !\nMOV(1, K[1], J)\ngoto again"),
                 "The loop 'again' ends when J is not 0, but on line 4, J is always 0.");
        QCOMPARE(head("again: -K[0].get; !\nINC(2, J, J); goto again"),
                 "The loop 'again' ends when K[0] is 0, but K[0] stays 1: nothing that runs in the loop "
                 "writes it.");
        QCOMPARE(head("again: INC(2, K, K)\ngoto again"),
                 "None of the tests that run can leave the loop 'again'.");

        const HistoryPtr history = historyOf(build("aux:1.set:1; +aux:1.get; \\#1; !"));
        Progress progress;
        const RunEnd end = *history->endWithin(1000, progress);
        OriginFinder finder(history, {});
        QVERIFY((askWhyItGoesOn(finder, end, progress)->head.opens->reg == Register{Bank::Aux, 1}));
    }

    void aFlippedBitIsTheUsersDoing() {
        const HistoryPtr history = historyOf(build("aux:1.set:0; #1; +aux:1.get; out:1.set:1; !"))
                                       ->withEdits({{2, {Bank::Aux, 1}, true}});
        history->explore(9, {});
        OriginFinder finder(history, {});
        QCOMPARE(askWhy(finder, {{Bank::Aux, 1}, 4}, {}).head.remark, "You changed it at step 2");
    }
};

const bool whySuite = suite<WhyTest>("why");

} // namespace backjump::test

#include "why_test.moc"
