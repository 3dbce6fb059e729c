#include "core/analysis/check.h"
#include "tests/core/rewritings.h"
#include "tests/support/suite.h"

#include <fmt/format.h>

#include <future>
#include <set>

namespace backjump::test {
namespace {

CheckResult checked(const Program& program, const CheckOptions& options = {}) {
    Progress unwatched;
    return check(program, unwatched, options);
}

CheckResult checked(const std::string& text, const CheckOptions& options = {}) {
    return checked(*build(text), options);
}

/// By the reference stepper. A run that is still going at the limit is undecided.
std::optional<Fault> faultByStepper(const Program& program, const Operands& operands, std::uint64_t limit) {
    const MachineState state = stepped(program, operands, limit);
    if (state.status != Status::Terminated)
        return state.running() ? Fault::Undecided : Fault::Inaction;
    return meetsExpectations(program, state) ? std::nullopt : std::optional(Fault::Wrong);
}

/// Two words of three bits give each input a tile of its own in the map.
ProgramPtr randomTwoWordProgram(Random& random) {
    std::string code = randomProgram(random);
    if (random.oneIn(2))
        code = flat(Program({withAnyMethods(random, build(code)->instructions())})).toStdString();
    return build(
        fmt::format("word A = in:1 width 3\nword B = in:4 width 3\nexpect (out * 7 + aux) % {} != 0\n{}",
                    random.between(2, 3), code));
}

std::optional<Fault> faultInMap(const CheckResult& result, std::uint32_t input) {
    const auto& example = result.map->at(input % 8, input / 8).example;
    return example ? std::optional(example->fault) : std::nullopt;
}

const std::string endlessCounter = "again: INC(60, aux:1, aux:1); goto again";

} // namespace

class CheckTest : public QObject {
    Q_OBJECT

private slots:
    void countsThePrintedFailures() {
        constexpr std::uint64_t failures[3][3] = {{0, 0, 6}, {4, 8, 42}, {49, 82, 210}};
        for (int n = 2; n <= 4; ++n) {
            for (int which = 1; which <= 4; ++which) {
                const std::string call = fmt::format("LMUL{}({})", which, n);
                QCOMPARE(checked(call).verdict, Verdict::Correct);
                QCOMPARE(checked(call).inputs, 1U << 2 * n);
                if (which < 4)
                    QCOMPARE(checked(*build(call, Edition::Printed)).failures(), failures[n - 2][which - 1]);
            }
        }
        const FaultExample threeByThree{Fault::Wrong, {3, 3}};
        QVERIFY(checked(*build("LMUL1(4)", Edition::Printed)).counterexample == threeByThree);
    }

    void provesThatTheHalfRepairedLoopDiverges() {
        const std::string repair = "def TSTNZ(n, s) { for bit in 0..n-1 { +s[bit].get; #3; #1 }; #2 }\n";
        const CheckResult result = checked(*build(repair + "LMUL3(8)", Edition::Printed));
        QCOMPARE(result.counts[Fault::Diverges], 65536U);
        QCOMPARE(result.verdict, Verdict::Wrong);
    }

    void agreesWithTheStepperAtEveryWidth() {
        std::set<std::optional<Fault>> seen;
        for (std::uint32_t seed = 1; seed <= 150; ++seed) {
            Random random(seed);
            const ProgramPtr program = randomTwoWordProgram(random);
            const CheckResult result = checked(*program);
            for (const VectorWidth width : availableVectorWidths())
                QVERIFY2(checked(*program, {.widest = width}) == result, qPrintable(flat(*program)));
            const auto table = std::make_shared<const BlockTable>(program);
            FaultCounts counts;
            std::optional<FaultExample> lowest;
            for (std::uint32_t input = 0; input < 64; ++input) {
                const Operands operands{input % 8, input / 8};
                Progress unwatched;
                const RunEnd end =
                    History(table, initialState(*program, operands)).endWithin(1U << 24, unwatched).value();
                const std::optional<Fault> fault = end.outcome == Outcome::Diverges
                                                       ? Fault::Diverges
                                                       : faultByStepper(*program, operands, end.step);
                QVERIFY2(faultInMap(result, input) == fault, qPrintable(flat(*program)));
                seen.insert(fault);
                if (fault && counts[*fault]++ == 0)
                    QVERIFY(result.lowest[*fault] == operands);
                if (fault && !lowest)
                    lowest = {*fault, operands};
            }
            QVERIFY(result.counts == counts && result.counterexample == lowest);
        }
        QCOMPARE(seen.size(), 4U);
    }

