#include "ui/panels/sequence/instruction_look.h"

#include "ui/painting/text.h"

namespace backjump::ui {

std::optional<Position> landingOf(const Program& program, Position position) {
    const std::int64_t target = program.at(position).successor(position);
    return !program.at(position).isJump() || target < 1 || target > program.length() || target == position
               ? std::nullopt
               : std::optional(static_cast<Position>(target));
}

QString noteOn(const Program& program, Position position) {
    const Instruction& instruction = program.at(position);
    if (instruction.isJump()) {
        const auto target = landingOf(program, position);
        if (!target)
            return "inaction";
        const std::span<const CodeLabel> labels = program.labelsAt(*target);
        return "to " + (labels.empty() ? QString::number(*target) : qs(labels.front().name));
    }
    const Word* word = instruction.isBasic() ? program.wordHolding(instruction.base()) : nullptr;
    return word && word->declared ? qs(program.describeOperand(instruction)) : QString();
}

QColor colourOf(const Instruction& instruction, const Colours& colours) {
    return instruction.opcode() == Opcode::BackJump ? colours.loop
           : instruction.isJump()                   ? colours.accent
                                                    : colours.text;
}

} // namespace backjump::ui
