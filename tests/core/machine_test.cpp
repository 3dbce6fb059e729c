#include "tests/support/programs.h"
#include "tests/support/suite.h"

#include <set>

namespace backjump::test {

class MachineTest : public QObject {
    Q_OBJECT

private slots:
    void semantics_data() {
        QTest::addColumn<QString>("text");
        QTest::addColumn<int>("input");
        QTest::addColumn<int>("status");
        QTest::addColumn<int>("steps");
        const auto row = [](const char* text, int input, Status status, int steps) {
            QTest::addRow("%s on %d", text, input) << text << input << static_cast<int>(status) << steps;
        };
        row("!", 0, Status::Terminated, 1);
        row("+in:1.get; !; #0", 1, Status::Terminated, 2);
        row("+in:1.get; !; #0", 0, Status::ZeroJump, 2);
        row("-in:1.get; !; #0", 0, Status::Terminated, 2);
        row("-in:1.get; !; #0", 1, Status::ZeroJump, 2);
        row("in:1.get; !; #0", 0, Status::Terminated, 2);
        row("+aux:1.set:0; #0; !", 0, Status::Terminated, 2);
        row("-out:1.set:1; #0; !", 0, Status::Terminated, 2);
        row("+out:1.set:1; !; #0", 0, Status::Terminated, 2);
        row("\\#0", 0, Status::ZeroJump, 1);
        row("in:1.get", 0, Status::PastTheEnd, 1);
        row("+in:1.get; !", 0, Status::PastTheEnd, 1);
        row("#4294967295; !", 0, Status::PastTheEnd, 1);
        row("#1; \\#2", 0, Status::BeforeTheStart, 2);
        row("#2; !; \\#1", 0, Status::Terminated, 3);
        row("#1; \\#1", 0, Status::JumpCycle, 2);
        row("#4; #1; \\#1; !; \\#3", 0, Status::JumpCycle, 4);
    }

    void semantics() {
        QFETCH(QString, text);
        QFETCH(int, input);
        const MachineState end = stepped(*build(text.toStdString()), {input}, 100);
        QTEST(static_cast<int>(end.status), "status");
        QTEST(static_cast<int>(end.steps), "steps");
    }

    void indexIsAddedLowestBitFirst() {
        const ProgramPtr program =
            build("aux:20.set:0; aux:21.set:1; aux:22.set:1; out:5(aux:20:3).set:1; !");
        QCOMPARE(program->bankSize(Bank::Out), 12U);
        const MachineState end = stepped(*program);
        QCOMPARE(wordOf(*program, end, "out"), BigInt(1 << (5 + 6 - 1)));
        QVERIFY(anyWritten(*program, end, {{Bank::Out, 11}}));
        QVERIFY(!anyWritten(*program, end, {{Bank::Out, 1}, 10}));
    }

    void fastRunnerReadsWideIndices() {
        const ProgramPtr program = build("SET(20, 0xB3C5F, aux:2)\nagain: out:1(aux:2:20).set:1; INC(3, "
                                         "aux:30, aux:30); TSTNZ(3, aux:30); goto again; !");
        Runner runner(std::make_shared<const BlockTable>(program), initialState(*program));
        runner.runTo(UINT64_MAX);
        QVERIFY(runner.state() == stepped(*program));
        QCOMPARE(wordOf(*program, runner.state(), "out"), BigInt(BigInt(1) << 0xB3C5F));
    }

    void fastRunnerAgreesWithTheStepperAtEveryStop() {
        Random random(3);
        std::set<Status> endings;
        for (int trial = 0; trial < 800; ++trial) {
            const std::string text = randomProgram(random, trial < 400 ? MethodSet::Paper : MethodSet::All);
            const ProgramPtr program = build(text);
            MachineState state = initialState(*program, std::vector{random.bits(6)});
            Runner runner(std::make_shared<const BlockTable>(program), state);
            std::vector<std::uint64_t> counts(program->length() + 1);
            std::vector<LoopState> loops = runner.loops();

            while (state.running() && state.steps < 1500) {
                for (std::uint32_t stride = random.between(1, 120); stride > 0 && state.running(); --stride) {
                    ++counts[state.position];
                    step(*program, state);
                    followLoops(*program, state, loops);
                }
                runner.runTo(state.steps);
                QVERIFY2(runner.state() == state, text.c_str());
                QVERIFY2(runner.loops() == loops, text.c_str());
                for (Position position = 1; position <= program->length(); ++position)
                    QCOMPARE(runner.runCount(position), counts[position]);
                disturb(random, runner, state);
            }
            endings.insert(state.status);
        }
        QVERIFY(endings.size() >= 5);
    }

