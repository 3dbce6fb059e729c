#include "core/analysis/lane_expectations.h"
#include "tests/support/programs.h"
#include "tests/support/suite.h"

#include <set>

namespace backjump::test {
namespace {

using FormulaNode = Formula::Node;

std::uint32_t appendNode(Formula& formula, FormulaNode node) {
    formula.nodes.push_back(std::move(node));
    return static_cast<std::uint32_t>(formula.nodes.size() - 1);
}

std::uint32_t appendOperation(Formula& formula, Operator op, std::uint32_t left, std::uint32_t right) {
    return appendNode(formula,
                      {.kind = FormulaNode::Kind::Operation, .op = op, .left = left, .right = right});
}

/// Some input bits less a small number, so that it takes both signs and zero.
std::uint32_t appendSmallTerm(Formula& formula, Random& random) {
    const std::uint32_t first = random.between(1, 4);
    const std::uint32_t bits = appendNode(formula, {.kind = FormulaNode::Kind::Registers,
                                                    .registers = {{Bank::In, first}, random.between(1, 3)}});
    return appendOperation(formula, Operator::Subtract, bits,
                           appendNode(formula, {.constant = random.between(0, 3)}));
}

std::uint32_t appendRandomTerm(Formula& formula, Random& random, int depth) {
    if (depth == 0 && random.oneIn(4)) {
        const BigInt size = random.bits(random.oneIn(3) ? 70 : 4);
        return appendNode(formula, {.constant = Integer(random.oneIn(2) ? size : BigInt(-size))});
    }
    if (depth == 0)
        return appendSmallTerm(formula, random);
    const auto op = static_cast<Operator>(random.between(0, static_cast<std::uint32_t>(Operator::Or)));
    const std::uint32_t left = appendRandomTerm(formula, random, depth - 1);
    if (isUnary(op))
        return appendOperation(formula, op, left, left);
    const bool growsFast = op == Operator::Power || op == Operator::ShiftLeft;
    return appendOperation(formula, op, left,
                           growsFast ? appendSmallTerm(formula, random)
                                     : appendRandomTerm(formula, random, depth - 1));
}

Program programExpecting(Formula formula) {
    return Program({.instructions = {Instruction::halt()},
                    .words = {{"A", {{Bank::In, 1}, 3}}, {"B", {{Bank::In, 4}, 3}}},
                    .expectations = {std::move(formula)}});
}

/// A bit for each of the 64 inputs, by the check.
std::uint64_t inputsThatPass(const Program& program, VectorWidth width) {
    Progress unwatched;
    const CheckResult result = check(program, unwatched, {.widest = width});
    std::uint64_t passing = 0;
    for (std::uint32_t input = 0; input < 64; ++input)
        passing |= std::uint64_t{!result.map->tiles[input].example} << input;
    return passing;
}

/// By input. Nothing for an error.
std::vector<std::optional<BigInt>> valuesOf(const Program& program) {
    std::vector<std::optional<BigInt>> values(64);
    for (std::uint32_t input = 0; input < 64; ++input) {
        const MachineState state = initialState(program, Operands{input % 8, input / 8});
        try {
            values[input] = program.expectations().front().evaluate(StateInputs(program, state)).big();
        } catch (const ArithmeticError&) {
            values[input] = std::nullopt;
        }
    }
    return values;
}

bool needsScalarFallback(const Program& program) {
    return !analysis::LaneExpectations(program, Progress()).scalarFormulas().empty();
}

} // namespace

class LaneFormulaTest : public QObject {
    Q_OBJECT

private slots:
    void agreesWithEvaluate() {
        const std::vector<VectorWidth> widths = availableVectorWidths();
        std::set<Operator> slicedOperators;
        int withErrors = 0;
        for (std::uint32_t seed = 1; seed <= 500; ++seed) {
            Random random(seed);
            Formula term;
            const std::uint32_t root = appendRandomTerm(term, random, static_cast<int>(1 + seed % 3));
            const std::vector<std::optional<BigInt>> values = valuesOf(programExpecting(term));
            withErrors += std::ranges::count(values, std::optional<BigInt>()) > 0 ? 1 : 0;
            // Truth alone would hide most wrong values, so the term is compared with values that it takes.
            for (const Operator op : {Operator::Equal, Operator::NotEqual, Operator::Less}) {
                const BigInt probe = values[random.between(0, 63)].value_or(0);
                Formula formula = term;
                appendOperation(formula, op, root, appendNode(formula, {.constant = Integer(probe)}));
                std::uint64_t expected = 0;
                for (std::uint32_t input = 0; input < 64; ++input)
                    expected |=
                        std::uint64_t{values[input] &&
                                      !calculate(op, Integer(*values[input]), Integer(probe)).isZero()}
                        << input;
                const Program program = programExpecting(formula);
                QVERIFY2(inputsThatPass(program, widths[seed % widths.size()]) == expected,
                         qPrintable(QString::number(seed)));
                if (op == Operator::Equal && !needsScalarFallback(program))
                    slicedOperators.insert(term.nodes[root].op);
            }
        }
        QCOMPARE(slicedOperators.size(), static_cast<std::size_t>(Operator::Or) + 1);
        QVERIFY(withErrors > 50);
    }

    void fallsBackForHugeNumbers() {
        const ProgramPtr program = build("word A = in:1 width 3\nword B = in:4 width 3\n"
                                         "expect A != 1\nexpect (1 << (A * 2^20)) > 0 && 6 / B > 0\n!");
        QVERIFY(needsScalarFallback(*program));
        // From A = 4 the shift is past the limit on integers. B = 0 divides by zero, and B = 7 gives 0.
        QCOMPARE(inputsThatPass(*program, VectorWidth::Bits512), 0x000D0D0D0D0D0D00U);
    }

    void slicesTheProductOfWideWords() { QVERIFY(!needsScalarFallback(*build("LMUL4(64)"))); }
};

const bool laneFormulaSuite = suite<LaneFormulaTest>("lane_formula");

} // namespace backjump::test

#include "lane_formula_test.moc"
