#pragma once

#include "core/machine/state.h"

/// The reference semantics, one instruction at a time. Every faster way to run is tested against it.
namespace backjump {

/// What one step did to a register.
struct Effect {
    enum class Kind : std::uint8_t { None, Read, Write }; ///< Write, if it does both.

    Kind kind = Kind::None;
    Cell cell = noCell;
    bool changed = false;
    bool read = false;
    bool after = false; ///< The content that the step left.
};

/// The number that an indexed instruction adds to its base, or 0.
std::uint32_t indexValue(const Program& program, const MachineState& state, const Instruction& instruction);
/// The register that a basic instruction names in this state.
Register targetOf(const Program& program, const MachineState& state, const Instruction& instruction);
/// The machine's status after the instruction at `position` has led to `successor`.
Status statusAfter(const Program& program, Position position, std::int64_t successor);

/// Executes the next instruction of a running machine.
Effect step(const Program& program, MachineState& state);
/// Steps until the machine stops or has done `limit` steps in all.
void stepUntil(const Program& program, MachineState& state, std::uint64_t limit);

} // namespace backjump
