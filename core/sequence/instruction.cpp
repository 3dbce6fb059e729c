#include "core/sequence/instruction.h"

#include <fmt/format.h>

namespace backjump {

std::string toString(Method method) {
    for (const NamedMethod& named : namedMethods) {
        if (named.method == method)
            return std::string(named.name);
    }
    return {functionLetters[static_cast<std::size_t>(method.reply)], '/',
            functionLetters[static_cast<std::size_t>(method.effect)]};
}

Instruction Instruction::basic(Test test, Method method, Register base, std::optional<RegisterRange> index) {
    Instruction result(static_cast<Opcode>(method.number()),
                       base.number | static_cast<std::uint32_t>(base.bank) << bankShift);
    result.fields_ |= static_cast<std::uint32_t>(test) << 5;
    if (index)
        result.fields_ |= index->width << 7 | (index->first.number - 1) << 12;
    return result;
}

std::string toString(const Instruction& instruction) {
    switch (instruction.opcode()) {
    case Opcode::Jump: return fmt::format("#{}", instruction.distance());
    case Opcode::BackJump: return fmt::format("\\#{}", instruction.distance());
    case Opcode::Halt: return "!";
    default: break;
    }
    std::string text = instruction.test() == Test::Positive   ? "+"
                       : instruction.test() == Test::Negative ? "-"
                                                              : "";
    text += toString(instruction.base());
    if (instruction.isIndexed())
        text += fmt::format("({}:{})", toString(instruction.index().first), instruction.index().width);
    return text + '.' + toString(instruction.method());
}

} // namespace backjump
