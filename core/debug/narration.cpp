#include "core/debug/narration.h"

#include <fmt/format.h>

namespace backjump {
namespace {

/// "position 5", or the instruction and its line.
std::string nameTarget(const Program& program, Position position, Places places) {
    return lineOf(program, position, places)
               ? "`" + spell(program, position) + "` " + atPlace(program, position, places)
               : fmt::format("position {}", position);
}

std::string whyInaction(const Program& program, Position position, Status status, Places places) {
    const bool inLines = lineOf(program, position, places).has_value();
    const std::string what = "`" + (inLines ? spell(program, position) : toString(program.at(position))) +
                             "` " + atPlace(program, position, places);
    switch (status) {
    case Status::ZeroJump: return what + " is a jump that goes nowhere";
    case Status::PastTheEnd:
        return what + " leads past the end of the sequence" +
               (inLines && !program.at(position).isJump() ? ", where a `!` is missing" : "");
    case Status::BeforeTheStart: return what + " leads to before the start of the sequence";
    default: return what + " is one of several jumps that only lead to each other";
    }
}

std::string explainJump(const Program& program, Position position, Places places) {
    const Instruction& jump = program.at(position);
    const std::string target = nameTarget(program, static_cast<Position>(jump.successor(position)), places);
    if (jump.opcode() == Opcode::BackJump)
        return fmt::format("jump back {}, to {}. That starts another pass of the loop",
                           countOf(jump.distance(), "instruction"), target);
    if (jump.distance() == 1)
        return fmt::format("jump forward 1, to {}. That is simply the next instruction", target);
    return fmt::format("jump forward {}, to {}. That skips {}", jump.distance(), target,
                       countOf(jump.distance() - 1, "instruction"));
}

std::string explainBasic(const Program& program, const MachineState& state) {
    const Instruction& instruction = program.at(state.position);
    const Register target = targetOf(program, state, instruction);
    const Cell cell = program.cell(target);
    std::string name = program.describe(target);
    if (instruction.isIndexed())
        name += fmt::format(" ({})", explainIndex(program, state, instruction));

    const Method method = instruction.method();
    const bool content = state.values[cell] != 0;
    const bool reply = method.replyTo(content);
    const std::string held = fmt::format("{}, which is {:d}{}", name, content,
                                         state.written[cell] != 0 ? "" : " as nothing has written it");
    const bool after = method.contentAfter(content);
    std::string action =
        method.effect == BitFunction::Complement ? fmt::format("invert {}, to {:d}", held, after)
        : method.reads() && method.writes()      ? fmt::format("read {}, and set it to {:d}", held, after)
        : method.reads()                         ? "read " + held
        : method.writes()                        ? fmt::format("set {} to {:d}", name, after)
                                                 : fmt::format("leave {} as it is", name);
    if (instruction.test() == Test::None)
        return action;
    const std::string outcome = fmt::format("this `{}` test {} the next instruction",
                                            instruction.test() == Test::Positive ? '+' : '-',
                                            instruction.skipsOn(reply) ? "skips" : "does not skip");
    if (method == methods::get)
        return fmt::format("{}. So {}", action, outcome);
    constexpr std::array replies{"always replies 0", "replies the opposite of the old bit",
                                 "replies the old bit", "always replies 1"};
    return fmt::format("{}. `{}` {}{}, so {}", action, toString(method),
                       replies[static_cast<std::size_t>(method.reply)],
                       isConstant(method.reply) ? "" : fmt::format(", here {:d}", reply), outcome);
}

} // namespace

std::string explainIndex(const Program& program, const MachineState& state, const Instruction& instruction) {
    return fmt::format("base {} + index {} = {}", instruction.base().number,
                       indexValue(program, state, instruction),
                       toString(targetOf(program, state, instruction)));
}

std::string explainNext(const Program& program, const MachineState& state) {
    return explainNext(program, state, Places::Positions);
}

std::string explainNext(const Program& program, const MachineState& state, Places places) {
    const Instruction& instruction = program.at(state.position);
    if (instruction.opcode() == Opcode::Halt)
        return "Next: terminate. The output registers then hold the result.";
    const bool content =
        instruction.isBasic() && state.values[program.cell(targetOf(program, state, instruction))] != 0;
    const Status after = statusAfter(program, state.position, instruction.successor(state.position, content));
    if (instruction.isBasic())
        return fmt::format("Next: {}{}.", explainBasic(program, state),
                           after == Status::Running
                               ? ""
                               : ". There is no instruction to go to, so the run gets stuck (inaction)");
    if (after != Status::Running)
        return fmt::format("Next: the run gets stuck (inaction), because {}.",
                           whyInaction(program, state.position, after, places));
    return fmt::format("Next: {}.", explainJump(program, state.position, places));
}

std::string explainEnd(const Program& program, const MachineState& state, const RunEnd& end) {
    return explainEnd(program, state, end, Places::Positions);
}

std::string explainEnd(const Program& program, const MachineState& state, const RunEnd& end, Places places) {
    const std::string steps = countOf(end.step, "step");
    switch (end.outcome) {
    case Outcome::Terminated: return fmt::format("Terminated after {}.", steps);
    case Outcome::Inaction:
        return fmt::format("The run got stuck (inaction) after {}: {}.", steps,
                           whyInaction(program, state.position, state.status, places));
    case Outcome::Diverges:
        return fmt::format(
            "The run never ends: at step {} everything is as it was at step {}, so the same {} for ever.",
            grouped(end.step), grouped(end.cycleStart()),
            countOf(end.period, "step repeats", "steps repeat"));
    case Outcome::Limit:
        return fmt::format("Stopped at the limit of {}. It is not known whether the run would end.", steps);
    case Outcome::Paused: break;
    }
    return fmt::format("Paused after {}, before {}.", steps, nameTarget(program, state.position, places));
}

std::string explainExpectation(const ExpectResult& result) {
    return fmt::format("`expect {}` {}{}{}.", result.text, result.holds ? "holds" : "fails",
                       result.remark.empty() ? "" : ": ", result.remark);
}

std::string explainUnwrittenRead(const Program& program, const UnwrittenRead& read) {
    return fmt::format(
        "step {} reads {} before anything has written it, so the run relies on that register starting at 0",
        read.steps + 1, program.describe(program.registerAt(read.cell)));
}

} // namespace backjump
