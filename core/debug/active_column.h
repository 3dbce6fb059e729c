#pragma once

#include "core/machine/state.h"

namespace backjump {

/// The bit of the words wider than `narrow` that the run is working on. Between accesses to them, as while
/// a carry or a counter is handled, it is that of the nearest instruction in the same loop or frame.
std::optional<std::uint32_t> activeColumn(const Program& program, const MachineState& state,
                                          std::uint32_t narrow);

} // namespace backjump
