#pragma once

#include "core/base/progress.h"
#include "core/sequence/program.h"

/// What two programs have in common, so that their runs can be compared.
namespace backjump {

/// A word of the first program, and the same word in the second.
using WordPair = std::array<const Word*, 2>;

/// Input and output words are the same if their registers are. Auxiliary words may lie anywhere: they are the
/// same if they have one width and one role, or one name where either has no role.
std::vector<WordPair> commonWords(const Program& first, const Program& second);

/// For each cell of the first program, the cell that plays its part in the second, or noCell. Where words do
/// not say, that is the register of the same number, unless it is auxiliary and only one program sets it.
/// Throws Cancelled.
std::vector<Cell> commonCells(const Program& first, const Program& second, const Progress& progress);

} // namespace backjump
