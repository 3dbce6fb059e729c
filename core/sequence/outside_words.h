#pragma once

#include "core/sequence/program.h"

namespace backjump {

/// A register that the program names and no word holds, with the first place that names it.
struct OutsideWords {
    Register reg;
    Position position = 0;       ///< This is 0 if only an `expect` names the register.
    std::size_t expectation = 0; ///< In that case, this is the index of the `expect`.
};

/// Returns such registers of a bank: first those that instructions name, by position, and then those that
/// only an `expect` names. A register that an index can merely reach does not count as named.
std::vector<OutsideWords> findOutsideWords(const Program& program, Bank bank);
/// Returns the same registers, ascending. A check holds such inputs at 0, and a circuit has no such outputs.
std::vector<Register> registersOutsideWords(const Program& program, Bank bank);

} // namespace backjump
