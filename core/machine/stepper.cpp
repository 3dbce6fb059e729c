#include "core/machine/stepper.h"

namespace backjump {

std::uint32_t indexValue(const Program& program, const MachineState& state, const Instruction& instruction) {
    const RegisterRange index = instruction.index();
    std::uint32_t value = 0;
    for (std::uint32_t bit = 0; bit < index.width; ++bit)
        value |= std::uint32_t{state.values[program.cell(index.bit(bit))]} << bit;
    return value;
}

Register targetOf(const Program& program, const MachineState& state, const Instruction& instruction) {
    return instruction.reach().bit(indexValue(program, state, instruction));
}

Status statusAfter(const Program& program, Position position, std::int64_t successor) {
    if (successor > position)
        return successor > program.length() ? Status::PastTheEnd : Status::Running;
    if (successor == position)
        return program.at(position).opcode() == Opcode::Halt ? Status::Terminated : Status::ZeroJump;
    if (successor < 1)
        return Status::BeforeTheStart;
    return program.loops()[*program.loopOfJump(position)].jumpsOnly ? Status::JumpCycle : Status::Running;
}

Effect step(const Program& program, MachineState& state) {
    const Instruction& instruction = program.at(state.position);
    Effect effect;
    bool content = false;
    if (instruction.isBasic()) {
        const Cell cell = program.cell(targetOf(program, state, instruction));
        content = state.values[cell] != 0;
        const Method method = instruction.method();
        const bool after = method.contentAfter(content);
        const Effect::Kind kind = method.writes()  ? Effect::Kind::Write
                                  : method.reads() ? Effect::Kind::Read
                                                   : Effect::Kind::None;
        effect = {kind, cell, after != content, method.reads(), after};
        if (method.writes()) {
            state.values[cell] = after;
            state.written[cell] = 1;
            state.lastWritten = cell;
        }
    }
    const std::int64_t successor = instruction.successor(state.position, content);
    ++state.steps;
    state.previous = state.position;
    state.status = statusAfter(program, state.position, successor);
    if (state.running())
        state.position = static_cast<Position>(successor);
    return effect;
}

void stepUntil(const Program& program, MachineState& state, std::uint64_t limit) {
    while (state.running() && state.steps < limit)
        step(program, state);
}

} // namespace backjump
