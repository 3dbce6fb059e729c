#include "core/sequence/register_cover.h"

namespace backjump {

std::vector<bool> settableAux(const Program& program, const Progress& progress) {
    RegisterCover settable(Bank::Aux, program.bankSize(Bank::Aux));
    for (const Instruction& instruction : program.instructions()) {
        progress.throwIfCancelled();
        if (instruction.writes())
            settable.add(instruction.reach());
    }
    return settable.flags();
}

} // namespace backjump
