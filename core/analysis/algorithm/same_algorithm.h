#pragma once

#include "core/analysis/compare.h"

namespace backjump::analysis {

/// As in a Comparison. It has no rules if no proof was found.
struct AlgorithmProof {
    std::vector<Rule> rules;
    std::vector<InstructionMatch> matches;
};

AlgorithmProof findAlgorithmProof(const Program& first, const Program& second, Progress& progress);

} // namespace backjump::analysis
