#include "core/analysis/cases/case_sheet.h"
#include "core/analysis/verdict.h"
#include "core/debug/history.h"
#include "core/machine/stepper.h"
#include "tests/support/programs.h"
#include "tests/support/suite.h"

#include <set>

namespace backjump::test {
namespace {

const std::string copyOfTwoBits = "word X = in:1 width 2; word Y = out:1 width 2; expect Y == X\n";

CaseTable quickCases(const Program& program) {
    Progress unwatched;
    return casesOf(program, unwatched, quickCheckOptions(program));
}

std::size_t rowsWith(const CaseTable& table, std::optional<Fault> fault) {
    return std::ranges::count(table.rows, fault, &Case::fault);
}

} // namespace

class CasesTest : public QObject {
    Q_OBJECT

private slots:
    void aRowHasWhatWasWantedAndWhatCame() {
        const ProgramPtr program = build(copyOfTwoBits + "+X[0].get; Y[1].set:1; !; #0");
        const CaseTable table = quickCases(*program);
        QCOMPARE(table.rows.size(), 4U);
        QCOMPARE(table.columns.wanted, std::vector{true});
        QVERIFY(table.columns.otherExpects.empty() && table.leftOut == 0);
        QVERIFY(table.rows[0].passes() && !table.rows[0].lowestWrongBit);
        const Case& row = table.rows[3];
        QCOMPARE(row.operands, Operands{3});
        QCOMPARE(row.steps, 3U);
        QVERIFY(row.words[0].value == 2 && row.words[0].wanted == 3 && row.words[0].wrongBits == 1);
        QVERIFY((table.rows[2].lowestWrongBit == Register{Bank::Out, 2}));
        QCOMPARE(table.neverRun, std::vector<Position>{4});
    }

    void wantedComesFromEveryFormThatSaysIt() {
        const ProgramPtr program = build(
            "word A = in:1 width 2; word B = in:3 width 2; word Q = out:1 width 2; word R = out:3 width 2\n"
            "word T = aux:1 width 1; word U = aux:2 width 1\n"
            "expect B == 0 || (A / B == Q && R == A % B); expect Q + T <= A; expect R[1] == A[0]; !");
        const CaseTable table = quickCases(*program);
        QCOMPARE(table.columns.wanted, (std::vector{true, true, false}));
        QCOMPARE(table.columns.otherExpects, (std::vector<std::size_t>{1, 2}));
        QVERIFY(!table.rows[2].words[0].wanted && table.rows[2].passes());
        const Case& row = table.rows[3 + 4 * 2];
        QVERIFY(row.words[0].wanted == 1 && row.words[1].wanted == 1);
        QCOMPARE(row.words[1].wrongBits, 3);
        QCOMPARE(row.expects[1].sides, (std::array<BigInt, 2>{0, 3}));
    }

    void rowsAgreeWithTheDebuggerAndTheCheck() {
        Random random(22);
        std::set<std::optional<Fault>> kinds;
        for (int trial = 0; trial < 150; ++trial) {
            const std::string text = randomProgram(random, MethodSet::All) + "\nexpect out:1 == in:1";
            const ProgramPtr program = build(text);
            const CaseTable table = quickCases(*program);
            QCOMPARE(table.rows.size(), table.result.inputs);
            for (const Fault fault : allFaults)
                QVERIFY2(rowsWith(table, fault) == table.result.counts[fault], text.c_str());
            std::set<Position> never;
            for (Position position = 1; position <= program->length(); ++position)
                never.insert(position);
            for (const Case& row : table.rows) {
                kinds.insert(row.fault);
                MachineState state = initialState(*program, row.operands);
                for (; state.running() && state.steps < row.steps; step(*program, state))
                    never.erase(state.position);
                QCOMPARE(state.status, row.status);
            }
            QVERIFY2(table.neverRun == std::vector(never.begin(), never.end()), text.c_str());
            const HistoryPtr history = historyOf(program, table.rows.back().operands);
            history->explore(UINT64_MAX, {});
            QCOMPARE(history->extent().end->step, table.rows.back().steps);
        }
        QCOMPARE(kinds.size(), 4U);
    }

    void manyInputsShowEachKindOfFailureFirst() {
        // Wrong wherever bit 0 is 1, but for one input that is inactive and one that never ends.
        const ProgramPtr program = build("word X = in:1 width 12; word Y = out:1 width 1; expect Y == X[0]\n"
                                         "TSTNE(12, 4001, X); #2; #0; TSTNE(12, 4094, X); !; (aux:1.set:1)*");
        const CaseTable table = quickCases(*program);
        QCOMPARE(table.rows.size(), CaseTable::mostRows);
        QCOMPARE(rowsWith(table, Fault::Inaction), 1U);
        QCOMPARE(rowsWith(table, Fault::Diverges), 1U);
        QCOMPARE(rowsWith(table, std::nullopt), 16U);
        QVERIFY(std::ranges::is_partitioned(table.rows, [](const Case& row) { return !row.passes(); }));
        QCOMPARE(describeLeftOut(table), "3,840 more inputs are left out, of which 1,809 failed.");
        QCOMPARE(table.neverRun, std::vector<Position>());
        Progress unwatched;
        const CaseTable shared =
            checkWithCases(*program, unwatched, {.threads = 3, .widest = VectorWidth::Bits64});
        QVERIFY(std::ranges::equal(shared.rows, table.rows, {}, &Case::operands, &Case::operands));
        QCOMPARE(shared.neverRun, table.neverRun);
    }

