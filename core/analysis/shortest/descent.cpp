#include "core/analysis/shortest/descent.h"

#include "core/analysis/common/scramble.h"

#include <set>

namespace backjump::analysis {

Descent::Descent(const Goal& goal, const InstructionSet& instructionSet, Draft start, Effort& effort)
    : goal_(goal), effort_(effort), best_(start), current_(std::move(start)) {
    // Writing to a register that has to end as it began seldom pays.
    auto unchanged = goal.observed;
    for (const Goal::Case& each : goal.cases)
        unchanged &= static_cast<Contents>(~(each.start ^ each.ends.back()));
    std::ranges::copy_if(instructionSet.actions(), std::back_inserter(actions_), [&](const Action& action) {
        return action.effect == BitFunction::Identity || (unchanged & maskOf(*action.slot)) == 0;
    });
}

Sketch::Choices Descent::choicesAround(std::size_t first, std::size_t width, std::size_t free) const {
    constexpr std::size_t nearbyTargets = 8;
    const std::size_t length = current_.size() - width + free;
    const auto moved = [&](Target target) {
        return target.leaves || target.number < first
                   ? target
                   : Target::at(target.number < first + width ? first : target.number - width + free, length);
    };
    std::set<Target> targets;
    for (const Way way : goal_.ways())
        targets.insert(Target::out(way));
    for (std::size_t index = first; index < std::min(length, first + free + nearbyTargets); ++index)
        targets.insert(Target::index(index));
    for (const Action& action : std::span(current_).subspan(first, width)) {
        if (action.isJump())
            targets.insert(moved(action.target));
    }
    const auto jumpsFrom = [&](std::size_t index, std::vector<Action> choices) {
        for (const Target target : targets) {
            if (target.leaves || target.number > index)
                choices.push_back(Action::jump(target));
        }
        return choices;
    };

    Sketch::Choices choices;
    for (std::size_t index = 0; index < length; ++index) {
        if (index >= first && index < first + free) {
            choices.push_back(jumpsFrom(index, actions_));
            continue;
        }
        const Action& kept = current_[index < first ? index : index - free + width];
        const bool entersStretch = kept.isJump() && !kept.target.leaves && kept.target.number >= first &&
                                   kept.target.number < first + width;
        choices.push_back(entersStretch
                              ? jumpsFrom(index, {})
                              : std::vector{kept.isJump() ? Action::jump(moved(kept.target)) : kept});
    }
    return choices;
}

void Descent::advance() {
    constexpr int conflictsForATry = 3000;
    constexpr std::size_t widestStretch = 10;
    ++tries_;
    const auto drawn = [&](std::uint64_t which, std::size_t count) {
        return static_cast<std::size_t>(scramble(tries_, which) % count);
    };
    const std::size_t length = current_.size();
    // Narrow stretches are quick, so they come first.
    const std::size_t widest = std::min(widestStretch, 5 + 4 * triesInVain_ / length);
    const std::size_t width = std::min(length, 2 + drawn(0, widest - 1));
    // Drawn as if the stretch could hang over either end, so that the ends get their turn.
    const std::size_t first = std::clamp(drawn(1, length + width - 1), width - 1, length - 1) - (width - 1);
    const bool wanders = triesInVain_ > length && drawn(2, 2) == 0;
    const std::size_t free = wanders ? width : width - 1;
    ++triesInVain_;
    effort_.spend(length);
    if (length - width + free == 0)
        return;

    Sketch::Choices choices = choicesAround(first, width, free);
    // The solver leans towards the order of the choices, and would keep coming back to the same draft.
    for (std::uint64_t count = 3; std::vector<Action> & actions : choices) {
        for (std::size_t i = 1; i < actions.size(); ++i)
            std::swap(actions[i], actions[drawn(count++, i + 1)]);
    }
    try {
        std::vector<std::size_t> hardCases;
        Sketch sketch(goal_, std::move(choices), hardCases, effort_);
        if (sketch.solve(conflictsForATry) != Satisfiable::Yes)
            return;
        current_ = sketch.draft();
    } catch (const EffortSpent& spent) {
        if (spent.resource == EffortSpent::Resource::Time)
            throw;
        return; // Another stretch may need less memory.
    }
    if (!wanders) {
        best_ = current_;
        triesInVain_ = 0;
    }
}

} // namespace backjump::analysis
