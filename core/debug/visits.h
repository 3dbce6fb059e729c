#pragma once

#include "core/debug/history.h"

namespace backjump {

/// What is looked for is mostly a few steps back, so a search backwards begins with a small window of steps
/// and makes each next one this many times larger.
inline constexpr std::uint64_t firstLookBack = 1024;
inline constexpr std::uint64_t lookBackGrowth = 16;

/// Replays the run from step `from` to step `to`, and calls `visit` before each instruction at one of
/// `positions`. Everything else is crossed at full speed. Throws Cancelled.
void visitPositions(const History& history, Replay& replay, std::uint64_t from, std::uint64_t to,
                    const std::vector<Position>& positions, const Progress& progress,
                    const std::function<void(Position)>& visit);

} // namespace backjump
