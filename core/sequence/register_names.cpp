#include "core/sequence/register_names.h"

#include <fmt/format.h>

namespace backjump {

std::string nameOfRegisters(const Program& program, const RegisterRange& range) {
    const Word* word = program.wordHolding(range.first);
    const auto whole = std::ranges::find(program.words(), range, &Word::registers);
    if (range.width > 1 && whole != program.words().end())
        return whole->name;
    if (range.width == 1 || !word || !word->declared || !word->registers.contains(range.last()))
        return program.describe(range);
    const std::uint32_t lowest = range.first.number - word->registers.first.number;
    return fmt::format("{}[{}…{}]", word->name, lowest, lowest + range.width - 1);
}

} // namespace backjump
