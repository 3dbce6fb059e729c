#include "core/analysis/shortest/needs.h"

namespace backjump::analysis {
namespace {

bool mustBecome(const Goal& goal, Contents mask, bool bit) {
    const Contents wanted = bit ? mask : Contents{0};
    return (goal.observed & mask) != 0 && std::ranges::any_of(goal.cases, [&](const Goal::Case& each) {
               return (each.start & mask) != wanted &&
                      std::ranges::all_of(each.ends, [&](Contents end) { return (end & mask) == wanted; });
           });
}

/// Whether the content matters for more than staying as it is, or being overwritten.
bool mustBeRead(const Goal& goal, Contents mask) {
    return (goal.varied & mask) != 0 && std::ranges::any_of(goal.cases, [&](const Goal::Case& with0) {
               const Goal::Case& with1 = goal.caseOf(with0.start | mask);
               return std::ranges::none_of(with0.ends, [&](Contents end) {
                   return goal.accepts(with1, with0.way, end) || goal.accepts(with1, with0.way, end | mask);
               });
           });
}

} // namespace

std::vector<Need> needsOf(const Goal& goal, const InstructionSet& instructionSet) {
    std::vector<Need> needs;
    for (std::size_t slot = 0; slot < goal.registers.size(); ++slot) {
        Need any;
        std::map<BitFunction, Need> byEffect;
        bool hasComplement = false;
        for (const Action& action : instructionSet.actions()) {
            if (action.slot != slot)
                continue;
            any.push_back(action);
            byEffect[action.effect].push_back(action);
            hasComplement = hasComplement || action.effect == BitFunction::Complement;
        }
        std::vector<Need> own;
        if (mustBeRead(goal, maskOf(slot)))
            own.push_back(byEffect[BitFunction::Identity]);
        for (const bool bit : {false, true}) {
            if (mustBecome(goal, maskOf(slot), bit))
                own.push_back(byEffect[functionWith(bit, bit)]);
        }
        // One `com` can read, set and clear.
        if (hasComplement && !own.empty())
            own = {any};
        needs.insert(needs.end(), own.begin(), own.end());
    }
    if (goal.ways().front() == terminating)
        needs.push_back({Action::jump(Target::out(terminating))});
    return needs;
}

void requireNeeds(Sketch& sketch, const std::vector<Need>& needs) {
    // An instruction is spare unless it is the first to meet a need.
    std::vector<std::vector<Literal>> firsts(sketch.length());
    for (const Need& need : needs) {
        std::vector<Literal> firstAt;
        for (std::size_t index = 0; index < sketch.length(); ++index) {
            const Literal meets = sketch.actionIs(
                index, [&](const Action& action) { return std::ranges::count(need, action) > 0; });
            const Literal first = sketch.newVariable();
            std::vector<Literal> whenMet = firstAt;
            whenMet.insert(whenMet.end(), {first, -meets});
            sketch.require(whenMet);
            sketch.require({-first, meets});
            for (const Literal earlier : firstAt)
                sketch.require({-first, -earlier});
            firstAt.push_back(first);
            firsts[index].push_back(first);
        }
        sketch.require(firstAt);
    }
    // moreThan[k] holds if more than k so far are spare.
    const std::size_t mostSpare = sketch.length() - needs.size();
    std::vector<Literal> moreThan;
    for (std::vector<Literal>& first : firsts) {
        const Literal spare = sketch.newVariable();
        for (const Literal each : first)
            sketch.require({-each, -spare});
        first.push_back(spare);
        sketch.require(first);
        std::vector<Literal> next(std::min(moreThan.size(), mostSpare) + 1);
        for (std::size_t count = 0; count < next.size(); ++count) {
            next[count] = sketch.newVariable();
            sketch.require({-spare, count == 0 ? -spare : -moreThan[count - 1], next[count]});
            if (count < moreThan.size())
                sketch.require({-moreThan[count], next[count]});
        }
        if (next.size() > mostSpare)
            sketch.require({-next.back()});
        moreThan = std::move(next);
    }
}

} // namespace backjump::analysis
