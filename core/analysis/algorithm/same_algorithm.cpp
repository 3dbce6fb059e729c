#include "core/analysis/algorithm/same_algorithm.h"

#include "core/analysis/algorithm/thread_match.h"
#include "core/analysis/algorithm/unwinding.h"

// Why "same algorithm" is sound: if the search succeeds, then on every input both programs leave the same
// output registers or neither terminates.
//
// 1. A thread graph performs exactly the basic instructions of its program. Jumps touch no register, and a
//    cycle of them never terminates, like inaction.
// 2. threadsMatch() builds a set of pairs of nodes that holds the two entries and is closed under both
//    contents of each register used, where termination and inaction pair only with themselves. Call two
//    states alike if their inputs and outputs are equal and each auxiliary register equals its partner.
//    Paired actions take alike states to alike states at paired nodes, so by induction the runs end alike.
//    - Renumbering: partners are one to one, and all start at 0. An index and the registers that it can
//      reach are paired as whole blocks, so equal indexes name partners.
//    - Exchange: such a register equals its partner's opposite. That is false at the start, so it is allowed
//      only if no path depends on the register before setting it. Indexing is never exchanged.
//    - Transposition: the follower's action is moved to its front only if it lies on every path, behind
//      actions that neither write what it uses nor use what it writes, so both orders have one effect. The
//      leader is never reordered. The follower could still put an action off for ever, so the match is
//      made again with the roles swapped.
// 3. unwind() puts the contents of the chosen registers into the nodes, from their start at 0, and follows
//    every path. It is exact for any choice in which no index that is left can name a chosen register.
// 4. Trial runs and guesses only select what is tried. A wrong one, or work running out, gives "unknown".

namespace backjump {
namespace analysis {
namespace {

using ThreadPair = std::array<ObservedThread, 2>;

/// Enough actions for a loop to finish if the other thread is its unwinding.
std::uint64_t roomToUnwind(const ThreadPair& threads) {
    return 64 * std::max(threads[0].graph.nodes.size(), threads[1].graph.nodes.size());
}

void observeBoth(ThreadPair& threads, const Progress& progress) {
    const auto actionLimit = std::min<std::uint64_t>(roomToUnwind(threads), ThreadGraph::mostNodes);
    for (ObservedThread& thread : threads) {
        if (thread.usage.empty())
            thread.usage = observeRegisters(thread.graph, actionLimit, progress);
    }
}

/// Every set of liberties comes after its subsets, so the first that works has none to spare.
std::optional<AlgorithmProof> fewestLiberties(ThreadPair& threads, Progress& progress) {
    // No liberty changes how many registers there are, and seeing that at once can save a long search.
    if (std::ranges::count(threads[0].graph.namedAux(), true) !=
        std::ranges::count(threads[1].graph.namedAux(), true))
        return std::nullopt;
    for (unsigned set = 0; set < 8; ++set) {
        // How long a search takes is not known beforehand, so each covers a part of what is left.
        progress.report(progress.fraction() + (1 - progress.fraction()) / 8);
        const Liberties liberties{(set & 1) != 0, (set & 2) != 0, (set & 4) != 0};
        if (liberties.renumbering && liberties.transposition)
            observeBoth(threads, progress);
        auto matches = threadsMatch(threads[0], threads[1], liberties, progress);
        if (!matches)
            continue;
        std::vector<Rule> rules;
        if (liberties.exchange)
            rules.push_back(Rule::Exchange);
        if (liberties.renumbering)
            rules.push_back(Rule::Renumbering);
        if (liberties.transposition)
            rules.push_back(Rule::Transposition);
        return AlgorithmProof{rules, std::move(*matches)};
    }
    return std::nullopt;
}

std::optional<ThreadPair> unwindBoth(const ThreadPair& threads, const std::array<AuxFlags, 2>& counters,
                                     const Progress& progress) {
    // Two loops may both be small, and still be worth unwinding.
    const auto mostNodes = std::clamp<std::uint64_t>(roomToUnwind(threads), 1U << 18, ThreadGraph::mostNodes);
    try {
        return ThreadPair{{{unwind(threads[0].graph, counters[0], mostNodes, progress)},
                           {unwind(threads[1].graph, counters[1], mostNodes, progress)}}};
    } catch (const OutOfWork&) {
        return std::nullopt;
    }
}

AlgorithmProof searchForRules(const Program& first, const Program& second, Progress& progress) {
    ThreadPair threads{{{extractThread(first, progress)}, {extractThread(second, progress)}}};
    if (auto proof = fewestLiberties(threads, progress)) {
        if (proof->rules.empty())
            proof->rules = {Rule::Behaviour};
        return *proof;
    }
    if (first.loops().empty() && second.loops().empty())
        return {};
    observeBoth(threads, progress);
    for (const std::array<AuxFlags, 2>& counters : guessCounters(threads, progress)) {
        std::optional<ThreadPair> unwound = unwindBoth(threads, counters, progress);
        if (auto proof = unwound ? fewestLiberties(*unwound, progress) : std::nullopt) {
            proof->rules.push_back(Rule::ForLoop);
            return *proof;
        }
    }
    return {};
}

AlgorithmProof proofOfIdentity(const Program& program) {
    AlgorithmProof proof{{Rule::Behaviour}};
    for (Position position = 1;
         position <= program.length() && proof.matches.size() <= Comparison::mostMatches; ++position) {
        if (program.at(position).isBasic())
            proof.matches.emplace_back(position, position);
    }
    return proof;
}

} // namespace

AlgorithmProof findAlgorithmProof(const Program& first, const Program& second, Progress& progress) {
    try {
        // Identity is seen even in programs that are too long to search.
        AlgorithmProof proof = std::ranges::equal(first.instructions(), second.instructions())
                                   ? proofOfIdentity(first)
                                   : searchForRules(first, second, progress);
        std::ranges::sort(proof.matches);
        proof.matches.erase(std::unique(proof.matches.begin(), proof.matches.end()), proof.matches.end());
        if (proof.matches.size() > Comparison::mostMatches)
            proof.matches = {};
        return proof;
    } catch (const OutOfWork&) {
        return {};
    }
}

} // namespace analysis

const char* ruleName(Rule rule) {
    constexpr std::array names{"behaviour", "exchange", "renumbering", "transposition", "for-loop"};
    return names[static_cast<std::size_t>(rule)];
}

const char* ruleSummary(Rule rule) {
    constexpr std::array summaries{"the same behaviour", "exchanging 0 and 1 in auxiliary registers",
                                   "renumbering auxiliary registers", "swapping independent instructions",
                                   "writing out a counting loop pass by pass"};
    return summaries[static_cast<std::size_t>(rule)];
}

std::vector<Rule> proveSameAlgorithm(const Program& first, const Program& second, Progress& progress) {
    return analysis::findAlgorithmProof(first, second, progress).rules;
}

} // namespace backjump