    void keepsTheStepLimitToTheStep() {
        for (std::uint32_t seed = 1; seed <= 150; ++seed) {
            Random random(seed);
            const ProgramPtr program = randomTwoWordProgram(random);
            const std::uint64_t limit =
                stepped(*program, {random.bits(3), random.bits(3)}, 300).steps - seed % 2;
            const std::vector<VectorWidth> widths = availableVectorWidths();
            const CheckResult result =
                checked(*program, {.stepLimit = limit, .widest = widths[seed / 2 % widths.size()]});
            for (std::uint32_t input = 0; input < 64; ++input) {
                const std::optional<Fault> found = faultInMap(result, input);
                QVERIFY2(faultByStepper(*program, {input % 8, input / 8}, limit) ==
                             (found == Fault::Diverges ? Fault::Undecided : found),
                         qPrintable(flat(*program)));
            }
        }
    }

    void leavesALongCountUndecided() {
        const CheckResult result = checked("in:14.get\n" + endlessCounter, {.stepLimit = 5000});
        QCOMPARE(result.verdict, Verdict::Sampled);
        QCOMPARE(result.counts[Fault::Undecided], 1U << 14);
        QCOMPARE(result.failures(), 0U);
        QVERIFY(!result.counterexample && result.lowest[Fault::Undecided] == Operands{0});
    }

    void isTheSameOnAnyNumberOfThreads() {
        const ProgramPtr program = build("LMUL2(9)", Edition::Printed);
        const CheckResult result = checked(*program, {.threads = 1});
        QVERIFY(checked(*program, {.threads = 3, .widest = VectorWidth::Bits128}) == result);
        const FailureMap& map = *result.map;
        QCOMPARE(map.columns.cells, 256U);
        QVERIFY(map.columns.lowest(5) == 10 && map.rows.highest(255) == 511);
        Random random(1);
        for (int trial = 0; trial < 100; ++trial) {
            const std::uint32_t column = random.between(0, 255);
            const std::uint32_t row = random.between(0, 255);
            std::uint64_t wrong = 0;
            for (std::uint32_t corner = 0; corner < 4; ++corner)
                wrong += faultByStepper(*program, {2 * column + corner % 2, 2 * row + corner / 2}, UINT64_MAX)
                             ? 1
                             : 0;
            const FailureMap::Tile& tile = map.at(column, row);
            QVERIFY(tile.inputs == 4 && tile.counts[Fault::Wrong] == wrong &&
                    tile.example.has_value() == (wrong > 0));
            QVERIFY(wrong == 0 ||
                    faultByStepper(*program, tile.example->operands, UINT64_MAX) == Fault::Wrong);
        }
    }

    void ordersByRegistersNotByDeclaration() {
        const ProgramPtr program = build("word H = in:6 width 2\nword L = in:1 width 2\nexpect H + L < 2\n!");
        const CheckResult result = checked(*program);
        QCOMPARE(result.inputs, 16U);
        QVERIFY(result.counterexample->operands == Operands({0, 2}));
        QCOMPARE(result.map->columns.word, "H");
        QVERIFY(inputRegistersOf(*program, {1, 2}) == 34 && operandsOf(*program, 34) == Operands({1, 2}));
    }

    void samplesWideInputs() {
        const CheckResult good = checked("LMUL3(20)", {.samples = 5000});
        QVERIFY(good.verdict == Verdict::Sampled && !good.exhaustive && good.inputs == 5000);

        const ProgramPtr program = build("LMUL1(20)", Edition::Printed);
        const CheckResult bad = checked(*program, {.samples = 5000});
        QCOMPARE(bad.verdict, Verdict::Wrong);
        QVERIFY(bad == checked(*program, {.samples = 5000, .widest = VectorWidth::Bits64}));
        QVERIFY(bad != checked(*program, {.samples = 5000, .seed = 2}));
        QVERIFY(faultByStepper(*program, bad.counterexample->operands, UINT64_MAX) == Fault::Wrong);
        const BigInt lowest = inputRegistersOf(*program, bad.counterexample->operands);
        std::uint64_t inputs = 0;
        for (const FailureMap::Tile& tile : bad.map->tiles) {
            inputs += tile.inputs;
            QVERIFY(!tile.example || inputRegistersOf(*program, tile.example->operands) >= lowest);
        }
        QCOMPARE(inputs, 5000U);
    }

    void triesEdgeCases() {
        const CheckResult result =
            checked("word A = in:1 width 99\nword B = in:100 width 99\nexpect A != 2^99 - 1 || B != 2^98\n!",
                    {.samples = 64});
        QVERIFY(result.counterexample->operands == Operands({(BigInt(1) << 99) - 1, BigInt(1) << 98}));
    }

    void stopsWhenCancelled() {
        const ProgramPtr program = build("in:20.get\n" + endlessCounter);
        Progress progress;
        auto running =
            std::async(std::launch::async, [&] { check(*program, progress, {.stepLimit = UINT64_MAX}); });
        QCOMPARE(running.wait_for(std::chrono::milliseconds(30)), std::future_status::timeout);
        progress.cancel();
        QVERIFY_THROWS_EXCEPTION(Cancelled, running.get());
    }
};

const bool checkSuite = suite<CheckTest>("check");

} // namespace backjump::test

#include "check_test.moc"
