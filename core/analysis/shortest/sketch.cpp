#include "core/analysis/shortest/sketch.h"

#include "core/analysis/common/scramble.h"

namespace backjump::analysis {

Sketch::Sketch(const Goal& goal, Choices choices, std::vector<std::size_t>& hardCases, Effort& effort)
    : goal_(goal), choices_(std::move(choices)), hardCases_(hardCases), effort_(effort),
      solver_(Solver::Use::ManyQuestions, effort), true_(solver_.newVariable()), places_(length()) {
    solver_.add({true_});
    for (std::size_t index = 0; index < length(); ++index)
        places_[index] = placeAt(index);
    for (const std::size_t hard : hardCases)
        addCase(goal.cases[hard]);
}

void Sketch::require(std::vector<Literal> literals) {
    if (std::ranges::count(literals, true_) > 0)
        return;
    std::erase(literals, -true_);
    solver_.add(literals);
}

Literal Sketch::actionIs(std::size_t index, const std::function<bool(const Action&)>& kind) {
    if (index >= length())
        return -true_;
    std::vector<Literal> matching;
    for (std::size_t choice = 0; choice < choices_[index].size(); ++choice) {
        if (kind(choices_[index][choice]))
            matching.push_back(places_[index].chosen[choice]);
    }
    if (matching.empty() || matching.size() == choices_[index].size())
        return matching.empty() ? -true_ : true_;
    if (matching.size() == 1)
        return matching.front();
    const Literal any = solver_.newVariable();
    for (const Literal one : matching)
        require({-one, any});
    for (const Literal other : places_[index].chosen) {
        if (std::ranges::count(matching, other) == 0)
            require({-other, -any});
    }
    matching.push_back(-any);
    require(matching);
    return any;
}

Sketch::Place Sketch::placeAt(std::size_t index) {
    Place& place = places_[index];
    std::size_t farthest = index;
    for (const Action& action : choices_[index]) {
        const Literal chosen = choices_[index].size() == 1 ? true_ : solver_.newVariable();
        for (const Literal other : place.chosen)
            require({-chosen, -other});
        place.chosen.push_back(chosen);
        if (action.isJump())
            farthest = std::max(farthest, action.target.leaves ? length() : action.target.number);
    }
    require(place.chosen);
    place.jumps = actionIs(index, &Action::isJump);
    for (std::size_t over = index + 1; over < farthest; ++over) {
        place.jumpsOver.push_back(actionIs(index, [over](const Action& action) {
            return action.isJump() && (action.target.leaves || action.target.number > over);
        }));
    }
    for (std::size_t slot = 0; slot < goal_.registers.size(); ++slot) {
        const auto with = [&](BitFunction effect) {
            return actionIs(
                index, [&](const Action& action) { return action.slot == slot && action.effect == effect; });
        };
        place.writes.push_back(
            {actionIs(index,
                      [&](const Action& action) {
                          return action.slot == slot && action.effect != BitFunction::Identity;
                      }),
             with(BitFunction::Zero), with(BitFunction::One), with(BitFunction::Complement)});
    }
    return place;
}

void Sketch::addControl(std::size_t index, const Goal::Case& added, const std::vector<Literal>& reached,
                        const std::vector<Literal>& contents) {
    const Place& place = places_[index];
    const auto arrives = [&](Target target) {
        return !target.leaves ? reached[target.number] : target.number == added.way ? true_ : -true_;
    };
    const Literal skips = place.jumps == true_ ? -true_ : solver_.newVariable();
    for (std::size_t choice = 0; choice < place.chosen.size(); ++choice) {
        const Action& action = choices_[index][choice];
        const Literal chosen = place.chosen[choice];
        if (action.isJump()) {
            require({-chosen, -reached[index], arrives(action.target)});
            continue;
        }
        const Literal on = isConstant(action.skips) ? true_ : contents[*action.slot];
        const Literal skipping = valueAt(action.skips, true) ? on : -on;
        require({-chosen, -skipping, skips});
        require({-chosen, skipping, -skips});
    }
    require({-place.jumps, -skips});
    require({-reached[index], place.jumps, skips, arrives(Target::at(index + 1, length()))});
    require({-reached[index], -skips, arrives(Target::at(index + 2, length()))});
    // What is passed over must not count as reached, or its writes would.
    if (index + 1 < length())
        require({-reached[index], -skips, -reached[index + 1]});
    for (std::size_t distance = 1; distance <= place.jumpsOver.size(); ++distance)
        require({-reached[index], -place.jumpsOver[distance - 1], -reached[index + distance]});
}

Literal Sketch::contentAfter(const Writes& writes, Literal reached, Literal before) {
    if (writes.any == -true_)
        return before;
    const Literal after = solver_.newVariable();
    require({-reached, -writes.zero, -after});
    require({-reached, -writes.one, after});
    for (const int sign : {1, -1}) {
        require({-reached, -writes.complement, sign * before, sign * after});
        require({reached, sign * before, -sign * after});
        require({sign == 1 ? writes.one : writes.zero, writes.complement, sign * before, -sign * after});
    }
    return after;
}

void Sketch::addCase(const Goal::Case& added) {
    const std::size_t slots = goal_.registers.size();
    std::vector<Literal> reached(length(), true_);
    for (std::size_t index = 1; index < length(); ++index)
        reached[index] = solver_.newVariable();
    std::vector<Literal> contents(slots);
    for (std::size_t slot = 0; slot < slots; ++slot)
        contents[slot] = added.start & maskOf(slot) ? true_ : -true_;

    for (std::size_t index = 0; index < length(); ++index) {
        addControl(index, added, reached, contents);
        for (std::size_t slot = 0; slot < slots; ++slot)
            contents[slot] = contentAfter(places_[index].writes[slot], reached[index], contents[slot]);
    }
    std::vector<Literal> ends;
    for (const Contents end : added.ends) {
        ends.push_back(added.ends.size() == 1 ? true_ : solver_.newVariable());
        for (std::size_t slot = 0; slot < slots; ++slot) {
            if (goal_.observed & maskOf(slot))
                require({-ends.back(), end & maskOf(slot) ? contents[slot] : -contents[slot]});
        }
    }
    require(ends);
}

Satisfiable Sketch::solve(int mostConflicts) {
    for (;;) {
        if (const Satisfiable answer = solver_.solve({}, mostConflicts); answer != Satisfiable::Yes)
            return answer;
        draft_.clear();
        for (std::size_t index = 0; index < length(); ++index) {
            const auto& chosen = places_[index].chosen;
            draft_.push_back(choices_[index][std::ranges::find_if(
                                                 chosen, [&](Literal each) { return solver_.isTrue(each); }) -
                                             chosen.begin()]);
        }
        effort_.spend(goal_.cases.size());
        // Cases from all over the table rule out more than neighbours do.
        const auto failed = failedCase(goal_, draft_, scramble(hardCases_.size(), 0) % goal_.cases.size());
        if (!failed)
            return Satisfiable::Yes;
        hardCases_.push_back(*failed);
        addCase(goal_.cases[*failed]);
    }
}

} // namespace backjump::analysis
