#pragma once

#include "core/base/progress.h"
#include "core/sequence/program.h"

#include <algorithm>
#include <span>
#include <vector>

namespace backjump {

/// The union of ranges in one bank. Adding a range takes constant time, though an index can reach 2^20.
class RegisterCover {
public:
    RegisterCover(Bank bank, std::uint32_t bankSize) : bank_(bank), widestAt_(bankSize) {}

    /// Ignores a range in another bank.
    void add(const RegisterRange& range) {
        if (range.first.bank == bank_ && range.width > 0)
            widestAt_[range.first.number - 1] = std::max(widestAt_[range.first.number - 1], range.width);
    }

    /// By register number less one.
    std::vector<bool> flags() const {
        std::vector<bool> covered(widestAt_.size());
        for (std::size_t i = 0, end = 0; i < covered.size(); ++i) {
            end = std::max(end, i + widestAt_[i]);
            covered[i] = i < end;
        }
        return covered;
    }

private:
    Bank bank_;
    std::vector<std::uint32_t> widestAt_;
};

/// As RegisterCover::flags(), for the registers that the instructions can read or write.
inline std::vector<bool> usedRegisters(std::span<const Instruction> instructions, Bank bank,
                                       std::uint32_t size) {
    RegisterCover cover(bank, size);
    for (const Instruction& instruction : instructions) {
        if (instruction.isBasic()) {
            cover.add(instruction.reach());
            cover.add(instruction.index());
        }
    }
    return cover.flags();
}

/// The auxiliary registers that some instruction can write, by number less one. Throws Cancelled.
std::vector<bool> settableAux(const Program& program, const Progress& progress);

} // namespace backjump
