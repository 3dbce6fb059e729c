#pragma once

#include "core/analysis/shortest/sketch.h"

/// Counting is hard for a SAT solver, so it is told what the goal shows to be indispensable.
namespace backjump::analysis {

/// Actions of which every draft that meets the goal has one. No action is in two needs.
using Need = std::vector<Action>;

std::vector<Need> needsOf(const Goal& goal, const InstructionSet& instructionSet);
/// Each need is met, which leaves only so many instructions for all else.
void requireNeeds(Sketch& sketch, const std::vector<Need>& needs);

} // namespace backjump::analysis
