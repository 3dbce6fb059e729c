#include "core/analysis/algorithm/thread_match.h"

#include "core/analysis/algorithm/residuals.h"

namespace backjump::analysis {
namespace {

constexpr std::uint64_t matchingWork = 4 * std::uint64_t{ThreadGraph::mostNodes};
/// Wrong guesses can go on for ever, so those after the first attempt get less.
constexpr std::uint64_t guessingWork = 1U << 17;

/// The guesses of a search that backtracks by starting again.
class Guesses {
public:
    std::size_t pick(std::size_t options) {
        if (options == 1)
            return 0;
        if (used_ == guesses_.size())
            guesses_.push_back({0, options});
        return guesses_[used_++].taken;
    }

    /// Returns false once all have been tried.
    bool tryAnother() {
        used_ = 0;
        while (!guesses_.empty() && ++guesses_.back().taken == guesses_.back().options)
            guesses_.pop_back();
        return !guesses_.empty();
    }

private:
    struct Guess {
        std::size_t taken;
        std::size_t options;
    };

    std::vector<Guess> guesses_;
    std::size_t used_ = 0;
};

/// One attempt to have the follower answer each action of the leader with its counterpart.
class Imitation {
public:
    Imitation(const ObservedThread& leader, const ObservedThread& follower, bool mayTranspose,
              RegisterPairing& pairing, Guesses& guesses, WorkBudget& budget)
        : leader_(leader), follower_(follower), residuals_(follower.graph), mayTranspose_(mayTranspose),
          pairing_(pairing), guesses_(guesses), budget_(budget) {}

    /// Calls `paired` with the positions of each action and its counterpart.
    template <class Paired>
    bool succeeds(const Paired& paired) {
        KeyTable pairs;
        pairs.numberOf({leader_.graph.entry, follower_.graph.entry});
        for (std::uint32_t done = 0; done < pairs.size(); ++done) {
            budget_.spend();
            const auto [ours, theirs] = pairs[done];
            if (ours < ThreadGraph::firstAction) {
                if (ours != theirs)
                    return false;
                continue;
            }
            const ThreadGraph::Node& node = leader_.graph.nodes[ours];
            const std::vector<Answer> answers = answersTo(node.action, theirs);
            if (answers.empty())
                return false;
            const Answer& answer = answers[guesses_.pick(answers.size())];
            if (!pairing_.pair(node.action, answer.action))
                return false;
            paired(node.position, answer.position);
            const bool exchanged = pairing_.isExchanged(node.action.base());
            pairs.numberOf({node.next[0], answer.next[exchanged ? 1 : 0]});
            pairs.numberOf({node.next[1], answer.next[exchanged ? 0 : 1]});
        }
        return true;
    }

private:
    using Answer = ThreadGraph::Node;

    bool areUsedAlike(const Instruction& ours, const Instruction& theirs) const {
        return ours.isIndexed() || leader_.usage[ours.base().number - 1].fingerprint ==
                                       follower_.usage[theirs.base().number - 1].fingerprint;
    }

    std::vector<Answer> answersTo(const Instruction& action, NodeId start) {
        const bool isOpen = mayTranspose_ && !pairing_.settles(action);
        const std::uint32_t farthest = mayTranspose_ ? Residuals::farthestMove : 0;
        std::vector<Answer> answers;
        // An action that can come to the front lies on every path, so one path shows all candidates.
        NodeId id = start;
        for (std::uint32_t passed = 0; passed <= farthest && id >= ThreadGraph::firstAction; ++passed) {
            budget_.spend();
            const ThreadGraph::Node node = residuals_[id];
            const Instruction candidate = node.action;
            id = node.next[0];
            if (!pairing_.allows(action, candidate) || (isOpen && !areUsedAlike(action, candidate)) ||
                std::ranges::find(answers, candidate, &Answer::action) != answers.end())
                continue;
            if (const auto next = residuals_.after(candidate, start, budget_))
                answers.push_back({candidate, *next, node.position});
            if (!isOpen)
                break;
        }
        return answers;
    }

    const ObservedThread& leader_;
    const ObservedThread& follower_;
    Residuals residuals_;
    bool mayTranspose_;
    RegisterPairing& pairing_;
    Guesses& guesses_;
    WorkBudget& budget_;
};

} // namespace

std::optional<PositionPairs> threadsMatch(const ObservedThread& first, const ObservedThread& second,
                                          Liberties liberties, const Progress& progress) {
    WorkBudget budget(matchingWork, progress);
    Guesses guesses;
    PositionPairs matches;
    const auto note = [&](Position ours, Position theirs) { matches.emplace_back(ours, theirs); };
    const auto noteReversed = [&](Position theirs, Position ours) { note(ours, theirs); };
    const auto attempt = [&] {
        matches.clear();
        RegisterPairing pairing(first.graph, second.graph, liberties, budget);
        if (!Imitation(first, second, liberties.transposition, pairing, guesses, budget).succeeds(note))
            return false;
        // In an endless loop the follower could put off an action of its own for ever.
        RegisterPairing reversed = pairing.reversed();
        return !liberties.transposition ||
               Imitation(second, first, true, reversed, guesses, budget).succeeds(noteReversed);
    };
    try {
        while (!attempt()) {
            if (!guesses.tryAnother())
                return std::nullopt;
            budget.limitTo(guessingWork + 8 * first.graph.nodes.size());
        }
        return matches;
    } catch (const OutOfWork&) {
        return std::nullopt;
    }
}

} // namespace backjump::analysis