    void oddProgramsGetATableToo() {
        const CaseTable bare = quickCases(*build("!"));
        QVERIFY(bare.rows.size() == 1 && bare.rows[0].passes() && bare.columns.words.empty());

        const CaseTable endless =
            quickCases(*build("word X = in:1 width 9; word Y = out:1 width 9; expect Y == X\n"
                              "again: INC(60, aux:1, aux:1); goto again"));
        QCOMPARE(rowsWith(endless, Fault::Undecided), CaseTable::mostRows);
        QVERIFY(!endless.neverRun && endless.rows[5].words[0].wanted == 5 && !endless.rows[5].words[0].value);

        const ProgramPtr huge = build("word X = in:1 width 50000; word Y = out:1 width 50000; expect Y == X\n"
                                      "MOV(49999, X, Y); !");
        const CaseTable wide = quickCases(*huge);
        QVERIFY(!wide.result.exhaustive && !wide.neverRun && wide.rows.back().passes());
        QCOMPARE(wide.rows.size() + wide.leftOut, wide.result.inputs);
        QVERIFY(describeCase(*huge, wide.rows[0]).ends_with("bit 49999 of Y is 0 and should be 1."));
    }

    void theInputThatAProofFindsHasARow() {
        const ProgramPtr program = build("word X = in:1 width 48; TSTNE(48, 0x5A3C96E1B7D2, X); !; #0");
        Progress unwatched;
        const CaseTable table = checkWithCases(*program, unwatched, {.samples = 64, .prove = true});
        QCOMPARE(table.rows[0].operands, Operands{BigInt("0x5A3C96E1B7D2")});
        QCOMPARE(table.rows[0].status, Status::ZeroJump);
    }

    void aSheetPutsFailuresFirstAndLeavesOutWhatIsAlike() {
        const ProgramPtr program = build("word A = in width 2; word B = in width 1; word Y = out width 2\n"
                                         "expect B == 0 || Y == A; MOV(1, A, Y); !");
        const CaseTable table = quickCases(*program);
        const CaseSheet sheet = condensed(sheetOf(*program, table), table);
        QCOMPARE(sheet.headings, (std::vector<std::string>{"A", "B", "wanted", "Y", "steps"}));
        std::vector<std::size_t> order;
        std::ranges::transform(sheet.rows, std::back_inserter(order), &CaseSheet::Row::index);
        QCOMPARE(order, (std::vector<std::size_t>{6, 7, 4, 5, 0, 1, 2, 3}));
        QCOMPARE(sheet.excused, 4U);

        const ProgramPtr idle = build("word A = in width 1; word Y = out width 1; expect Y == 0; !");
        const CaseTable passing = quickCases(*idle);
        QCOMPARE(condensed(sheetOf(*idle, passing), passing).remark, "In every row, wanted is 0 and Y is 0.");
    }

    void aCounterexampleFromElsewhereBecomesTheFirstRow() {
        const ProgramPtr program =
            build("word A = in width 40; word Y = out width 1; expect Y == (A == 0x5A3C96E1D7); !");
        CaseTable table = quickCases(*program);
        QVERIFY(!putFirst(*program, table, {7}, {}, {}) && table.result.verdict == Verdict::Sampled);
        QVERIFY(putFirst(*program, table, {BigInt("0x5A3C96E1D7")}, {}, {}));
        QCOMPARE(describeCase(*program, table.rows.front()),
                 "With A = 387563577815, Y is 0 and should be 1.");
        QCOMPARE(table.result.verdict, Verdict::Wrong);
    }

    void runsThatWereCutOffAreNotCalledFreeOfFailure() {
        const ProgramPtr program =
            build("word X = in width 2; again: INC(40, aux:2, aux:2); TSTNZ(40, aux:2); goto again; !");
        QCOMPARE(
            describeVerdict(*program, quickCases(*program).result, quickCheckOptions(*program), {}).title,
            "Undecided on 4 of 4 inputs");
    }

    void itCanBeCancelled() {
        Progress progress;
        progress.cancel();
        QVERIFY_THROWS_EXCEPTION(Cancelled, casesOf(*build("LMUL3(4)"), progress, {}));
    }

    void twoRunsPartAtTheFirstTestThatDiffers() {
        const ProgramPtr program = build(copyOfTwoBits + "X[1].get; +X[0].get; Y[0].set:1; -X[1].get; !; !");
        const std::vector<Case> rows = quickCases(*program).rows;
        const std::optional<PartingTest> parting = findPartingTest(*program, rows[3], rows[1], Progress());
        QVERIFY(parting && parting->steps == 3 && parting->position == 4);
        QCOMPARE(describePartingTest(*program, rows[3], rows[1], *parting),
                 "The two runs go different ways at step 4. With X = 3, X[1] is 1 and the test skips. With X "
                 "= 1, X[1] is 0 and the test does not skip.");
        const ProgramPtr blind = build(copyOfTwoBits + "(+aux:1.com)*");
        const std::vector<Case> alike = quickCases(*blind).rows;
        QVERIFY(!findPartingTest(*blind, alike[0], alike[1], Progress()));
    }
};

const bool casesSuite = suite<CasesTest>("cases");

} // namespace backjump::test

#include "cases_test.moc"
