#pragma once

#include "core/machine/state.h"

/// What the operation around an instruction is for, in the words of its own definition.
namespace backjump {

/// The innermost call below top() that holds the position and has a `doing` or a purpose.
std::optional<FrameId> narratedCallAt(const Program& program, Position position);

/// `Adding 26 to 13, column 3.` The registers' values are those of `atEntry`, the state in which the call
/// was entered, and loop variables are those at `now`. If there is no such text, the call's purpose.
std::string explainOperation(const Program& program, FrameId call, const MachineState& atEntry, Position now);

} // namespace backjump
