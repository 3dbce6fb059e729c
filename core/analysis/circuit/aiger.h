#pragma once

#include "core/analysis/circuit/aig.h"

#include <string>

namespace backjump::analysis {

/// A binary AIGER file with the gates that the outputs need. There is a name for each input and output.
std::string toAiger(const Aig& aig, std::span<const std::string> inputNames, std::span<const Wire> outputs,
                    std::span<const std::string> outputNames);

} // namespace backjump::analysis
