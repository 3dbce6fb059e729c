#pragma once

#include "core/analysis/shortest/draft.h"

namespace backjump::analysis {

/// A draft that meets the goal with `get` and `set` alone, made with no search: a decision diagram that tests
/// the registers, and then writes.
Draft diagramOf(const Goal& goal);

} // namespace backjump::analysis
