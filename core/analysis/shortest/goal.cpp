#include "core/analysis/shortest/goal.h"

#include <set>

namespace backjump::analysis {

Contents Goal::slotsIn(Bank bank) const {
    Contents slots = 0;
    for (std::size_t slot = 0; slot < registers.size(); ++slot)
        slots |= registers[slot].bank == bank ? maskOf(slot) : Contents{0};
    return slots;
}

const Goal::Case& Goal::caseOf(Contents start) const {
    return *std::ranges::lower_bound(cases, start, {}, &Case::start);
}

bool Goal::accepts(const Case& tried, Way way, Contents end) const {
    return way == tried.way && std::ranges::binary_search(tried.ends, static_cast<Contents>(end & observed));
}

std::vector<Way> Goal::ways() const {
    std::set<Way> found;
    for (const Case& each : cases)
        found.insert(each.way);
    return {found.begin(), found.end()};
}

bool Goal::isSymmetricIn(Slot first, Slot second) const {
    const auto both = static_cast<Contents>(maskOf(first) | maskOf(second));
    const auto exchanged = [both](Contents contents) {
        return static_cast<Contents>((contents & both) == 0 || (contents & both) == both ? contents
                                                                                         : contents ^ both);
    };
    if (registers[first].bank != registers[second].bank || exchanged(varied) != varied ||
        exchanged(observed) != observed)
        return false;
    return std::ranges::all_of(cases, [&](const Case& each) {
        if ((each.start & deciding) != each.start)
            return true; // It asks the same as an earlier case.
        const Case& mirror = caseOf(exchanged(each.start));
        return std::ranges::all_of(each.ends,
                                   [&](Contents end) { return accepts(mirror, each.way, exchanged(end)); });
    });
}

} // namespace backjump::analysis
