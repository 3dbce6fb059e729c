#include "core/analysis/check/case_runner.h"

#include "core/analysis/common/watched_run.h"

namespace backjump::analysis {
namespace {

using FormulaNode = Formula::Node;

bool readsOnlyInputs(const Formula& formula) {
    return std::ranges::all_of(formula.nodes, [](const FormulaNode& node) {
        return node.kind != FormulaNode::Kind::Registers || node.registers.first.bank == Bank::In;
    });
}

bool isReadByAnExpect(const Program& program, const Word& word) {
    return std::ranges::any_of(program.expectations(), [&](const Formula& formula) {
        return std::ranges::any_of(formula.nodes, [&](const FormulaNode& node) {
            return node.kind == FormulaNode::Kind::Registers && node.registers.overlaps(word.registers);
        });
    });
}

/// The first state of a run that equals the one `period` steps before it.
MachineState firstRepeat(const Program& program, MachineState behind, std::uint64_t period,
                         const Progress& progress) {
    MachineState ahead = behind;
    std::int64_t unlike = 0;
    const auto advance = [&](MachineState& state) {
        progress.throwIfCancelled();
        if (const Effect effect = step(program, state); effect.changed)
            unlike += ahead.values[effect.cell] != behind.values[effect.cell] ? 1 : -1;
    };
    while (ahead.steps < period)
        advance(ahead);
    while (unlike != 0 || ahead.position != behind.position) {
        advance(ahead);
        advance(behind);
    }
    return ahead;
}

} // namespace

CaseRunner::CaseRunner(const Program& program) : program_(program), overhead_(program.cellCount()) {
    for (const Word& word : program.words()) {
        const Bank bank = word.registers.first.bank;
        if (bank == Bank::Out || (bank == Bank::Aux && isReadByAnExpect(program, word))) {
            columns_.words.push_back(word);
            overhead_ += 20 + word.registers.width / 8;
        }
    }
    columns_.wanted.resize(columns_.words.size());
    for (std::size_t index = 0; index < program.expectations().size(); ++index) {
        const std::size_t first = parts_.size();
        addParts(index);
        if (!std::all_of(parts_.begin() + first, parts_.end(), [](const Part& part) { return part.column; }))
            columns_.otherExpects.push_back(index);
        for (const FormulaNode& node : program.expectations()[index].nodes)
            overhead_ += 40 + node.registers.width / 4;
    }
}

void CaseRunner::addParts(std::size_t expectation) {
    const Formula& formula = program_.expectations()[expectation];
    // No recursion, so any number of parts is safe.
    std::vector<std::pair<std::uint32_t, std::vector<std::size_t>>> pending;
    pending.emplace_back(static_cast<std::uint32_t>(formula.nodes.size() - 1), std::vector<std::size_t>());
    while (!pending.empty()) {
        auto [root, excuses] = std::move(pending.back());
        pending.pop_back();
        const FormulaNode& node = formula.nodes[root];
        const auto is = [&](Operator op) {
            return node.kind == FormulaNode::Kind::Operation && node.op == op;
        };
        if (is(Operator::And)) {
            pending.emplace_back(node.right, excuses);
            pending.emplace_back(node.left, std::move(excuses));
        } else if (is(Operator::Or) && readsOnlyInputs(formula.part(node.left))) {
            excuses.push_back(excuses_.size());
            excuses_.push_back(formula.part(node.left));
            pending.emplace_back(node.right, std::move(excuses));
        } else {
            addPart(expectation, std::move(excuses), formula.part(root));
        }
    }
}

void CaseRunner::addPart(std::size_t expectation, std::vector<std::size_t> excuses, Formula whole) {
    Part& part = parts_.emplace_back(Part{expectation, std::move(excuses), std::move(whole)});
    const FormulaNode& root = part.whole.nodes.back();
    if (root.kind != FormulaNode::Kind::Operation || root.op < Operator::Equal ||
        root.op > Operator::GreaterOrEqual)
        return;
    auto& [left, right] =
        part.sides.emplace(std::array{part.whole.part(root.left), part.whole.part(root.right)});
    const auto prescribes = [](const Formula& subject, const Formula& value) {
        return subject.nodes.size() == 1 && !readsOnlyInputs(subject) && readsOnlyInputs(value);
    };
    if (root.op != Operator::Equal || !(prescribes(left, right) || prescribes(right, left)))
        return;
    if (!prescribes(left, right))
        std::swap(left, right);
    part.subject = left.nodes.front().registers;
    const auto word = std::ranges::find(columns_.words, *part.subject, &Word::registers);
    if (word == columns_.words.end())
        return;
    part.column = word - columns_.words.begin();
    columns_.wanted[*part.column] = true;
}

bool CaseRunner::applies(const Part& part, const FormulaInputs& inputs) const {
    return std::ranges::all_of(
        part.excuses, [&](std::size_t excuse) { return excuses_[excuse].evaluate(inputs).isZero(); });
}

void CaseRunner::addWanted(Case& row, const FormulaInputs& inputs) const {
    for (const Part& part : parts_) {
        if (!part.column)
            continue;
        // Of two that speak of one word, the one that fails says more.
        CaseWord& word = row.words[*part.column];
        try {
            if ((!word.wanted || word.wanted == word.value) && applies(part, inputs))
                word.wanted = (*part.sides)[1].evaluate(inputs).big();
        } catch (const ArithmeticError&) {
            continue; // Nothing is wanted, and judge() says why.
        }
    }
}

void CaseRunner::markWrongBits(Case& row, const CaseExpect& failed) const {
    const RegisterRange& subject = *failed.subject;
    const BigInt wrong = lowBitsOf((*failed.sides)[0] ^ (*failed.sides)[1], subject.width);
    if (wrong == 0)
        return;
    const Register lowest = subject.bit(static_cast<std::uint32_t>(bitLength(wrong & -wrong) - 1));
    if (!row.lowestWrongBit || lowest < *row.lowestWrongBit)
        row.lowestWrongBit = lowest;
    for (std::size_t column = 0; column < row.words.size(); ++column) {
        if (const RegisterRange& word = columns_.words[column].registers; word.overlaps(subject))
            row.words[column].wrongBits |=
                lowBitsOf((wrong << subject.first.number) >> word.first.number, word.width);
    }
}

void CaseRunner::judge(Case& row, const FormulaInputs& inputs, const Progress& progress) const {
    row.expects.resize(program_.expectations().size());
    row.excused = !parts_.empty();
    for (std::size_t index = 0; index < parts_.size(); ++index) {
        progress.throwIfCancelled();
        const Part& part = parts_[index];
        CaseExpect found;
        try {
            if (!applies(part, inputs))
                continue;
            found.holds = !part.whole.evaluate(inputs).isZero();
            if (part.sides)
                found.sides = {(*part.sides)[0].evaluate(inputs).big(),
                               (*part.sides)[1].evaluate(inputs).big()};
            found.subject = part.subject;
        } catch (const ArithmeticError& error) {
            found = {.holds = false, .error = error.what()};
        }
        row.excused = false;
        if (!found.holds)
            row.fault = Fault::Wrong;
        if (!found.holds && found.subject)
            markWrongBits(row, found);
        const auto isSibling = [&](std::size_t other) {
            return other < parts_.size() && parts_[other].expectation == part.expectation;
        };
        const bool alone = !isSibling(index - 1) && !isSibling(index + 1);
        if (CaseExpect& shown = row.expects[part.expectation]; shown.holds && (alone || !found.holds))
            shown = std::move(found);
    }
}

Case CaseRunner::judgeEnd(const FormulaInputs& inputs, const Progress& progress) const {
    Case row{.status = Status::Terminated};
    for (const Word& word : columns_.words)
        row.words.push_back({inputs.read(word.registers).big()});
    addWanted(row, inputs);
    judge(row, inputs, progress);
    return row;
}

Case CaseRunner::undecided(const Operands& operands, const StartingOnes& start,
                           std::uint64_t stepLimit) const {
    Case row{operands, start, Fault::Undecided, Status::Running, stepLimit};
    row.words.resize(columns_.words.size());
    const MachineState state = initialState(program_, operands);
    addWanted(row, StateInputs(program_, state));
    return row;
}

Case CaseRunner::run(const Operands& operands, const StartingOnes& start, std::uint64_t stepLimit,
                     const Progress& progress) const {
    const RunStart from{inputRegistersOf(program_, operands), start};
    WatchedRun watched(program_, from);
    watched.runTo(stepLimit, progress);
    const std::uint64_t period = watched.period();
    if (watched.state().running() && period == 0)
        return undecided(operands, start, stepLimit);
    const MachineState end =
        period == 0 ? watched.state()
                    : firstRepeat(program_, WatchedRun(program_, from).state(), period, progress);
    Case row{operands, start, std::nullopt, end.status, end.steps};
    for (const Word& word : columns_.words)
        row.words.push_back({readWord(program_, end, word.registers)});
    const StateInputs inputs(program_, end);
    addWanted(row, inputs);
    if (row.terminates())
        judge(row, inputs, progress);
    else
        row.fault = end.running() ? Fault::Diverges : Fault::Inaction;
    return row;
}

} // namespace backjump::analysis
