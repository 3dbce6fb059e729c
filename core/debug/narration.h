#pragma once

#include "core/base/prose.h"
#include "core/debug/history.h"
#include "core/language/numerals.h"
#include "core/sequence/sites.h"

/// A run in plain sentences, shared by the window and the command line.
namespace backjump {

/// What the next instruction of a running machine will do and why, with the actual values.
std::string explainNext(const Program& program, const MachineState& state);
std::string explainNext(const Program& program, const MachineState& state, Places places);
/// `base 2 + index 3 = aux:5`
std::string explainIndex(const Program& program, const MachineState& state, const Instruction& instruction);
/// How and why the run ended. `state` is its last.
std::string explainEnd(const Program& program, const MachineState& state, const RunEnd& end);
std::string explainEnd(const Program& program, const MachineState& state, const RunEnd& end, Places places);
std::string explainExpectation(const ExpectResult& result);
std::string explainUnwrittenRead(const Program& program, const UnwrittenRead& read);

} // namespace backjump
