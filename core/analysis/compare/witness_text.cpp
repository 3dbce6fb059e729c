#include "core/analysis/verdict.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace backjump {
namespace {

bool hasBit(const BigInt& registers, Register reg) {
    return bitOf(registers, reg.number - 1);
}

std::vector<Register> registersSetIn(Bank bank, const BigInt& bits) {
    std::vector<Register> registers;
    for (Register reg{bank, 1}; reg.number <= bitLength(bits); ++reg.number) {
        if (hasBit(bits, reg))
            registers.push_back(reg);
    }
    return registers;
}

BigInt withoutWords(const Program& program, Bank bank, BigInt bits) {
    for (const Word* word : program.wordsIn(bank))
        bits &= ~(lowBitsOf(-1, word->registers.width) << (word->registers.first.number - 1));
    return bits;
}

/// `Y = 0, out:2 = 1`
std::string wordsAndRegisters(const Program& program, Bank bank, const BigInt& bits,
                              const std::vector<Register>& others) {
    std::vector<std::string> parts;
    const std::vector<BigInt> values = wordValues(program, bank, bits);
    for (auto value = values.begin(); const Word* word : program.wordsIn(bank))
        parts.push_back(word->name + " = " + (value++)->get_str());
    for (const Register reg : others)
        parts.push_back(fmt::format("{} = {:d}", toString(reg), hasBit(bits, reg)));
    if (parts.empty())
        return bank == Bank::In ? "the empty input" : "no output";
    return fmt::format("{}", fmt::join(parts, ", "));
}

BigInt differingOutputs(const Witness& witness) {
    const auto& [first, second] = witness.results;
    return first.fault || second.fault ? BigInt() : BigInt(first.outputRegisters ^ second.outputRegisters);
}

} // namespace

std::vector<Register> onesOutsideWords(const Program& program, const BigInt& input) {
    return registersSetIn(Bank::In, withoutWords(program, Bank::In, input));
}

std::vector<Register> differencesOutsideWords(const Program& program, const Witness& witness) {
    return registersSetIn(Bank::Out, withoutWords(program, Bank::Out, differingOutputs(witness)));
}

std::string describeInput(const Program& program, const BigInt& input, const StartingOnes& start) {
    return wordsAndRegisters(program, Bank::In, input, onesOutsideWords(program, input)) +
           (start.empty() ? ""
                          : ", with " + describeRegisters(program, start, start.size()) + " starting at 1");
}

std::array<std::string, 2> describeResults(const Program& first, const Program& second,
                                           const Witness& witness) {
    const auto describe = [&](const Program& program, const RunResult& result,
                              const std::vector<Register>& others) -> std::string {
        if (result.fault)
            return result.fault == Fault::Inaction ? "gets stuck (inaction)" : "never ends";
        return "gives " + wordsAndRegisters(program, Bank::Out, result.outputRegisters, others);
    };
    // Words of one name may lie in different registers, and then equal values are different results.
    const bool placedApart = std::ranges::any_of(first.wordsIn(Bank::Out), [&](const Word* word) {
        const Word* namesake = second.findWord(word->name);
        return namesake && namesake->registers.first != word->registers.first;
    });
    const auto others = [&](const Program& program) {
        return placedApart ? registersSetIn(Bank::Out, differingOutputs(witness))
                           : differencesOutsideWords(program, witness);
    };
    return {describe(first, witness.results[0], others(first)),
            describe(second, witness.results[1], others(second))};
}

} // namespace backjump
