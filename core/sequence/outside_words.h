#pragma once

#include "core/sequence/program.h"

namespace backjump {

/// A register that the program names and no word holds, with the first place that names it.
struct OutsideWords {
    Register reg;
    Position position = 0;       ///< 0 if only an `expect` names it.
    std::size_t expectation = 0; ///< Which one, in that case.
};

/// Those of instructions first, by position. What an index can merely reach is not named.
std::vector<OutsideWords> findOutsideWords(const Program& program, Bank bank);
/// The same registers, ascending. A check holds such inputs at 0, and a circuit has no such outputs.
std::vector<Register> registersOutsideWords(const Program& program, Bank bank);

} // namespace backjump
