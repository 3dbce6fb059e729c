#include "tests/bench/bench.h"

namespace backjump::bench {

PlainStepper::PlainStepper(const Program& program) {
    for (const Instruction& instruction : program.instructions()) {
        const bool one = instruction.opcode() == Opcode::Set1;
        const auto cell =
            static_cast<std::int32_t>(instruction.isBasic() ? program.cell(instruction.base()) : 0);
        if (instruction.isSet())
            code_.push_back({instruction.skipsOn(one) ? (one ? Code::Set1Skip : Code::Set0Skip)
                                                      : (one ? Code::Set1 : Code::Set0),
                             cell});
        else if (instruction.test() != Test::None)
            code_.push_back(
                {instruction.test() == Test::Positive ? Code::GetPositive : Code::GetNegative, cell});
        else if (instruction.opcode() == Opcode::Halt)
            code_.push_back({Code::Halt, 0});
        else
            code_.push_back({Code::Jump, static_cast<std::int32_t>(instruction.successor(0))});
    }
}

std::uint64_t PlainStepper::run(std::vector<std::uint8_t>& values) const {
    std::uint8_t* const cells = values.data();
    const Decoded* next = code_.data();
    for (std::uint64_t steps = 1;; ++steps) {
        const auto [code, operand] = *next++;
        switch (code) {
        case Code::GetPositive: next += cells[operand] == 0 ? 1 : 0; break;
        case Code::GetNegative: next += cells[operand] != 0 ? 1 : 0; break;
        case Code::Set0Skip: ++next; [[fallthrough]];
        case Code::Set0: cells[operand] = 0; break;
        case Code::Set1Skip: ++next; [[fallthrough]];
        case Code::Set1: cells[operand] = 1; break;
        case Code::Jump: next += operand - 1; break;
        case Code::Halt: return steps;
        }
    }
}

} // namespace backjump::bench
