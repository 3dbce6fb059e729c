#include "core/sequence/outside_words.h"

namespace backjump {

std::vector<OutsideWords> findOutsideWords(const Program& program, Bank bank) {
    // By number less one: in a word, or found already.
    std::vector<std::uint8_t> known(program.bankSize(bank));
    for (const Word* word : program.wordsIn(bank))
        std::fill_n(known.begin() + (word->registers.first.number - 1), word->registers.width, 1);
    std::vector<OutsideWords> found;
    if (std::find(known.begin(), known.end(), 0) == known.end())
        return found;
    const auto note = [&](const RegisterRange& range, Position position, std::size_t expectation) {
        for (std::uint32_t bit = 0; range.first.bank == bank && bit < range.width; ++bit) {
            if (std::uint8_t& flag = known[range.bit(bit).number - 1]; flag == 0) {
                flag = 1;
                found.push_back({range.bit(bit), position, expectation});
            }
        }
    };
    for (Position position = 1; position <= program.length(); ++position) {
        if (const Instruction& instruction = program.at(position); instruction.isBasic())
            note({instruction.base()}, position, 0);
    }
    for (std::size_t index = 0; index < program.expectations().size(); ++index) {
        for (const Formula::Node& node : program.expectations()[index].nodes) {
            if (node.kind == Formula::Node::Kind::Registers)
                note(node.registers, 0, index);
        }
    }
    return found;
}

std::vector<Register> registersOutsideWords(const Program& program, Bank bank) {
    std::vector<Register> registers;
    for (const OutsideWords& each : findOutsideWords(program, bank))
        registers.push_back(each.reg);
    std::sort(registers.begin(), registers.end());
    return registers;
}

} // namespace backjump
