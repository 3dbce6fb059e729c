#include "core/analysis/algorithm/register_pairing.h"

namespace backjump::analysis {
namespace {

/// Whether `theirs` does to a register that holds the opposite what `ours` does to its own. It may reply
/// the opposite too, since successors are matched by content.
bool mirrors(Method ours, Method theirs) {
    const Method inverted = ours.onInverted();
    return theirs.effect == inverted.effect && (theirs.replyTo(false) == inverted.replyTo(false)) ==
                                                   (theirs.replyTo(true) == inverted.replyTo(true));
}

} // namespace

RegisterPairing::RegisterPairing(const ThreadGraph& ours, const ThreadGraph& theirs, Liberties liberties,
                                 WorkBudget& budget)
    : ourGraph_(&ours), theirGraph_(&theirs), liberties_(liberties), budget_(&budget),
      ours_(ours.auxCount + 1), theirs_(theirs.auxCount + 1) {
    budget.spend((ours_.size() + theirs_.size()) / 64);
}

RegisterPairing RegisterPairing::reversed() const {
    RegisterPairing result = *this;
    std::swap(result.ourGraph_, result.theirGraph_);
    std::swap(result.ours_, result.theirs_);
    return result;
}

bool RegisterPairing::settles(const Instruction& ours) const {
    const auto isPaired = [&](Register reg) {
        return reg.bank != Bank::Aux || ours_[reg.number].number != 0;
    };
    return !liberties_.renumbering ||
           (isPaired(ours.base()) && (!ours.isIndexed() || isPaired(ours.index().first)));
}

template <class Condition>
bool RegisterPairing::forEachPair(const Instruction& ours, const Instruction& theirs,
                                  const Condition& holds) const {
    const bool opposite = ours.method() != theirs.method();
    const bool mayBeExchanged = mirrors(ours.method(), theirs.method());
    if ((opposite && !mayBeExchanged) || ours.base().bank != theirs.base().bank ||
        ours.index().width != theirs.index().width)
        return false;
    if (ours.base().bank == Bank::Aux && !ours.isIndexed())
        return holds(ours.base().number,
                     {theirs.base().number, opposite || (mayBeExchanged && isExchanged(ours.base()))});
    // Indexing does arithmetic on register numbers, so these move only as blocks, and keep their 0 and 1.
    const auto holdsThroughout = [&](const RegisterRange& our, const RegisterRange& their) {
        if (our.first.bank != Bank::Aux)
            return our == their;
        for (std::uint32_t bit = 0; bit < our.width; ++bit) {
            budget_->spend();
            if (!holds(our.bit(bit).number, {their.bit(bit).number, false}))
                return false;
        }
        return true;
    };
    return !opposite && holdsThroughout(ours.index(), theirs.index()) &&
           holdsThroughout(ours.reach(), theirs.reach());
}

bool RegisterPairing::fits(std::uint32_t ours, Partner theirs) const {
    if (ours_[ours].number != 0)
        return ours_[ours] == theirs;
    return theirs_[theirs.number].number == 0 && (liberties_.renumbering || ours == theirs.number) &&
           (liberties_.exchange || !theirs.exchanged);
}

bool RegisterPairing::allows(const Instruction& ours, const Instruction& theirs) const {
    return forEachPair(ours, theirs, [this](std::uint32_t our, Partner their) { return fits(our, their); });
}

bool RegisterPairing::pair(const Instruction& ours, const Instruction& theirs) {
    return forEachPair(ours, theirs, [this](std::uint32_t our, Partner their) {
        // Both registers start at 0, so they are each other's opposite only once they have been set.
        if (!fits(our, their) ||
            (their.exchanged && ours_[our].number == 0 && canBeReadUnset({Bank::Aux, our})))
            return false;
        ours_[our] = their;
        theirs_[their.number] = {our, their.exchanged};
        return true;
    });
}

bool RegisterPairing::canBeReadUnset(Register ours) const {
    budget_->spend(ourGraph_->nodes.size() / 1024);
    std::vector<bool> seen(ourGraph_->nodes.size());
    for (std::vector<NodeId> open{ourGraph_->entry}; !open.empty();) {
        const NodeId id = open.back();
        open.pop_back();
        if (id < ThreadGraph::firstAction || seen[id])
            continue;
        seen[id] = true;
        budget_->spend();
        const ThreadGraph::Node& node = ourGraph_->nodes[id];
        const bool namesIt = node.action.base() == ours && !node.action.isIndexed();
        if (namesIt && node.action.reads())
            return true;
        if (!namesIt || !node.action.writes())
            open.insert(open.end(), node.next.begin(), node.next.end());
    }
    return false;
}

} // namespace backjump::analysis
