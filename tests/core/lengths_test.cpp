#include "core/analysis/lengths.h"
#include "tests/support/programs.h"
#include "tests/support/suite.h"

namespace backjump::test {
namespace {

LengthTable measured(const LengthsRequest& request) {
    Progress unwatched;
    return measureLengths(request, unwatched);
}

/// The sizes at which one series becomes shorter than another.
std::vector<std::int64_t> crossings(const LengthTable& table, const std::string& shorter,
                                    const std::string& longer) {
    std::vector<std::int64_t> sizes;
    for (const Crossover& crossover : table.crossovers) {
        if (table.series[crossover.shorter].name == shorter && table.series[crossover.longer].name == longer)
            sizes.push_back(crossover.n);
    }
    return sizes;
}

} // namespace

class LengthsTest : public QObject {
    Q_OBJECT

private slots:
    void definitionsMeetThePapersFormulas() {
        for (const Edition edition : {Edition::Corrected, Edition::Printed}) {
            const LengthTable table = measured({.edition = edition, .sizes = {1, 2, 3, 7, 8, 100, 4096}});
            QCOMPARE(table.series.size(), 4U);
            for (const LengthSeries& series : table.series) {
                for (const LengthPoint& point : series.points)
                    QVERIFY(series.formulaIsBound ? point.length.value() <= *point.formula
                                                  : point.length == point.formula);
            }
            QVERIFY(table.series[0].points.back().length == 755'097'601);
            QCOMPARE(crossings(table, "LMUL3", "LMUL1"), std::vector<std::int64_t>{2});
        }
    }

    void measuresTheUsersDefinitions() {
        const std::string text = "def ODD(n) { require n % 2 == 1 \"n is even\"; (!)^(2^n) }\n"
                                 "def PAIR(a, b) { ! }\ndef ZPAD(n, m, d) { (#1)^1000 }\nODD(1)";
        const LengthTable table = measured({.source = {"test", text}, .sizes = {1, 2, 99}});
        QCOMPARE(table.series.size(), 5U);
        const LengthSeries& odd = table.series.back();
        QVERIFY(odd.own && odd.formula.empty() && !odd.points[1].length &&
                odd.points[2].length == BigInt(1) << 99);
        QCOMPARE(odd.problem, "ODD(2): n is even");
        // The override of ZPAD shows in the measured length alone.
        QVERIFY(table.series[0].points[0].length == 1075 && table.series[0].points[0].formula == 76);
        QVERIFY_THROWS_EXCEPTION(CompileError, measured({.source = {"test", "def X(n) {"}, .sizes = {1}}));
    }

    void ourMultipliersComeLast() {
        const LengthTable table =
            measured({.source = {"test", "def X(n) { ! }"}, .sizes = {37, 4096}, .beyondThePaper = true});
        QCOMPARE(table.series.size(), 7U);
        QVERIFY(table.series[5].name == "LMUL5" && table.series[5].points[1].length == 131);
        QVERIFY(table.series[6].name == "KMUL" &&
                table.series[6].points[0].length == build("KMUL(37)")->length());
        QCOMPARE(crossings(table, "KMUL", "LMUL1"), std::vector<std::int64_t>{46});
        QVERIFY(crossings(measured({.sizes = {5, 16}, .beyondThePaper = true}), "KMUL", "LMUL2").empty());
        const LengthTable own =
            measured({.source = {"test", "def KMUL(n) { ! }"}, .sizes = {9}, .beyondThePaper = true});
        QVERIFY(own.series.size() == 6 && own.series[4].own && own.series[4].points[0].length == 1);
    }

    void findsCrossoversBetweenSizes() {
        const std::string text = "def FLAT(n) { (!)^1000 }\ndef VEE(n) { (!)^(abs(n - 1500) + 1) }";
        for (const std::vector<std::int64_t>& sizes :
             {std::vector<std::int64_t>{1, 1500, 3000}, {1, 501, 1500, 2499, 3000}}) {
            const LengthTable table = measured({.source = {"test", text}, .sizes = sizes});
            QCOMPARE(crossings(table, "VEE", "FLAT"), std::vector<std::int64_t>{502});
            QCOMPARE(crossings(table, "FLAT", "VEE"), std::vector<std::int64_t>{2500});
        }
    }

    void countsStepsWithinBudgets() {
        const LengthTable table = measured(
            {.sizes = {4, 40, 4096}, .steps = true, .stepBudget = 50'000, .instructionBudget = 100'000});
        for (const LengthSeries& series : table.series) {
            QCOMPARE(series.points[0].steps.value(), stepped(*build(series.name + "(4)"), {15, 15}).steps);
            QVERIFY(series.points[2].length && !series.points[2].steps);
        }
        QVERIFY(table.series[0].points[1].steps && !table.series[1].points[1].steps &&
                !table.series[3].points[1].steps);
    }

    void picksSizesForAChart() {
        const std::vector<std::int64_t> sizes = chartSizes(4096);
        QVERIFY(sizes.size() < 128 && sizes[63] == 64 && sizes.back() == 4096);
        QVERIFY(std::ranges::adjacent_find(sizes, std::greater_equal()) == sizes.end());
        QVERIFY(std::ranges::binary_search(sizes, 1024) && chartSizes(100).back() == 100 &&
                chartSizes(1).size() == 1);
    }

    void keepsTextAsTextInCsv() {
        const LengthTable table{{1, 2}, true, {{.name = "=1+\"2\"", .points = {{5, {}, 7}, {}}}}};
        QCOMPARE(toCsv(table), "n,\"'=1+\"\"2\"\" length\",\"'=1+\"\"2\"\" steps\"\n1,5,7\n2,,\n");
    }

    void stopsWhenCancelled() {
        Progress progress;
        progress.cancel();
        QVERIFY_THROWS_EXCEPTION(Cancelled, measureLengths({.sizes = {1}}, progress));
    }
};

const bool lengthsSuite = suite<LengthsTest>("lengths");

} // namespace backjump::test

#include "lengths_test.moc"
