#include "core/flow/thread.h"

#include "core/machine/stepper.h"
#include "core/sequence/jump_chain.h"

namespace backjump {

Destination JumpFollower::from(std::int64_t position) {
    constexpr std::size_t longChain = 16;
    chain_.clear();
    position = followJumps(program_, position, [this](Position jump) {
        if (known_.contains(jump) ||
            statusAfter(program_, jump, program_.at(jump).successor(jump)) != Status::Running)
            return false;
        chain_.push_back(jump);
        return true;
    });
    Destination result;
    if (const auto here = static_cast<Position>(position); position >= 1 && position <= program_.length()) {
        if (!program_.at(here).isJump())
            result = {program_.at(here).isBasic() ? Destination::Kind::Basic : Destination::Kind::Terminated,
                      here};
        else if (const auto known = known_.find(here); known != known_.end())
            result = known->second;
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
