#include "core/analysis/algorithm/unwinding.h"

#include "core/analysis/common/key_table.h"

#include <unordered_map>

namespace backjump::analysis {
namespace {

constexpr std::uint64_t workPerNode = 8;

/// Numbers the contents that the chosen registers take together. Number 0 is all zeros.
class Valuations {
public:
    explicit Valuations(const AuxFlags& chosen) : bitOf_(chosen.size(), notChosen) {
        std::uint32_t count = 0;
        for (Cell cell = 0; cell < chosen.size(); ++cell)
            bitOf_[cell] = chosen[cell] ? count++ : notChosen;
        numberOf(std::vector<bool>(count));
    }

    bool covers(Register reg) const { return reg.bank == Bank::Aux && bitOf_[reg.number - 1] != notChosen; }
    bool read(std::uint32_t valuation, Register reg) const {
        return (*byNumber_[valuation])[bitOf_[reg.number - 1]];
    }

    std::uint32_t write(std::uint32_t valuation, Register reg, bool value, WorkBudget& budget) {
        if (read(valuation, reg) == value)
            return valuation;
        std::vector<bool> bits = *byNumber_[valuation];
        budget.spend(workPerNode + bits.size() / 32);
        bits[bitOf_[reg.number - 1]] = value;
        return numberOf(std::move(bits));
    }

private:
    static constexpr std::uint32_t notChosen = UINT32_MAX;

    std::uint32_t numberOf(std::vector<bool> bits) {
        const auto [entry, isNew] =
            numbers_.try_emplace(std::move(bits), static_cast<std::uint32_t>(byNumber_.size()));
        if (isNew)
            byNumber_.push_back(&entry->first);
        return entry->second;
    }

    std::vector<std::uint32_t> bitOf_;
    std::unordered_map<std::vector<bool>, std::uint32_t> numbers_;
    std::vector<const std::vector<bool>*> byNumber_;
};

Instruction withIndexResolved(const Instruction& action, const Valuations& valuations,
                              std::uint32_t valuation) {
    if (!action.isIndexed() || !valuations.covers(action.index().first))
        return action;
    Register target = action.base();
    for (std::uint32_t bit = 0; bit < action.index().width; ++bit)
        target.number += valuations.read(valuation, action.index().bit(bit)) ? 1U << bit : 0;
    return Instruction::basic(Test::None, action.method(), target);
}

} // namespace

ThreadGraph unwind(const ThreadGraph& graph, const AuxFlags& counters, std::uint64_t mostNodes,
                   const Progress& progress) {
    WorkBudget budget(workPerNode * mostNodes, progress);
    Valuations valuations(counters);
    KeyTable states;
    const auto nodeOf = [&](NodeId node, std::uint32_t valuation) {
        return node < ThreadGraph::firstAction
                   ? node
                   : ThreadGraph::firstAction + states.numberOf({node, valuation});
    };
    ThreadGraph result{.entry = nodeOf(graph.entry, 0), .auxCount = graph.auxCount};
    for (std::uint32_t state = 0; state < states.size(); ++state) {
        budget.spend(workPerNode);
        auto [id, valuation] = states[state];
        const ThreadGraph::Node& node = graph.nodes[id];
        const Instruction action = withIndexResolved(node.action, valuations, valuation);
        if (!valuations.covers(action.base())) {
            result.nodes.push_back(
                {action, {nodeOf(node.next[0], valuation), nodeOf(node.next[1], valuation)}, node.position});
            continue;
        }
        const bool content = valuations.read(valuation, action.base());
        valuation = valuations.write(valuation, action.base(), action.method().contentAfter(content), budget);
        const NodeId next = nodeOf(node.next[content ? 1 : 0], valuation);
        result.nodes.push_back({Instruction::jump(1), {next, next}});
    }
    return withoutSilentSteps(std::move(result), progress);
}

} // namespace backjump::analysis
