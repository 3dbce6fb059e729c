#include "core/analysis/algorithm/counter_choice.h"

#include <map>

namespace backjump::analysis {
namespace {

/// Returns whether that changed any.
bool assignFlags(AuxFlags& flags, const RegisterRange& range, bool value, WorkBudget& budget) {
    if (range.first.bank != Bank::Aux || range.width == 0)
        return false;
    budget.spend(range.width / 16);
    const auto first = flags.begin() + (range.first.number - 1);
    const bool changes = std::find(first, first + range.width, !value) != first + range.width;
    std::fill_n(first, range.width, value);
    return changes;
}

struct CounterCandidates {
    AuxFlags flags;
    std::vector<Instruction> indexedActions;
};

CounterCandidates candidatesIn(const ObservedThread& thread, WorkBudget& budget) {
    CounterCandidates result{AuxFlags(thread.graph.auxCount)};
    for (const ThreadGraph::Node& node : thread.graph.actions()) {
        budget.spend();
        if (node.action.reads())
            assignFlags(result.flags, node.action.reach(), true, budget);
        if (node.action.isIndexed()) {
            assignFlags(result.flags, node.action.index(), true, budget);
            result.indexedActions.push_back(node.action);
        }
    }
    for (Cell cell = 0; cell < thread.graph.auxCount; ++cell) {
        // The counter of a loop whose body never gets to its end is set, and then not read.
        const RegisterUsage& usage = thread.usage[cell];
        const bool isAlwaysSet = usage.fingerprint != 0 && usage.isUsedEquallyOften;
        result.flags[cell] = usage.ignoresInput && (result.flags[cell] || isAlwaysSet);
    }
    return result;
}

template <class Condition>
AuxFlags narrowed(const CounterCandidates& candidates, const Condition& keeps, WorkBudget& budget) {
    AuxFlags chosen = candidates.flags;
    for (Cell cell = 0; cell < chosen.size(); ++cell)
        chosen[cell] = chosen[cell] && keeps(cell);
    for (bool changed = true; changed;) {
        changed = false;
        for (const Instruction& action : candidates.indexedActions) {
            budget.spend();
            const auto first = chosen.begin() + (action.index().first.number - 1);
            if (std::find(first, first + action.index().width, false) == first + action.index().width)
                continue;
            changed |= assignFlags(chosen, action.index(), false, budget);
            changed |= assignFlags(chosen, action.reach(), false, budget);
        }
    }
    return chosen;
}

} // namespace

std::vector<std::array<AuxFlags, 2>> guessCounters(const std::array<ObservedThread, 2>& threads,
                                                   const Progress& progress) {
    WorkBudget budget(16 * std::uint64_t{ThreadGraph::mostNodes}, progress);
    const std::array candidates{candidatesIn(threads[0], budget), candidatesIn(threads[1], budget)};
    const std::array named{threads[0].graph.namedAux(), threads[1].graph.namedAux()};
    std::map<std::uint64_t, int> surplusByFingerprint;
    for (std::size_t side = 0; side < 2; ++side) {
        for (Cell cell = 0; cell < threads[side].graph.auxCount; ++cell) {
            if (named[side][cell])
                surplusByFingerprint[threads[side].usage[cell].fingerprint] += side == 0 ? 1 : -1;
        }
    }
    std::vector<std::array<AuxFlags, 2>> guesses;
    const auto guess = [&](const auto& keeps) {
        std::array<AuxFlags, 2> chosen;
        bool any = false;
        for (std::size_t side = 0; side < 2; ++side) {
            chosen[side] = narrowed(candidates[side], [&](Cell cell) { return keeps(side, cell); }, budget);
            any |= std::ranges::find(chosen[side], true) != chosen[side].end();
        }
        if (any && std::ranges::find(guesses, chosen) == guesses.end())
            guesses.push_back(std::move(chosen));
    };
    // Each register evaluated away can double the thread, so first take only those with no counterpart:
    // by number, and then by how they are used.
    guess([&](std::size_t side, Cell cell) {
        const AuxFlags& other = named[1 - side];
        return cell >= other.size() || !other[cell];
    });
    guess([&](std::size_t side, Cell cell) {
        return surplusByFingerprint.at(threads[side].usage[cell].fingerprint) != 0;
    });
    guess([](std::size_t /*side*/, Cell /*cell*/) { return true; });
    return guesses;
}

} // namespace backjump::analysis
