#include "core/machine/state.h"

#include "core/language/bases.h"
#include "core/machine/cell_bits.h"

#include <fmt/format.h>

namespace backjump {
namespace {

std::string sidesOf(const Program& program, const Formula& formula, const FormulaInputs& inputs,
                    const Bases& bases) {
    const Formula::Node& root = formula.nodes.back();
    if (root.kind != Formula::Node::Kind::Operation || root.op < Operator::Equal ||
        root.op > Operator::GreaterOrEqual)
        return {};
    // Both sides are read as the word that is compared, or else one would have a sign and the other none.
    const Formula::Node& left = formula.nodes[root.left];
    const Formula::Node& word =
        left.kind == Formula::Node::Kind::Registers ? left : formula.nodes[root.right];
    const auto side = [&](std::uint32_t last) {
        const Integer value = formula.part(last).evaluate(inputs);
        return value.limbs() > 2 ? value.brief()
               : word.kind == Formula::Node::Kind::Registers
                   ? bases.spell(program, word.registers, value.big(), Bases::lettersInASentence)
                   : bases.spell(value.big(), Bases::lettersInASentence);
    };
    const auto isResult = [&](std::uint32_t node) {
        return formula.nodes[node].kind == Formula::Node::Kind::Registers &&
               formula.nodes[node].registers.first.bank != Bank::In;
    };
    if (root.op != Operator::Equal || isResult(root.left) == isResult(root.right))
        return fmt::format("it compares {} with {}", side(root.left), side(root.right));
    const auto [result, wanted] =
        isResult(root.left) ? std::pair(root.left, root.right) : std::pair(root.right, root.left);
    return fmt::format("{} is {} and should be {}", program.describe(formula.nodes[result].registers),
                       side(result), side(wanted));
}

} // namespace

MachineState initialState(const Program& program, std::span<const BigInt> inputs) {
    MachineState state;
    state.values.resize(program.cellCount() + MachineState::padding);
    state.written.resize(state.values.size());
    const std::vector<const Word*> words = program.wordsIn(Bank::In);
    for (std::size_t i = 0; i < words.size(); ++i)
        writeWord(program, state, words[i]->registers, i < inputs.size() ? inputs[i] : BigInt());
    return state;
}

BigInt readWord(const Program& program, const MachineState& state, const RegisterRange& range) {
    const std::uint8_t* bits = &state.values[program.cell(range.first)];
    std::vector<std::uint64_t> limbs((range.width + 63) / 64);
    for (std::uint32_t i = 0; i < range.width; i += 64)
        limbs[i / 64] = packCells(bits + i, std::min(64U, range.width - i));
    return fromLimbs(limbs);
}

void writeWord(const Program& program, MachineState& state, const RegisterRange& range, const BigInt& value) {
    const Cell first = program.cell(range.first);
    for (std::uint32_t i = 0; i < range.width; ++i) {
        state.values[first + i] = static_cast<std::uint8_t>(bitOf(value, i));
        state.written[first + i] = 1;
    }
}

bool anyWritten(const Program& program, const MachineState& state, const RegisterRange& range) {
    const auto flags = std::span(state.written).subspan(program.cell(range.first), range.width);
    return std::ranges::find(flags, 1) != flags.end();
}

Integer StateInputs::read(const RegisterRange& registers) const {
    if (registers.width > 62)
        return Integer(readWord(program_, state_, registers));
    std::int64_t value = 0;
    const Cell first = program_.cell(registers.first);
    for (std::uint32_t i = 0; i < registers.width; ++i)
        value |= std::int64_t{state_.values[first + i]} << i;
    return value;
}

Integer StateInputs::read(RunVariable variable) const {
    switch (variable) {
    case RunVariable::Step: return static_cast<std::int64_t>(state_.steps);
    case RunVariable::NextPosition: return state_.position;
    default: return 0;
    }
}

std::vector<ExpectResult> checkExpectations(const Program& program, const MachineState& state) {
    return checkExpectations(program, state, {});
}

std::vector<ExpectResult> checkExpectations(const Program& program, const MachineState& state,
                                            const Bases& bases) {
    const StateInputs inputs(program, state);
    std::vector<ExpectResult> results;
    for (const Formula& formula : program.expectations()) {
        try {
            const bool holds = !formula.evaluate(inputs).isZero();
            results.push_back({formula.text, holds, holds ? "" : sidesOf(program, formula, inputs, bases)});
        } catch (const ArithmeticError& error) {
            results.push_back({formula.text, false, error.what()});
        }
    }
    return results;
}

bool meetsExpectations(const Program& program, const MachineState& state) {
    return std::ranges::all_of(checkExpectations(program, state), &ExpectResult::holds);
}

} // namespace backjump
