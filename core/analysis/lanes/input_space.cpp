#include "core/analysis/lanes/input_space.h"

#include "core/analysis/common/scramble.h"
#include "core/analysis/lanes/planes.h"

#include <bit>

namespace backjump::analysis {
namespace {

constexpr std::uint32_t edgeValueBits = 3;
/// The first words get every combination of edge values, and later ones copy them.
constexpr std::uint32_t wordsCombined = 3;

/// A bit of 0, 1, 2, the top bit alone, all but the top bit, 0101…, the largest but one, the largest.
bool edgeValueBit(std::uint64_t value, std::uint32_t offset, std::uint32_t width) {
    const std::array<bool, 1U << edgeValueBits> bits{
        false,           offset == 0, offset == 1, offset == width - 1, offset != width - 1,
        offset % 2 == 0, offset != 0, true};
    return bits[value % bits.size()];
}

/// Runs tend to take steps in proportion to the square of the input's width.
std::uint64_t defaultSampleCount(std::uint64_t bits) {
    return std::clamp<std::uint64_t>(std::bit_floor((std::uint64_t{1} << 32) / (bits * bits)), 1024,
                                     1U << 20);
}

} // namespace

InputSpace::InputSpace(const Registers& inputs, const Registers& starts,
                       const std::vector<const Word*>& words, const CheckOptions& options)
    : inputBitCount_(static_cast<std::uint32_t>(inputs.size())), seed_(options.seed) {
    std::vector<const Word*> byStart = words;
    std::ranges::stable_sort(byStart, {}, &Word::registers);
    std::uint32_t word = 0;
    for (const Register reg : inputs) {
        while (word < byStart.size() && byStart[word]->registers.last() < reg)
            ++word;
        if (word < byStart.size() && byStart[word]->registers.contains(reg)) {
            const RegisterRange& range = byStart[word]->registers;
            bits_.push_back({reg, word, reg.number - range.first.number, range.width});
        } else {
            bits_.push_back({reg, 0, reg.number - 1, inputs.back().number});
        }
    }
    const auto startCount = static_cast<std::uint32_t>(starts.size());
    for (std::uint32_t offset = 0; offset < startCount; ++offset)
        bits_.push_back({starts[offset], static_cast<std::uint32_t>(words.size()), offset, startCount});
    exhaustive_ = bitCount() <= std::min(options.exhaustiveBits, CheckOptions::mostExhaustiveBits);
    if (exhaustive_) {
        size_ = std::uint64_t{1} << bitCount();
        return;
    }
    size_ = options.samples != 0 ? options.samples : defaultSampleCount(bitCount());
    edgeCases_ <<=
        edgeValueBits * std::clamp<std::size_t>(words.size() + (starts.empty() ? 0 : 1), 1, wordsCombined);
}

std::uint32_t InputSpace::bitOf(Register varied) const {
    return static_cast<std::uint32_t>(std::ranges::lower_bound(bits_, varied, {}, &Bit::reg) - bits_.begin());
}

std::uint64_t InputSpace::lanesIn(std::uint64_t group) const {
    if (group != size_ / lanesPerGroup)
        return group < size_ / lanesPerGroup ? everyLane : 0;
    return (std::uint64_t{1} << size_ % lanesPerGroup) - 1;
}

std::uint64_t InputSpace::randomColumn(const Bit& bit, std::uint64_t group) const {
    // Uniform bits alone would hardly ever make a long carry, a long run of 0s or a small operand.
    const std::uint64_t stream = scramble(seed_, group);
    const std::uint64_t uniform =
        scramble(stream, static_cast<std::uint64_t>(bit.reg.bank) << 32 | (bit.reg.number - 1));
    switch (group % 8) {
    case 3: return uniform & scramble(uniform, 0) & scramble(uniform, 1);
    case 5: return uniform | scramble(uniform, 0) | scramble(uniform, 1);
    case 7: return bit.offset <= scramble(~stream, bit.word) % bit.wordWidth ? uniform : 0;
    default: return uniform;
    }
}

std::uint64_t InputSpace::column(std::uint32_t bit, std::uint64_t group) const {
    static constexpr std::array<std::uint64_t, 6> laneNumberBits{0xAAAAAAAAAAAAAAAAU, 0xCCCCCCCCCCCCCCCCU,
                                                                 0xF0F0F0F0F0F0F0F0U, 0xFF00FF00FF00FF00U,
                                                                 0xFFFF0000FFFF0000U, 0xFFFFFFFF00000000U};
    if (exhaustive_)
        return bit < laneNumberBits.size() ? laneNumberBits[bit]
                                           : 0 - (group >> (bit - laneNumberBits.size()) & 1);
    std::uint64_t result = randomColumn(bits_[bit], group);
    for (std::uint32_t lane = 0; lane < lanesPerGroup && group * lanesPerGroup + lane < edgeCases_; ++lane) {
        result &= ~(std::uint64_t{1} << lane);
        result |= std::uint64_t{isSet(bit, group * lanesPerGroup + lane)} << lane;
    }
    return result;
}

void InputSpace::fill(std::uint32_t bit, std::uint64_t firstGroup, std::span<std::uint64_t> plane) const {
    for (std::size_t group = 0; group < plane.size(); ++group)
        plane[group] = column(bit, firstGroup + group);
}

bool InputSpace::isSet(std::uint32_t bit, Ordinal ordinal) const {
    if (exhaustive_)
        return (ordinal >> bit & 1) != 0;
    const Bit& place = bits_[bit];
    if (ordinal < edgeCases_)
        return edgeValueBit(ordinal >> edgeValueBits * (place.word % wordsCombined), place.offset,
                            place.wordWidth);
    return (randomColumn(place, ordinal / lanesPerGroup) >> ordinal % lanesPerGroup & 1) != 0;
}

BigInt InputSpace::input(Ordinal ordinal) const {
    BigInt value;
    for (std::uint32_t bit = inputBitCount_; bit-- > 0;) {
        if (isSet(bit, ordinal))
            setBit(value, registerOf(bit).number - 1);
    }
    return value;
}

StartingOnes InputSpace::start(Ordinal ordinal) const {
    StartingOnes ones;
    for (std::uint32_t bit = inputBitCount_; bit < bitCount(); ++bit) {
        if (isSet(bit, ordinal))
            ones.push_back(registerOf(bit));
    }
    return ones;
}

void InputSpace::keepLowest(std::optional<Ordinal>& lowest, std::optional<Ordinal> candidate) const {
    if (!lowest || !candidate) {
        lowest = lowest ? lowest : candidate;
        return;
    }
    if (exhaustive_) {
        lowest = std::min(lowest, candidate);
        return;
    }
    for (std::uint32_t bit = bitCount(); bit-- > 0;) {
        if (const bool set = isSet(bit, *lowest); set != isSet(bit, *candidate)) {
            lowest = set ? candidate : lowest;
            return;
        }
    }
}

void InputSpace::keepLowest(std::optional<Ordinal>& lowest, std::uint64_t group, std::uint64_t lanes) const {
    if (lanes == 0)
        return;
    for (std::uint32_t bit = bitCount(); !exhaustive_ && bit-- > 0 && !std::has_single_bit(lanes);) {
        if (const std::uint64_t zeros = lanes & ~column(bit, group); zeros != 0)
            lanes = zeros;
    }
    keepLowest(lowest, group * lanesPerGroup + std::countr_zero(lanes));
}

} // namespace backjump::analysis
