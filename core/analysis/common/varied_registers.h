#pragma once

#include "core/base/progress.h"
#include "core/sequence/program.h"

/// The registers whose contents at the start a question ranges over. Each list is ascending.
namespace backjump::analysis {

using Registers = std::vector<Register>;

Registers registersInWords(const Program& program, Bank bank);
/// A register that neither program can read cannot tell them apart.
Registers inputsReadBy(const Program& first, const Program& second, const Progress& progress);
/// Every output and auxiliary register that either has.
Registers outputsAndAux(const Program& first, const Program& second);

} // namespace backjump::analysis
