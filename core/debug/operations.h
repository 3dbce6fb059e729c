#pragma once

#include "core/debug/debugger.h"

/// The frames of a run that a viewer thinks of as one piece of work.
namespace backjump {

/// Returns the outermost call around a position that holds neither a backward jump nor the unrolled passes.
/// Where there is no such call, it returns a pass with no frame inside it, or else nothing.
std::optional<FrameId> operationAt(const Program& program, Position position);
/// Returns all the program's operations, in order.
std::vector<FrameId> operationsOf(const Program& program);

/// Returns the moment at which the run last came into the range, which must hold the position of `now`.
/// Throws Cancelled.
Snapshot entryInto(const Snapshot& now, PositionRange range, const Progress& progress);
/// Returns the step before the one that last left the frame, or the step of `now` if the run has not left it
/// since it came in. Throws Cancelled.
std::uint64_t lastStepIn(const Snapshot& now, FrameId frame, const Progress& progress);

/// Returns the small frame that has run and has the most tests, and then the most steps. It looks only at the
/// first 500 frames, and returns nothing if none of those has two tests.
std::optional<FrameId> busiestDecision(const Runner& runner);

} // namespace backjump
