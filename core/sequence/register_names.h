#pragma once

#include "core/sequence/program.h"

namespace backjump {

/// Returns a word's name, or `T1[0…3]` for a part of one, or else the registers' own numbers.
std::string nameOfRegisters(const Program& program, const RegisterRange& range);

} // namespace backjump
