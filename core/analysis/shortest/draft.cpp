#include "core/analysis/shortest/draft.h"

namespace backjump::analysis {
namespace {

bool isIdle(const Action& action) {
    return action.effect == BitFunction::Identity && isConstant(action.skips);
}

} // namespace

std::vector<Method> methodsOf(SearchedMethods set) {
    std::vector<Method> chosen{methods::get, methods::set0, methods::set1};
    if (set != SearchedMethods::GetAndSet)
        chosen.push_back(methods::com);
    for (unsigned number = 0; number < Method::count && set == SearchedMethods::All; ++number) {
        if (std::ranges::count(chosen, Method::numbered(number)) == 0)
            chosen.push_back(Method::numbered(number));
    }
    return chosen;
}

InstructionSet::InstructionSet(const Goal& goal, SearchedMethods methods) {
    for (std::size_t slot = 0; slot < goal.registers.size(); ++slot) {
        for (const Method method : methodsOf(methods)) {
            if (!allows(goal.registers[slot].bank, method))
                continue;
            for (const Test test : {Test::None, Test::Positive, Test::Negative}) {
                const Instruction instruction = Instruction::basic(test, method, goal.registers[slot]);
                const Action action{static_cast<Slot>(slot), method.effect,
                                    functionWith(instruction.skipsOn(method.replyTo(false)),
                                                 instruction.skipsOn(method.replyTo(true)))};
                all_.emplace_back(instruction, action);
                if (!isIdle(action) && std::ranges::count(actions_, action) == 0) {
                    actions_.push_back(action);
                    spellings_.push_back(instruction);
                }
            }
        }
    }
}

std::vector<Instruction> InstructionSet::spell(const Draft& draft) const {
    std::vector<Instruction> instructions;
    for (const Action& action : draft) {
        const auto here = static_cast<std::uint32_t>(instructions.size());
        const auto after = static_cast<std::uint32_t>(draft.size()) - 1 - here;
        if (!action.isJump())
            instructions.push_back(spellings_.at(std::ranges::find(actions_, action) - actions_.begin()));
        else if (action.target == Target::out(terminating))
            instructions.push_back(Instruction::halt());
        else
            instructions.push_back(Instruction::jump(action.target.leaves ? after + action.target.number
                                                                          : action.target.number - here));
    }
    return instructions;
}

std::optional<Draft> InstructionSet::read(std::span<const Instruction> instructions) const {
    Draft draft;
    for (const Instruction& instruction : instructions) {
        const auto jumpBy = [&](std::size_t distance) {
            return Action::jump(Target::at(draft.size() + distance, instructions.size()));
        };
        const auto known = std::ranges::find(all_, instruction, &std::pair<Instruction, Action>::first);
        if (instruction.opcode() == Opcode::Halt)
            draft.push_back(Action::jump(Target::out(terminating)));
        else if (instruction.opcode() == Opcode::Jump && instruction.distance() > 0)
            draft.push_back(jumpBy(instruction.distance()));
        else if (known == all_.end())
            return std::nullopt;
        else
            draft.push_back(isIdle(known->second) ? jumpBy(known->second.skips == BitFunction::One ? 2 : 1)
                                                  : known->second);
    }
    return draft;
}

std::optional<std::size_t> failedCase(const Goal& goal, const Draft& draft, std::size_t from) {
    for (std::size_t tried = 0; tried < goal.cases.size(); ++tried) {
        const std::size_t index = (from + tried) % goal.cases.size();
        Contents contents = goal.cases[index].start;
        Target next = Target::at(0, draft.size());
        while (!next.leaves) {
            const Action& action = draft[next.number];
            if (action.isJump()) {
                next = action.target;
                continue;
            }
            const bool content = (contents & maskOf(*action.slot)) != 0;
            if (valueAt(action.effect, content) != content)
                contents ^= maskOf(*action.slot);
            next = Target::at(next.number + (valueAt(action.skips, content) ? 2 : 1), draft.size());
        }
        if (!goal.accepts(goal.cases[index], next.number, contents))
            return index;
    }
    return std::nullopt;
}

} // namespace backjump::analysis
