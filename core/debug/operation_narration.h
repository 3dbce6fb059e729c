#pragma once

#include "core/machine/state.h"

/// What the operation around an instruction is for, in the words of its own definition.
namespace backjump {

/// Returns the innermost call inside top() that holds the position and has a `doing` or a purpose, if any.
std::optional<FrameId> narratedCallAt(const Program& program, Position position);

/// Returns the call's `doing` as a sentence with its values filled in, or else the call's purpose. Registers
/// are read from `atEntry`, the state in which the call was entered, and loop variables at the position
/// `now`.
std::string explainOperation(const Program& program, FrameId call, const MachineState& atEntry, Position now);

} // namespace backjump
