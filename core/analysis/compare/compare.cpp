#include "core/analysis/compare.h"

#include "core/analysis/algorithm/same_algorithm.h"
#include "core/analysis/common/scramble.h"
#include "core/analysis/compare/compare_proof.h"
#include "core/analysis/same_function.h"

namespace backjump {
namespace {

/// Programs with one function may still go about it differently. Tries all 1s, all 0s, and a few others.
std::optional<BigInt> inputWhereWritesPart(const Program& first, const Program& second, Progress& progress) {
    constexpr std::uint32_t trials = 16;
    const std::uint64_t stepsInTrial = (1U << 15) + std::uint64_t{first.length()} + second.length();
    const std::uint32_t width = std::max(first.bankSize(Bank::In), second.bankSize(Bank::In));
    for (std::uint32_t trial = 0; trial < trials; ++trial) {
        BigInt input;
        for (std::uint32_t bit = width; bit-- > 0;) {
            if (trial < 2 ? trial == 0 : (analysis::scramble(trial, bit) & 1) != 0)
                setBit(input, bit);
        }
        if (findParting(first, second, input, progress, stepsInTrial))
            return input;
    }
    return std::nullopt;
}

/// Renumbering, exchange and unwinding all count on auxiliary registers that start at 0.
bool holdsFromAnyStart(const std::vector<Rule>& rules, const Program& first, const Program& second,
                       const Progress& progress) {
    const auto needsNoZeros = [](Rule rule) {
        return rule == Rule::Behaviour || rule == Rule::Transposition;
    };
    return std::ranges::all_of(rules, needsNoZeros) ||
           (analysis::ignoresStartOfAux(first, progress) && analysis::ignoresStartOfAux(second, progress));
}

} // namespace

const char* verdictName(FunctionVerdict verdict) {
    constexpr std::array names{"same", "different", "sampled"};
    return names[static_cast<std::size_t>(verdict)];
}

const char* verdictName(AlgorithmVerdict verdict) {
    constexpr std::array names{"same", "different", "unknown"};
    return names[static_cast<std::size_t>(verdict)];
}

Comparison compare(const Program& first, const Program& second, Progress& progress,
                   const CheckOptions& options) {
    constexpr double shareOfFunction = 0.8;
    Comparison result = analysis::compareFunctions(first, second, options, progress, shareOfFunction);
    if (result.witness) {
        result.algorithm = AlgorithmVerdict::Different;
        result.partingInput = result.witness->input;
    } else {
        analysis::AlgorithmProof proof = analysis::findAlgorithmProof(first, second, progress);
        if (options.anyStart && !holdsFromAnyStart(proof.rules, first, second, progress))
            proof = {};
        result.rules = std::move(proof.rules);
        result.matches = std::move(proof.matches);
        if (result.rules.empty())
            result.partingInput = inputWhereWritesPart(first, second, progress);
        else
            result.algorithm = AlgorithmVerdict::Same;
    }
    if (options.prove)
        result = proveComparison(first, second, std::move(result), progress, options);
    progress.report(1);
    return result;
}

} // namespace backjump
