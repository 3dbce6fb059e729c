#include "core/analysis/symbolic/guards.h"

namespace backjump::analysis {

Guards::Guards(Aig& aig)
    : aig_(aig), memory_(aig.effort()), entries_{{.condition = oneWire, .wire = oneWire}} {}

Guards::Guard Guards::addChild(Guard parent, const SmallFunction& condition) {
    if (spare_.empty()) {
        // There are never many more paths than guards, so this stands for them too.
        constexpr std::size_t bytesPerGuardAndPath = 320;
        memory_.resize(entries_.size() * bytesPerGuardAndPath);
        spare_.push_back(static_cast<Guard>(entries_.size()));
        entries_.emplace_back();
    }
    const Guard child = spare_.back();
    spare_.pop_back();
    entries_[child] = {condition, parent, entries_[parent].depth + 1};
    ++entries_[parent].holders;
    return child;
}

void Guards::release(Guard guard) {
    for (; --entries_[guard].holders == 0 && guard != 0; guard = entries_[guard].parent)
        spare_.push_back(guard);
}

std::array<Guards::Guard, 2> Guards::split(Guard guard, Wire wire) {
    const std::array children{addChild(guard, wire ^ 1), addChild(guard, wire)};
    release(guard);
    return children;
}

Guards::Merged Guards::merge(Guard first, Guard second) {
    std::array ancestors{first, second};
    std::array<SmallFunction, 2> below{oneWire, oneWire};
    while (ancestors[0] != ancestors[1]) {
        aig_.effort().spend();
        const std::size_t side = entries_[ancestors[0]].depth >= entries_[ancestors[1]].depth ? 0 : 1;
        Entry& entry = entries_[ancestors[side]];
        below[side] = SmallFunction::choose(aig_, entry.condition, below[side], zeroWire);
        entry.isWhole = false;
        ancestors[side] = entry.parent;
    }
    const Guard common = ancestors[0];
    ++entries_[common].holders;
    release(first);
    release(second);
    // The last path under a guard has all its starts, which needs no logic to see.
    if (entries_[common].holders == 1 && entries_[common].isWhole)
        return {common, below[0], true};
    const Guard merged = addChild(common, SmallFunction::choose(aig_, below[0], oneWire, below[1]));
    release(common);
    return {merged, below[0]};
}

Wire Guards::wireOf(Guard guard) {
    std::vector<Guard> chain;
    for (Guard link = guard; entries_[link].wire == unbuilt; link = entries_[link].parent)
        chain.push_back(link);
    for (; !chain.empty(); chain.pop_back()) {
        Entry& entry = entries_[chain.back()];
        entry.wire = aig_.both(entries_[entry.parent].wire, entry.condition.build(aig_));
    }
    return entries_[guard].wire;
}

Wire Guards::simplify(Wire wire, Guard guard) {
    constexpr int testsRemembered = 4;
    for (int seen = 0; seen < testsRemembered && guard != 0 && wire > oneWire;
         ++seen, guard = entries_[guard].parent) {
        const Wire known = entries_[guard].condition.wire().value_or(oneWire);
        // Not to a constant: in a squarer, one column of each row would then be an adder of another kind.
        if (const Wire simpler = known > oneWire ? aig_.given(wire, known) : wire; simpler > oneWire)
            wire = simpler;
    }
    return wire;
}

} // namespace backjump::analysis
