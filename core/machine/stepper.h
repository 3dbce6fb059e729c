#pragma once

#include "core/machine/state.h"

/// The reference semantics, one instruction at a time. Every faster way to run is tested against it.
namespace backjump {

/// What one step did to a register.
struct Effect {
    enum class Kind : std::uint8_t { None, Read, Write }; ///< A step that does both is a Write.

    Kind kind = Kind::None;
    Cell cell = noCell;
    bool changed = false;
    bool read = false;
    bool after = false; ///< The content that the step left.
};

/// Returns the number that an instruction's index adds to its base in this state, or 0 if it has no index.
std::uint32_t indexValue(const Program& program, const MachineState& state, const Instruction& instruction);
/// Returns the register that a basic instruction names in this state.
Register targetOf(const Program& program, const MachineState& state, const Instruction& instruction);
/// Returns the machine's status after the instruction at `position` has led to `successor`.
Status statusAfter(const Program& program, Position position, std::int64_t successor);

/// Executes the next instruction of a machine that must be running, and returns what that did to a register.
Effect step(const Program& program, MachineState& state);
/// Steps until the machine stops or has done `limit` steps in all.
void stepUntil(const Program& program, MachineState& state, std::uint64_t limit);

} // namespace backjump
