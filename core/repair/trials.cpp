#include "core/repair/trials.h"

#include <algorithm>
#include <bit>
#include <set>

namespace backjump::repairs {

std::vector<Cell> cellsExpected(const Program& program) {
    std::set<Cell> judged;
    for (const Formula& formula : program.expectations()) {
        for (const Formula::Node& node : formula.nodes) {
            const bool varies =
                node.kind == Formula::Node::Kind::Registers && node.registers.first.bank != Bank::In;
            for (std::uint32_t bit = 0; varies && bit < node.registers.width; ++bit)
                judged.insert(program.cell(node.registers.bit(bit)));
        }
    }
    return {judged.begin(), judged.end()};
}

Trials::Trials(const Program& program, SearchState& search)
    : program_(program), search_(search), judged_(cellsExpected(program)), state_(initialState(program)) {}

TrialInstruction Trials::translate(const Instruction& instruction) const {
    // A jump reads a cell of the padding, and leaves it as it is.
    TrialInstruction result{.cell = program_.cellCount(), .terminates = instruction == Instruction::halt()};
    for (const bool content : {false, true})
        result.onward[content ? 1 : 0] = static_cast<std::int32_t>(
            std::clamp<std::int64_t>(instruction.successor(0, content), -INT32_MAX, INT32_MAX));
    if (!instruction.isBasic())
        return result;
    // An added call may need the carry in a program with no auxiliary register. It then lies in the padding.
    if (!program_.has(instruction.reach()) && instruction.reach() != RegisterRange{{Bank::Aux, 1}})
        return {.cell = program_.cellCount()};
    result.cell = program_.cell(instruction.base());
    result.after = {instruction.method().contentAfter(false), instruction.method().contentAfter(true)};
    if (instruction.isIndexed()) {
        result.indexCell = program_.cell(instruction.index().first);
        result.indexWidth = static_cast<std::uint8_t>(instruction.index().width);
    }
    return result;
}

TrialCode Trials::translateAll() const {
    TrialCode code(1);
    for (const Instruction& instruction : program_.instructions())
        code.push_back(translate(instruction));
    return code;
}

void Trials::takeInputsUpTo(std::size_t index) {
    while (inputs_.size() <= index)
        inputs_.push_back({initialState(program_, search_.inputs[inputs_.size()]).values});
}

template <class Visit>
bool Trials::passes(const TrialCode& code, Input& input, Visit visit) {
    state_.values = input.start;
    std::uint8_t* const values = state_.values.data();
    const auto length = static_cast<std::int64_t>(code.size());
    std::uint64_t steps = 0;
    bool terminated = false;
    // Brent's search for a repeat, at the backward jumps.
    std::uint64_t jumpsBack = 0;
    std::int64_t anchorPlace = 0;
    for (std::int64_t place = 1; place >= 1 && place < length; ++steps) {
        const TrialInstruction& instruction = code[place];
        Cell cell = instruction.cell;
        for (unsigned bit = 0; bit < instruction.indexWidth; ++bit)
            cell += Cell{values[instruction.indexCell + bit]} << bit;
        const std::uint8_t content = values[cell];
        values[cell] = instruction.after[content];
        const std::int32_t onward = instruction.onward[content];
        visit(place, onward);
        if (onward <= 0) {
            terminated = instruction.terminates;
            if (onward == 0 || steps > search_.stepLimit ||
                (place == anchorPlace && state_.values == anchor_))
                break;
            if (std::has_single_bit(++jumpsBack)) {
                anchorPlace = place;
                anchor_ = state_.values;
            }
        }
        place += onward;
    }
    search_.spend(steps + 16 + input.start.size() / 16);
    return terminated && meets(input);
}

bool Trials::meets(Input& input) {
    constexpr std::size_t mostRemembered = 1U << 12;
    std::uint64_t hash = 0;
    for (const Cell cell : judged_)
        hash = (hash + state_.values[cell] + 1) * 0x9E3779B97F4A7C15 + (hash >> 29);
    if (const auto known = input.verdicts.find(hash); known != input.verdicts.end())
        return known->second;
    if (input.verdicts.size() == mostRemembered)
        input.verdicts.clear();
    search_.spend(1000);
    return input.verdicts[hash] = meetsExpectations(program_, state_);
}

bool Trials::passAll(const TrialCode& code) {
    ++search_.tried;
    for (std::size_t index = 0; index < search_.inputs.size(); ++index) {
        takeInputsUpTo(index);
        if (!passes(code, inputs_[index], [](std::int64_t, std::int32_t) {})) {
            const auto failed = inputs_.begin() + static_cast<std::ptrdiff_t>(index);
            std::rotate(inputs_.begin(), failed, failed + 1);
            return false;
        }
    }
    return true;
}

void Trials::trace(const TrialCode& code, std::size_t mostInputs, std::size_t mostFailing,
                   std::vector<Path>& failing, std::vector<Path>* passing) {
    const auto last = static_cast<std::int64_t>(code.size());
    for (std::size_t index = 0; index < search_.inputs.size() && failing.size() < mostFailing &&
                                (index < mostInputs || failing.empty());
         ++index) {
        takeInputsUpTo(index);
        Path path{std::vector<bool>(code.size() + 1), std::vector<bool>(code.size() + 1)};
        const bool passed = passes(code, inputs_[index], [&](std::int64_t place, std::int32_t onward) {
            const std::int64_t target = std::clamp<std::int64_t>(place + onward, 0, last);
            if (!code[place].keepsTarget &&
                (!path.ran[place] || code[place].onward[0] != code[place].onward[1]))
                std::fill(path.crossed.begin() + std::min(place, target),
                          path.crossed.begin() + std::max(place, target), true);
            path.ran[place] = path.crossed[place] = path.crossed[target] = true;
        });
        if (!passed)
            failing.push_back(std::move(path));
        else if (passing)
            passing->push_back(std::move(path));
    }
}

} // namespace backjump::repairs
