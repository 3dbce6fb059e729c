#pragma once

#include "core/repair/working_text.h"

#include <limits>

namespace backjump::repairs {

/// Which edits a stage of the search tries.
struct EditScope {
    TextRange text;
    double leastCost = 0;
    double costLimit = std::numeric_limits<double>::infinity();
    /// How many of the edits may be of those that have to be expanded, which is a hundred times as slow.
    unsigned expanded = 0;
    bool onlyChanges = false; ///< Leaves out what adds or removes an instruction.
    bool addsCalls = false;   ///< And a test with its `set`

    bool admits(double cost) const { return leastCost <= cost && cost < costLimit; }
};

/// The stages of a search for exactly so many edits: the likely and the quick before the rest.
std::vector<EditScope> stagesFor(unsigned edits, const WorkingText& working);

} // namespace backjump::repairs
