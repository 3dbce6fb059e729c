#include "core/analysis/check.h"
#include "core/base/prose.h"
#include "core/machine/state.h"

#include <fmt/format.h>

namespace backjump {

const char* faultName(Fault fault) {
    constexpr ByFault<const char*> names{{"wrong", "inaction", "diverges", "undecided"}};
    return names[fault];
}

const char* verdictName(Verdict verdict) {
    return verdict == Verdict::Correct ? "correct" : verdict == Verdict::Wrong ? "wrong" : "sampled";
}

std::string_view whyUnproved(Proof proof) {
    switch (proof) {
    case Proof::OutOfTime: return "the proof ran out of time";
    case Proof::OutOfMemory: return "the proof ran out of memory";
    case Proof::TooLongToReplay:
        return "the proof found an input that may fail, but running it takes too many steps to confirm that";
    case Proof::Recursion:
        return "a `value` in an `expect` calls itself a number of times that depends on the input, which a "
               "proof cannot handle: give it a parameter that counts down from a number";
    case Proof::ShiftTooWide:
        return "a shift in an `expect` could be too long for a proof, even if a condition rules that out: "
               "limit its distance, as in `A << (K % 64)`";
    case Proof::PowerTooLarge:
        return "a power in an `expect` could be too large for a proof, even if a condition rules that out: "
               "limit its exponent, as in `A ^ (K % 4)`";
    default: return {};
    }
}

std::string describeRegisters(const Program& program, const std::vector<Register>& registers,
                              std::size_t mostNamed) {
    const std::size_t named = std::min(registers.size(), mostNamed);
    std::vector<std::string> names;
    names.reserve(named + 1);
    for (std::size_t i = 0; i < named; ++i)
        names.push_back(program.describe(registers[i]));
    if (named < registers.size())
        names.push_back(fmt::format("{} more", registers.size() - named));
    return listInWords(names);
}

std::vector<BigInt> wordValues(const Program& program, Bank bank, const BigInt& registers) {
    std::vector<BigInt> values;
    for (const Word* word : program.wordsIn(bank))
        values.push_back(lowBitsOf(registers >> (word->registers.first.number - 1), word->registers.width));
    return values;
}

Operands operandsOf(const Program& program, const BigInt& registers) {
    return wordValues(program, Bank::In, registers);
}

BigInt inputRegistersOf(const Program& program, const Operands& operands) {
    const MachineState state = initialState(program, operands);
    const std::uint32_t width = program.bankSize(Bank::In);
    return width == 0 ? BigInt() : readWord(program, state, {{Bank::In, 1}, width});
}

} // namespace backjump
