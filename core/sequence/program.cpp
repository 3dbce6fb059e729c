#include "core/sequence/program.h"

#include "core/sequence/jump_chain.h"
#include "core/sequence/loop_shapes.h"

#include <fmt/format.h>

namespace backjump {

bool Loop::runsAt(Position position) const {
    const auto exit = std::ranges::lower_bound(exits, position, {}, &PositionRange::last);
    return span.contains(position) && (exit == exits.end() || !exit->contains(position));
}

Program::Program(Parts parts) : parts_(std::move(parts)) {
    if (parts_.instructions.empty())
        throw std::invalid_argument("a program needs at least one instruction");
    parts_.spans.resize(length());
    if (parts_.frames.size() == 0)
        parts_.frames = FrameTree({Frame{.range = {1, length()}, .subtreeEnd = 1}}, {FrameTitle{}});
    layOutBanks();
    findLoops();
    markJumpCycles();
}

void Program::layOutBanks() {
    const auto include = [this](const RegisterRange& range) {
        auto& size = bankSizes_[static_cast<std::size_t>(range.first.bank)];
        size = std::max(size, range.last().number);
    };
    for (const Instruction& instruction : parts_.instructions) {
        if (instruction.isBasic())
            include(instruction.reach());
        if (instruction.isIndexed())
            include(instruction.index());
    }
    for (const Word& word : parts_.words)
        include(word.registers);
    for (const auto& [jump, counter] : parts_.counters)
        include(counter);

    std::vector<RegisterRange*> wholeBanks;
    for (Formula& formula : parts_.expectations) {
        for (Formula::Node& node : formula.nodes) {
            if (node.kind != Formula::Node::Kind::Registers)
                continue;
            include({node.registers.first, std::max(node.registers.width, 1U)});
            if (node.registers.width == 0)
                wholeBanks.push_back(&node.registers);
        }
    }
    for (RegisterRange* range : wholeBanks)
        range->width = bankSize(range->first.bank);

    firstCells_ = {0, bankSize(Bank::In), bankSize(Bank::In) + bankSize(Bank::Out)};
    for (const Bank bank : allBanks) {
        if (bankSize(bank) > 0 && wordsIn(bank).empty())
            parts_.words.push_back({std::string(bankName(bank)), {{bank, 1}, bankSize(bank)}, "", false});
    }
}

void Program::findLoops() {
    for (Position position = 1; position <= length(); ++position) {
        const Instruction& instruction = at(position);
        if (instruction.opcode() != Opcode::BackJump || instruction.distance() == 0 ||
            instruction.distance() >= position)
            continue;
        Loop loop{{position - instruction.distance(), position}};
        if (const auto counter = parts_.counters.find(position); counter != parts_.counters.end())
            loop.counter = counter->second;
        loops_.push_back(loop);
    }
    loops_ = withShapes(*this, std::move(loops_));
}

void Program::markJumpCycles() {
    if (loops_.empty())
        return;
    // A jump has one successor, so no walk need pass a position that an earlier walk has passed.
    std::vector<bool> seen(length() + 1);
    std::vector<Position> walk;
    for (const Loop& start : loops_) {
        walk.clear();
        const std::int64_t next = followJumps(*this, start.span.last, [&](Position jump) {
            if (seen[jump])
                return false;
            seen[jump] = true;
            walk.push_back(jump);
            return true;
        });
        for (auto onCycle = std::ranges::find(walk, next); onCycle != walk.end(); ++onCycle) {
            if (const auto loop = loopOfJump(*onCycle))
                loops_[*loop].jumpsOnly = true;
        }
    }
}

std::optional<LoopId> Program::loopOfJump(Position jump) const {
    const auto found =
        std::ranges::lower_bound(loops_, jump, {}, [](const Loop& loop) { return loop.span.last; });
    if (found == loops_.end() || found->span.last != jump)
        return std::nullopt;
    return static_cast<LoopId>(found - loops_.begin());
}

std::span<const CodeLabel> Program::labelsAt(Position position) const {
    const auto found = std::ranges::equal_range(labels(), position, {}, &CodeLabel::position);
    return std::span(labels()).subspan(found.begin() - labels().begin(), found.size());
}

const CodeLabel* Program::labelOfGoto(Position jump) const {
    const auto found = parts_.backwardGotos.find(jump);
    return found == parts_.backwardGotos.end() ? nullptr : &found->second;
}

Register Program::registerAt(Cell index) const {
    const Bank bank = index >= cell({Bank::Aux, 1})   ? Bank::Aux
                      : index >= cell({Bank::Out, 1}) ? Bank::Out
                                                      : Bank::In;
    return {bank, index - cell({bank, 1}) + 1};
}

std::vector<const Word*> Program::wordsIn(Bank bank) const {
    std::vector<const Word*> result;
    for (const Word& word : words()) {
        if (word.registers.first.bank == bank)
            result.push_back(&word);
    }
    return result;
}

const Word* Program::findWord(std::string_view name) const {
    const auto found = std::ranges::find(words(), name, &Word::name);
    return found == words().end() ? nullptr : &*found;
}

const Word* Program::wordHolding(Register reg) const {
    const auto found =
        std::ranges::find_if(words(), [reg](const Word& word) { return word.registers.contains(reg); });
    return found == words().end() ? nullptr : &*found;
}

std::string Program::describe(Register reg) const {
    const Word* word = wordHolding(reg);
    if (!word || !word->declared)
        return toString(reg);
    if (word->registers.width == 1)
        return word->name;
    return fmt::format("{}[{}]", word->name, reg.number - word->registers.first.number);
}

std::string Program::describe(const RegisterRange& range) const {
    if (range.width == 1)
        return describe(range.first);
    const auto found = std::ranges::find(words(), range, &Word::registers);
    return found != words().end() && found->declared ? found->name : toString(range);
}

std::string Program::describeOperand(const Instruction& instruction) const {
    if (!instruction.isIndexed())
        return describe(instruction.base());
    const Word* word = wordHolding(instruction.base());
    const bool startsWord = word && word->declared && word->registers.first == instruction.base();
    const Word* indexWord = wordHolding(instruction.index().first);
    const bool named = indexWord && indexWord->declared && indexWord->registers == instruction.index();
    return fmt::format(
        "{}({})", startsWord ? word->name : describe(instruction.base()),
        named ? indexWord->name
              : fmt::format("{}:{}", toString(instruction.index().first), instruction.index().width));
}

} // namespace backjump
