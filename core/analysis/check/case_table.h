#pragma once

#include "core/analysis/cases.h"
#include "core/analysis/check/input_runs.h"

namespace backjump::analysis {

/// Chooses the rows, and runs them again on the reference stepper. `runs` must have kept its inputs.
CaseTable tableOf(const Program& program, const InputSpace& inputs, InputRuns runs,
                  const CheckOptions& options, const Progress& progress);

} // namespace backjump::analysis
