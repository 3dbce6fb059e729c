#include "core/language/word_allocator.h"

#include "core/sequence/register_cover.h"

#include <algorithm>

namespace backjump {

std::int64_t WordAllocator::allocate(Bank bank, std::int64_t width, SourceSpan declaration) {
    const auto [given, isNew] = given_.try_emplace({declaration.file, declaration.offset, width});
    if (!isNew)
        return given->second;
    auto& [next, named] = banks_[static_cast<std::size_t>(bank)];
    for (std::int64_t number = next; number - next < width && number < std::ssize(named); ++number) {
        if (named[number])
            next = number + 1;
    }
    given->second = next;
    next += std::min(width, INT64_MAX / 2 - next);
    return given->second;
}

std::int64_t WordAllocator::allocate(Bank bank, std::int64_t width, SourceSpan declaration,
                                     std::optional<std::int64_t> inTask) {
    if (inTask && bank != Bank::Aux)
        return *inTask;
    if (inTask)
        inTask_[{declaration.file, declaration.offset, width}] = *inTask;
    return allocate(bank, width, declaration);
}

void WordAllocator::note(const RegisterRange& range) {
    const std::int64_t end = std::min(std::int64_t{range.first.number} + range.width, upperHalf + 1);
    if (range.first.number >= end)
        return;
    std::vector<bool>& named = banks_[static_cast<std::size_t>(range.first.bank)].named;
    named.resize(std::max<std::size_t>(named.size(), end));
    std::fill(named.begin() + range.first.number, named.begin() + end, true);
}

void WordAllocator::noteNamed(const Place& place) {
    if (isTrial_ && place.number <= upperHalf)
        note({{place.bank, static_cast<std::uint32_t>(place.number)},
              static_cast<std::uint32_t>(std::min(place.width, upperHalf))});
}

WordAllocator WordAllocator::avoiding(const Program::Parts& trial) const {
    WordAllocator result;
    result.isTrial_ = false;
    for (std::size_t bank = 0; bank < banks_.size(); ++bank)
        result.banks_[bank] = {1, banks_[bank].named};
    result.note({{Bank::Aux, 1}}); // The library keeps its carry here.
    // A text that names an input or an output register means one of its words, so those words stay put.
    const auto noteIfAux = [&](const RegisterRange& range) {
        if (range.first.bank == Bank::Aux)
            result.note(range);
    };
    for (const Instruction& instruction : trial.instructions) {
        if (instruction.isBasic())
            noteIfAux(instruction.reach());
        if (instruction.isIndexed())
            result.note(instruction.index());
    }
    for (const Word& word : trial.words)
        result.note(word.registers);
    for (const auto& [position, counter] : trial.counters)
        noteIfAux(counter);
    for (const Formula& formula : trial.expectations) {
        for (const Formula::Node& node : formula.nodes) {
            if (node.kind == Formula::Node::Kind::Registers)
                noteIfAux(node.registers);
        }
    }
    const std::vector<bool> used =
        inTask_.empty() ? std::vector<bool>()
                        : usedRegisters(trial.instructions, Bank::Aux, limits::registersPerBank);
    const auto isUsed = [&](std::int64_t number) { return number <= std::ssize(used) && used[number - 1]; };
    for (const auto& [key, first] : inTask_) {
        const std::int64_t width = std::min(std::get<2>(key), upperHalf);
        const std::int64_t inTrial = given_.at(key);
        bool clashes = false;
        for (std::int64_t bit = 0; bit < width && !clashes; ++bit)
            clashes = isUsed(first + bit) && isUsed(inTrial + bit);
        if (!clashes)
            result.given_[key] = first;
    }
    return result;
}

} // namespace backjump
