#include "core/analysis/algorithm/register_usage.h"

#include "core/analysis/common/scramble.h"

namespace backjump::analysis {
namespace {

constexpr std::uint32_t trialRuns = 32;
constexpr std::uint32_t accessesInFingerprint = 8;

bool trialInputBit(std::uint32_t run, std::uint32_t number) {
    return run < 2 ? run == 1 : (scramble(run, number) & 1) != 0;
}

/// Calls `visit(cell, writes, value)` for each access to an auxiliary register, other than as an index.
/// The value is the one read, or else the one left.
template <class Visit>
void runTrial(const ThreadGraph& graph, std::uint32_t run, std::uint64_t actionLimit,
              const Progress& progress, const Visit& visit) {
    std::vector<std::uint8_t> aux(graph.auxCount);
    NodeId node = graph.entry;
    for (std::uint64_t done = 0; done < actionLimit && node >= ThreadGraph::firstAction; ++done) {
        progress.throwIfCancelled();
        const Instruction& action = graph.nodes[node].action;
        Register target = action.base();
        for (std::uint32_t bit = 0; bit < action.index().width; ++bit)
            target.number += std::uint32_t{aux[action.index().bit(bit).number - 1]} << bit;
        bool value = target.bank == Bank::In && trialInputBit(run, target.number);
        if (target.bank == Bank::Aux) {
            value = aux[target.number - 1] != 0;
            const bool after = action.method().contentAfter(value);
            aux[target.number - 1] = after ? 1 : 0;
            visit(target.number - 1, action.writes(), action.reads() ? value : after);
        }
        node = graph.nodes[node].next[value ? 1 : 0];
    }
}

} // namespace

std::vector<RegisterUsage> observeRegisters(const ThreadGraph& graph, std::uint64_t actionLimit,
                                            const Progress& progress) {
    struct InRun {
        std::uint32_t accesses = 0;
        bool firstValue = false;
    };
    std::vector<RegisterUsage> usage(graph.auxCount);
    std::vector<std::vector<std::uint8_t>> longestHistory(graph.auxCount);
    std::vector<std::uint32_t> firstRun(graph.auxCount);
    for (std::uint32_t run = 0; run < trialRuns; ++run) {
        std::vector<InRun> current(graph.auxCount);
        runTrial(graph, run, actionLimit, progress, [&](Cell cell, bool writes, bool value) {
            const std::uint32_t earlier = current[cell].accesses++;
            if (earlier == 0)
                current[cell].firstValue = value;
            const unsigned kind = writes ? 2 : 0;
            // Relative to the first value, so that exchanging 0 and 1 leaves it alone.
            if (earlier < accessesInFingerprint)
                usage[cell].fingerprint = scramble(
                    usage[cell].fingerprint, 4 * run + kind + (value != current[cell].firstValue ? 1 : 0));
            if (!usage[cell].ignoresInput)
                return;
            const auto access = static_cast<std::uint8_t>(kind + (value ? 1 : 0));
            if (earlier == longestHistory[cell].size())
                longestHistory[cell].push_back(access);
            usage[cell].ignoresInput = longestHistory[cell][earlier] == access;
        });
        for (Cell cell = 0; cell < graph.auxCount; ++cell) {
            if (run == 0)
                firstRun[cell] = current[cell].accesses;
            usage[cell].isUsedEquallyOften &= current[cell].accesses == firstRun[cell];
        }
    }
    return usage;
}

} // namespace backjump::analysis
