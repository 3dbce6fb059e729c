#include "core/analysis/shortest/ascent.h"

namespace backjump::analysis {
namespace {

Sketch::Choices everyChoice(const Goal& goal, const InstructionSet& instructionSet, std::size_t length) {
    Sketch::Choices choices(length, instructionSet.actions());
    const std::vector<Way> ways = goal.ways();
    for (std::size_t index = 0; index < length; ++index) {
        // No #1: it can be taken out, once a test that skips it has been made plain.
        for (std::size_t target = index + 2; target < length; ++target)
            choices[index].push_back(Action::jump(Target::index(target)));
        for (const Way way : ways) {
            if (Target::out(way) != Target::at(index + 1, length))
                choices[index].push_back(Action::jump(Target::out(way)));
        }
    }
    return choices;
}

/// Since no shorter draft meets the goal, one of this length has nothing that could be taken out.
void leaveOutWaste(Sketch& sketch) {
    const std::size_t length = sketch.length();
    const auto maySkip = [](const Action& action) {
        return !action.isJump() && action.skips != BitFunction::Zero;
    };
    const auto mayGoOn = [](const Action& action) {
        return !action.isJump() && action.skips != BitFunction::One;
    };
    const auto jumpsTo = [&](std::size_t from, Target target) {
        return sketch.actionIs(from, [&](const Action& action) { return action == Action::jump(target); });
    };
    for (std::size_t index = 1; index < length; ++index) {
        const Literal jumps = sketch.actionIs(index, &Action::isJump);
        std::vector<Literal> waysIn{sketch.actionIs(index - 1, mayGoOn)};
        if (index >= 2)
            waysIn.push_back(sketch.actionIs(index - 2, maySkip));
        for (std::size_t from = 0; from + 2 <= index; ++from) {
            waysIn.push_back(jumpsTo(from, Target::index(index)));
            // A jump to a jump can go there directly.
            sketch.require({-waysIn.back(), -jumps});
        }
        // What nothing leads to can be taken out.
        sketch.require(waysIn);
    }
}

/// Of registers that the goal treats alike, the lower is named first.
void orderAlikeRegisters(Sketch& sketch, const Goal& goal) {
    const auto slots = static_cast<Slot>(goal.registers.size());
    for (Slot later = 1; later < slots; ++later) {
        Slot earlier = later;
        while (earlier > 0 && !goal.isSymmetricIn(earlier - 1, later))
            --earlier;
        if (earlier-- == 0)
            continue;
        std::vector<Literal> namedBefore;
        for (std::size_t index = 0; index < sketch.length(); ++index) {
            std::vector<Literal> clause = namedBefore;
            clause.push_back(
                -sketch.actionIs(index, [&](const Action& action) { return action.slot == later; }));
            sketch.require(clause);
            namedBefore.push_back(
                sketch.actionIs(index, [&](const Action& action) { return action.slot == earlier; }));
        }
    }
}

} // namespace

void Ascent::advance() {
    constexpr int conflictsAtATime = 2000;
    if (bound_ == 0) {
        if (!failedCase(goal_, {}))
            found_.emplace();
        else
            bound_ = 1;
        return;
    }
    if (!sketch_) {
        sketch_.emplace(goal_, everyChoice(goal_, instructionSet_, bound_), hardCases_, effort_);
        requireNeeds(*sketch_, needs_);
        leaveOutWaste(*sketch_);
        orderAlikeRegisters(*sketch_, goal_);
    }
    const Satisfiable answer = sketch_->solve(conflictsAtATime);
    if (answer == Satisfiable::Yes) {
        found_ = sketch_->draft();
    } else if (answer == Satisfiable::No) {
        sketch_.reset();
        ++bound_;
    }
}

} // namespace backjump::analysis
