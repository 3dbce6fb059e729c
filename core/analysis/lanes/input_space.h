#pragma once

#include "core/analysis/check_options.h"
#include "core/analysis/common/varied_registers.h"

namespace backjump::analysis {

/// An input's place in the order in which they are run.
using Ordinal = std::uint64_t;

/// The inputs to run: all of them in ascending order, or edge cases and then random ones. Any part can be
/// made on demand, so none is stored and none depends on the vector width or the number of threads.
class InputSpace {
public:
    /// Registers that are in neither list stay 0. Edge cases follow `words`, and take `starts` as one more.
    InputSpace(const Registers& inputs, const Registers& starts, const std::vector<const Word*>& words,
               const CheckOptions& options);

    bool exhaustive() const { return exhaustive_; }
    std::uint64_t size() const { return size_; }
    std::uint32_t bitCount() const { return static_cast<std::uint32_t>(bits_.size()); }
    /// The bits of the inputs come first, and those of the starts after them.
    std::uint32_t inputBitCount() const { return inputBitCount_; }
    /// Ascending.
    Register registerOf(std::uint32_t bit) const { return bits_[bit].reg; }
    /// The first bit that is not below it.
    std::uint32_t bitOf(Register varied) const;

    /// The lanes of a group that hold an input.
    std::uint64_t lanesIn(std::uint64_t group) const;
    /// One bit of each of a group's inputs.
    std::uint64_t column(std::uint32_t bit, std::uint64_t group) const;
    void fill(std::uint32_t bit, std::uint64_t firstGroup, std::span<std::uint64_t> plane) const;
    /// All input registers as one number.
    BigInt input(Ordinal ordinal) const;
    StartingOnes start(Ordinal ordinal) const;

    /// Replaces `lowest` if the candidate is a lower input.
    void keepLowest(std::optional<Ordinal>& lowest, std::optional<Ordinal> candidate) const;
    void keepLowest(std::optional<Ordinal>& lowest, std::uint64_t group, std::uint64_t lanes) const;

private:
    struct Bit {
        Register reg;
        std::uint32_t word = 0;
        std::uint32_t offset = 0; ///< In its word.
        std::uint32_t wordWidth = 1;
    };

    std::uint64_t randomColumn(const Bit& bit, std::uint64_t group) const;
    bool isSet(std::uint32_t bit, Ordinal ordinal) const;

    std::vector<Bit> bits_;
    std::uint32_t inputBitCount_;
    bool exhaustive_ = true;
    std::uint64_t size_ = 1;
    std::uint64_t edgeCases_ = 1;
    std::uint64_t seed_;
};

} // namespace backjump::analysis
