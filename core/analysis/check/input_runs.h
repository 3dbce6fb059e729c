#pragma once

#include "core/analysis/check.h"
#include "core/analysis/lanes/input_space.h"

namespace backjump::analysis {

struct InputRuns {
    CheckResult result;
    /// The first inputs of each kind, ascending.
    ByFault<std::vector<Ordinal>> failing;
    std::vector<Ordinal> passing;
    /// If inputs were kept, and every input was run to its end.
    std::optional<std::vector<Position>> neverRun;
};

/// The part of a check that needs no solver. It keeps up to `kept` inputs of each kind. Throws Cancelled.
InputRuns runInputs(const Program& program, const InputSpace& inputs, const CheckOptions& options,
                    std::size_t kept, Progress& progress);

} // namespace backjump::analysis
