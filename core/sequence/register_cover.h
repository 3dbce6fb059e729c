#pragma once

#include "core/sequence/registers.h"

#include <algorithm>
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

} // namespace backjump
