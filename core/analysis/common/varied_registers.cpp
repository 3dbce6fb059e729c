#include "core/analysis/common/varied_registers.h"

#include "core/sequence/register_cover.h"

namespace backjump::analysis {
namespace {

Registers registersFlagged(Bank bank, const std::vector<bool>& flags) {
    Registers registers;
    for (std::uint32_t number = 1; number <= flags.size(); ++number) {
        if (flags[number - 1])
            registers.push_back({bank, number});
    }
    return registers;
}

} // namespace

Registers registersInWords(const Program& program, Bank bank) {
    RegisterCover cover(bank, program.bankSize(bank));
    for (const Word* word : program.wordsIn(bank))
        cover.add(word->registers);
    return registersFlagged(bank, cover.flags());
}

Registers inputsReadBy(const Program& first, const Program& second, const Progress& progress) {
    RegisterCover read(Bank::In, std::max(first.bankSize(Bank::In), second.bankSize(Bank::In)));
    for (const Program* program : {&first, &second}) {
        for (const Instruction& instruction : program->instructions()) {
            progress.throwIfCancelled();
            if (instruction.isBasic())
                read.add(instruction.reach());
        }
    }
    return registersFlagged(Bank::In, read.flags());
}

Registers outputsAndAux(const Program& first, const Program& second) {
    Registers registers;
    for (const Bank bank : {Bank::Out, Bank::Aux}) {
        for (std::uint32_t number = 1; number <= std::max(first.bankSize(bank), second.bankSize(bank));
             ++number)
            registers.push_back({bank, number});
    }
    return registers;
}

} // namespace backjump::analysis
