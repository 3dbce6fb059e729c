#pragma once

#include "core/base/progress.h"
#include "core/sequence/program.h"

#include <map>

namespace backjump {

/// Where a jump or a skip from outside lands in a frame, past its first instruction.
using SideEntrances = std::multimap<FrameId, Position>;

/// Returns the side entrances of all the program's frames, each once. Throws Cancelled.
SideEntrances sideEntrancesOf(const Program& program, const Progress& progress);

} // namespace backjump
