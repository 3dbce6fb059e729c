#pragma once

#include "core/debug/debugger.h"

/// The frames of a run that a viewer thinks of as one piece of work.
namespace backjump {

/// The outermost call around a position that holds neither a backward jump nor the unrolled repetition.
/// Where there is no call, a pass with no frame inside it serves.
std::optional<FrameId> operationAt(const Program& program, Position position);
/// All of them, in order.
std::vector<FrameId> operationsOf(const Program& program);

/// The moment at which the run last came into the range, which holds its position. Throws Cancelled.
Snapshot entryInto(const Snapshot& now, PositionRange range, const Progress& progress);
/// The step before the one that last left the frame. Throws Cancelled.
std::uint64_t lastStepIn(const Snapshot& now, FrameId frame, const Progress& progress);

/// Of the small frames that have run, the one with the most tests, and then with the most steps.
std::optional<FrameId> busiestDecision(const Runner& runner);

} // namespace backjump
