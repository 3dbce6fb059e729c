#include "core/sequence/instruction.h"

#include <fmt/format.h>

namespace backjump {

Instruction Instruction::basic(Test test, Opcode opcode, Register base, std::optional<RegisterRange> index) {
    Instruction result(opcode, base.number);
    result.fields_ |= static_cast<std::uint32_t>(test) << 3 | static_cast<std::uint32_t>(base.bank) << 5;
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
    const Opcode opcode = instruction.opcode();
    return text + (opcode == Opcode::Get ? ".get" : opcode == Opcode::Set0 ? ".set:0" : ".set:1");
}

} // namespace backjump
