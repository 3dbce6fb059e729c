#pragma once

#include "core/base/prose.h"
#include "core/debug/history.h"
#include "core/language/numerals.h"
#include "core/sequence/sites.h"

/// A run in plain sentences, shared by the window and the command line.
namespace backjump {

/// Returns sentences on what the next instruction will do and why, with the actual values. The machine must
/// be running. Here and in explainEnd(), the form without `places` names instructions by their positions.
std::string explainNext(const Program& program, const MachineState& state);
std::string explainNext(const Program& program, const MachineState& state, Places places);
/// Returns how an indexed instruction finds its register, as in `base 2 + index 3 = aux:5`.
std::string explainIndex(const Program& program, const MachineState& state, const Instruction& instruction);
/// Returns a sentence on how and why the run ended. `state` must be its last state.
std::string explainEnd(const Program& program, const MachineState& state, const RunEnd& end);
std::string explainEnd(const Program& program, const MachineState& state, const RunEnd& end, Places places);
/// Returns a sentence on whether the `expect` holds, with its remark.
std::string explainExpectation(const ExpectResult& result);
/// Returns a clause, with no full stop, that names the step and the register that it read too early.
std::string explainUnwrittenRead(const Program& program, const UnwrittenRead& read);

} // namespace backjump
