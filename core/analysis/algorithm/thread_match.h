#pragma once

#include "core/analysis/algorithm/register_pairing.h"
#include "core/analysis/algorithm/register_usage.h"

namespace backjump::analysis {

using PositionPairs = std::vector<std::pair<Position, Position>>;

/// The instructions that correspond, in any order, if two threads can be shown bisimilar given these
/// liberties. Their usage is consulted only if renumbering and transposition are both allowed.
std::optional<PositionPairs> threadsMatch(const ObservedThread& first, const ObservedThread& second,
                                          Liberties liberties, const Progress& progress);

} // namespace backjump::analysis
