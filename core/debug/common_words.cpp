#include "core/debug/common_words.h"

#include "core/machine/state.h"
#include "core/sequence/register_cover.h"

namespace backjump {
namespace {

bool areOneWord(const Word& first, const Word& second) {
    const Bank bank = first.registers.first.bank;
    if (bank != second.registers.first.bank || (!first.declared && !second.declared))
        return bank == second.registers.first.bank;
    if (bank != Bank::Aux)
        return first.registers == second.registers;
    return first.registers.width == second.registers.width &&
           (first.role.empty() || second.role.empty() ? first.name == second.name
                                                      : first.role == second.role);
}

/// By register number less one.
std::vector<bool> declaredAux(const Program& program) {
    RegisterCover cover(Bank::Aux, program.bankSize(Bank::Aux));
    for (const Word& word : program.words()) {
        if (word.declared)
            cover.add(word.registers);
    }
    return cover.flags();
}

} // namespace

std::vector<WordPair> commonWords(const Program& first, const Program& second) {
    std::vector<WordPair> pairs;
    std::vector<bool> paired(first.words().size());
    std::vector<bool> taken(second.words().size());
    // Words of the same name are paired first, since several words may have one role.
    for (const bool namesakes : {true, false}) {
        for (std::size_t i = 0; i < paired.size(); ++i) {
            for (std::size_t j = 0; j < taken.size() && !paired[i]; ++j) {
                const Word& ours = first.words()[i];
                const Word& theirs = second.words()[j];
                if (!taken[j] && areOneWord(ours, theirs) && (!namesakes || ours.name == theirs.name)) {
                    pairs.push_back({&ours, &theirs});
                    paired[i] = taken[j] = true;
                }
            }
        }
    }
    return pairs;
}

std::vector<Cell> commonCells(const Program& first, const Program& second, const Progress& progress) {
    std::vector<Cell> partners(first.cellCount(), noCell);
    std::vector<bool> taken(second.cellCount());
    const auto pair = [&](Register ours, Register theirs) {
        if (partners[first.cell(ours)] == noCell && !taken[second.cell(theirs)]) {
            partners[first.cell(ours)] = second.cell(theirs);
            taken[second.cell(theirs)] = true;
        }
    };
    for (const auto& [ours, theirs] : commonWords(first, second)) {
        for (std::uint32_t bit = 0; ours->declared && bit < ours->registers.width; ++bit)
            pair(ours->registers.bit(bit), theirs->registers.bit(bit));
    }
    const std::array settable{settableAux(first, progress), settableAux(second, progress)};
    const std::array declared{declaredAux(first), declaredAux(second)};
    for (const Bank bank : allBanks) {
        for (std::uint32_t i = 0; i < std::min(first.bankSize(bank), second.bankSize(bank)); ++i) {
            if (bank != Bank::Aux ||
                (settable[0][i] && settable[1][i] && !(declared[0][i] && declared[1][i])))
                pair({bank, i + 1}, {bank, i + 1});
        }
    }
    return partners;
}

} // namespace backjump
