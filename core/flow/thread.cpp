#include "core/flow/thread.h"

#include "core/machine/stepper.h"

namespace backjump {

Destination JumpFollower::from(std::int64_t position) {
    constexpr std::size_t longChain = 16;
    Destination result;
    for (chain_.clear(); position >= 1 && position <= program_.length();) {
        const auto here = static_cast<Position>(position);
        const Instruction& instruction = program_.at(here);
        if (!instruction.isJump()) {
            result = {instruction.isBasic() ? Destination::Kind::Basic : Destination::Kind::Terminated, here};
            break;
        }
        if (const auto known = known_.find(here); known != known_.end()) {
            result = known->second;
            break;
        }
        position = instruction.successor(here);
        if (statusAfter(program_, here, position) != Status::Running)
            break;
        chain_.push_back(here);
    }
    for (std::size_t i = chain_.size(); i-- > 0;) {
        if (!result.loop && program_.at(chain_[i]).opcode() == Opcode::BackJump)
            result.loop = program_.loopOfJump(chain_[i]);
        if (chain_.size() >= longChain && i % longChain == 0)
            known_[chain_[i]] = result;
    }
    return result;
}

bool branches(const Instruction& instruction) {
    return instruction.successor(1, false) != instruction.successor(1, true);
}

std::optional<Thread> threadOf(const Program& program) {
    JumpFollower follower(program);
    Thread thread{follower.from(1)};
    std::vector<bool> seen(program.length() + 1);
    const auto meet = [&](const Destination& destination) {
        if (destination.kind == Destination::Kind::Basic && !seen[destination.position]) {
            seen[destination.position] = true;
            thread.nodes.push_back({destination.position});
        }
    };
    meet(thread.start);
    for (std::size_t i = 0; i < thread.nodes.size(); ++i) {
        if (thread.nodes.size() > mostThreadNodes)
            return std::nullopt;
        const Position position = thread.nodes[i].position;
        const Instruction& instruction = program.at(position);
        for (const bool content : {false, true}) {
            const Destination next = follower.from(instruction.successor(position, content));
            thread.nodes[i].next[instruction.method().replyTo(content) ? 1 : 0] = next;
            meet(next);
        }
    }
    std::ranges::sort(thread.nodes, {}, &Thread::Node::position);
    return thread;
}

std::string captionOf(const Program& program, const Instruction& instruction) {
    const std::string name = program.describeOperand(instruction);
    const auto applied = [&](BitFunction function) -> std::string {
        if (isConstant(function))
            return valueAt(function, false) ? "1" : "0";
        return function == BitFunction::Identity ? name : "¬" + name;
    };
    const Method method = instruction.method();
    const std::string write = name + " ← " + applied(method.effect);
    if (branches(instruction))
        return applied(method.reply) + " ?" + (method.writes() ? " then " + write : "");
    return method.writes() ? write : method == methods::get ? "read " + name : name + "." + toString(method);
}

} // namespace backjump
