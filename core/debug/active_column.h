#pragma once

#include "core/machine/state.h"

namespace backjump {

/// Returns the bit, from 0, that the run is working on in the words of more than `narrow` bits. Between
/// accesses to them, as while a carry or a counter is handled, the nearest instruction in the same loop or
/// frame decides. Returns nothing if no instruction nearby uses such a word.
std::optional<std::uint32_t> activeColumn(const Program& program, const MachineState& state,
                                          std::uint32_t narrow);

} // namespace backjump
