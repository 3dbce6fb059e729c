#pragma once

#include "core/analysis/shortest/goal.h"

namespace backjump::analysis {

/// Where a jump leads: to an index of its draft, or out of it by a way, which does not depend on its length.
struct Target {
    bool leaves = true;
    std::uint32_t number = terminating;

    static Target index(std::size_t index) { return {false, static_cast<std::uint32_t>(index)}; }
    static Target out(Way way) { return {true, way}; }
    /// The place that many instructions from the start of a draft of that length.
    static Target at(std::size_t offset, std::size_t length) {
        return offset < length ? index(offset) : out(static_cast<Way>(offset - length + 1));
    }
    auto operator<=>(const Target&) const = default;
};

/// An instruction by what it does, so that those which do the same are one. `!` is a jump out.
struct Action {
    std::optional<Slot> slot; ///< Nothing for a jump
    BitFunction effect = BitFunction::Identity;
    BitFunction skips = BitFunction::Zero;
    Target target;

    static Action jump(Target target) { return {.target = target}; }
    bool isJump() const { return !slot; }
    auto operator<=>(const Action&) const = default;
};

using Draft = std::vector<Action>;

/// The plainest first.
std::vector<Method> methodsOf(SearchedMethods set);

/// The basic instructions that a search may use.
class InstructionSet {
public:
    InstructionSet(const Goal& goal, SearchedMethods methods);

    /// Without those that do no more than `#1` or `#2`.
    const std::vector<Action>& actions() const { return actions_; }
    std::vector<Instruction> spell(const Draft& draft) const;
    /// Nothing if an instruction is not among those searched.
    std::optional<Draft> read(std::span<const Instruction> instructions) const;

private:
    std::vector<Action> actions_;
    std::vector<Instruction> spellings_; ///< The plainest for each action
    std::vector<std::pair<Instruction, Action>> all_;
};

/// The first case from `from` on, wrapping round, that the draft does not meet.
std::optional<std::size_t> failedCase(const Goal& goal, const Draft& draft, std::size_t from = 0);

} // namespace backjump::analysis
