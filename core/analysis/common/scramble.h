#pragma once

#include <cstdint>

namespace backjump::analysis {

/// A well-mixed function of its arguments: a hash, and random bits that can be had in any order.
constexpr std::uint64_t scramble(std::uint64_t a, std::uint64_t b) {
    std::uint64_t x = a * 0xD6E8FEB86659FD93U + (b + 1) * 0x9E3779B97F4A7C15U;
    // The finaliser of SplitMix64, which is in the public domain.
    x = (x ^ x >> 30) * 0xBF58476D1CE4E5B9U;
    x = (x ^ x >> 27) * 0x94D049BB133111EBU;
    return x ^ x >> 31;
}

} // namespace backjump::analysis
