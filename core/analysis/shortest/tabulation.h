#pragma once

#include "core/analysis/shortest/goal.h"

/// Between programs and goals, by way of the reference stepper.
namespace backjump::analysis {

/// Throws SearchRefused or Cancelled.
Goal goalOf(const Program& source, const ShortestOptions& options, const Progress& progress);
bool meetsOnStepper(const Goal& goal, const std::vector<Instruction>& instructions, const Progress& progress);

} // namespace backjump::analysis