    void rowsAndJoinedIndexesAgreeWithTheStepper() {
        Random random(9);
        std::uint64_t inRows = 0;
        std::size_t strays = 0;
        for (int trial = 0; trial < 300; ++trial) {
            const std::string text = randomWideProgram(random);
            const bool disturbed = random.oneIn(3);
            const Runner runner = runBesideTheStepper(text, {random.bits(200)}, disturbed, random);
            inRows += runner.stepsInRows();
            strays += disturbed ? 0 : runner.save().standing.straySteps.size();
        }
        QVERIFY(inRows > 500'000 && strays > 20);
    }

    void rememberedPassesAgreeWithTheStepper() {
        Random random(21);
        int remembering = 0;
        for (int trial = 0; trial < 300; ++trial) {
            const std::string text =
                trial < 2 ? fmt::format("LMUL{}(19)", 4 + trial) : randomSmallLoops(random);
            const bool disturbed = random.oneIn(3);
            const Runner runner =
                runBesideTheStepper(text, {random.bits(200), random.bits(19)}, disturbed, random);
            const bool remembered = runner.stepsInRows() > 2000;
            QVERIFY(remembered || trial >= 2);
            remembering += remembered ? 1 : 0;
        }
        QVERIFY2(remembering > 50, std::to_string(remembering).c_str());
    }

    void rememberedPassesMissNoTrap() {
        Random random(22);
        std::uint64_t remembered = 0;
        for (int trial = 0; trial < 200; ++trial) {
            const std::string text = randomSmallLoops(random);
            const ProgramPtr program = build(text);
            const auto table = std::make_shared<const BlockTable>(program);
            Runner runner(table, initialState(*program, std::vector{random.bits(200)}));
            runner.runTo(6000);
            Runner stepwise = runner;
            remembered -= runner.stepsInRows();
            Traps traps = table->noTraps();
            traps[table->blockUpTo(runner.state().position)] = 1;
            const Cell cell = program->cell({Bank::Aux, random.between(1, 48)});
            const TrapGuard guard{cell, static_cast<std::uint8_t>(runner.state().values[cell] ^ 1U)};
            while (runner.state().running() && runner.state().steps < 15'000) {
                runner.glide(15'000, traps, guard);
                if (runner.state().steps == stepwise.state().steps)
                    runner.step();
                for (stepwise.step(); stepwise.state().steps < runner.state().steps; stepwise.step()) {
                    const BlockId block = stepwise.blockAhead();
                    QVERIFY2(block == noBlock || traps[block] == 0 ||
                                 stepwise.state().values[cell] != guard.value,
                             text.c_str());
                }
                QVERIFY2(runner.state() == stepwise.state(), text.c_str());
            }
            remembered += runner.stepsInRows();
        }
        QVERIFY(remembered > 200'000);
    }

    void notesTheFirstReadOfAnUnwrittenRegister() {
        const ProgramPtr program = build("aux:1.set:1; aux:1.get; in:1.get; aux:2.get; aux:3.get; !");
        Runner runner(std::make_shared<const BlockTable>(program), initialState(*program));
        runner.runTo(UINT64_MAX);
        QVERIFY(runner.unwrittenRead() == (UnwrittenRead{3, 4, program->cell({Bank::Aux, 2})}));
    }

private:
    /// A counted loop, often with another inside, whose indexed registers reach over each other, over its
    /// plain ones and over the indexes. Now and then the whole is repeated for ever.
    static std::string randomSmallLoops(Random& random) {
        const auto instructions = [&] {
            std::string text;
            for (std::uint32_t left = random.between(1, 7); left > 0; --left) {
                const char* index = std::array{
                    "", "", "(aux:41:5)", "(aux:41:5)", "(aux:30:3)", "(aux:38:2)"}[random.between(0, 5)];
                const Bank bank =
                    std::array{Bank::In, Bank::Out, Bank::Aux, Bank::Aux, Bank::Aux}[random.between(0, 4)];
                Method method;
                do
                    method = Method::numbered(random.between(0, Method::count - 1));
                while (!allows(bank, method));
                const char* sign = left == 1 ? "" : std::array{"", "+", "-"}[random.between(0, 2)];
                text += random.oneIn(8)
                            ? fmt::format("#{}; ", random.between(1, left))
                            : fmt::format("{}{}:{}{}.{}; ", sign, bankName(bank),
                                          random.between(1, *index != 0 ? 12 : 36), index, toString(method));
            }
            return text;
        };
        std::string text = "word X = in:1 width 200\n";
        text += random.oneIn(4)
                    ? ""
                    : "MOV(30, X, aux:1); SET(20, 0, aux:31); SET(25, 0, out:1); SET(25, 0, out:26)\n";
        text += "again:\n" + instructions();
        if (random.oneIn(2)) {
            text += random.oneIn(4) ? "+aux:41.get; goto after; " : "";
            text += "SET(2, 0, aux:38)\ninner:\n" + instructions() +
                    "INC(2, aux:38, aux:38); -aux:39.get; goto inner\nafter:\n";
        }
        text += random.oneIn(4) ? "aux:40.com; +aux:40.get; goto again; " : "";
        text += instructions() + "INC(10, aux:41, aux:41); TSTNZ(10, aux:41); goto again; ";
        return text + (random.oneIn(3) ? "aux:3.com; goto again" : "!");
    }

    /// Passes by their definition, with none of the runner's shortcuts.
    static void followLoops(const Program& program, const MachineState& state,
                            std::vector<LoopState>& loops) {
        const std::optional<LoopId> jump = program.loopOfJump(state.previous);
        const LoopId whole = jump ? program.loops()[*jump].whole : 0;
        for (LoopId i = 0; i < loops.size() && state.running(); ++i) {
            const PositionRange span = program.loops()[i].span;
            const bool nestedAtTheHead =
                jump && i < whole && span.first == state.position && program.loops()[i].whole != whole;
            if (i == jump || (jump && i == whole))
                loops[i] = {loops[i].pass + 1, state.steps, loops[i].enteredAt};
            else if (nestedAtTheHead || (span.contains(state.position) && !span.contains(state.previous)))
                loops[i] = {1, state.steps, state.steps};
        }
    }

    /// Runs in random strides, and throws where the runner and the stepper differ.
    static Runner runBesideTheStepper(const std::string& text, const std::vector<BigInt>& inputs,
                                      bool disturbed, Random& random) {
        const auto demand = [&](bool agrees, const std::string& what) {
            if (!agrees)
                throw std::runtime_error("they differ in " + what + " on:\n" + text);
        };
        const ProgramPtr program = build(text);
        MachineState state = initialState(*program, inputs);
        Runner runner(std::make_shared<const BlockTable>(program), state);
        Runner stepwise = runner;
        std::vector<std::uint64_t> counts(program->length() + 1);
        while (state.running() && state.steps < 28'000) {
            for (std::uint32_t stride = random.between(1, 2500); stride > 0 && state.running(); --stride) {
                ++counts[state.position];
                step(*program, state);
                if (!disturbed)
                    stepwise.step();
            }
            runner.runTo(state.steps);
            demand(runner.state() == state, "the state");
            if (disturbed)
                disturb(random, runner, state);
            else
                demand(runner.unwrittenRead() == stepwise.unwrittenRead() &&
                           runner.loops() == stepwise.loops(),
                       "reads or loops");
        }
        for (Position position = 1; position <= program->length(); position += random.between(1, 3))
            demand(runner.runCount(position) == counts[position], "a run count");
        return runner;
    }

    /// Now and then edits a bit, or sends the runner through a checkpoint.
    static void disturb(Random& random, Runner& runner, MachineState& state) {
        if (random.oneIn(4)) {
            const Cell cell = random.between(0, runner.program().cellCount() - 1);
            state.values[cell] ^= 1;
            state.written[cell] = 1;
            state.lastWritten = cell;
            runner.poke(cell, state.values[cell] != 0);
        }
        if (random.oneIn(4)) {
            const Runner::Saved saved = runner.save();
            runner.runTo(state.steps + 50);
            runner.restore(saved);
        }
    }
};

const bool machineSuite = suite<MachineTest>("machine");

} // namespace backjump::test

#include "machine_test.moc"
