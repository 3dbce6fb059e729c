#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <cstring>

/// Between cells, which are bytes of 0 or 1, and the bits of a number, lowest first.
namespace backjump {

inline std::uint64_t eightCells(const std::uint8_t* cells) {
    std::uint64_t eight = 0;
    std::memcpy(&eight, cells, sizeof eight);
    return eight;
}

inline std::uint64_t packEight(const std::uint8_t* cells) {
    // The product has the low bit of each byte in its top byte.
    constexpr std::uint64_t gather =
        std::endian::native == std::endian::little ? 0x0102040810204080 : 0x8040201008040201;
    return eightCells(cells) * gather >> 56;
}

constexpr std::uint64_t lowBits(std::uint32_t count) {
    return count >= 64 ? UINT64_MAX : (std::uint64_t{1} << count) - 1;
}

/// At most 64. It reads up to seven cells more, for which a state has its padding.
inline std::uint64_t packCells(const std::uint8_t* cells, std::uint32_t count) {
    std::uint64_t bits = 0;
    if (count == 64) {
#pragma GCC unroll 8
        for (std::uint32_t i = 0; i < 64; i += 8)
            bits |= packEight(cells + i) << i;
        return bits;
    }
    for (std::uint32_t i = 0; i < count; i += 8)
        bits |= packEight(cells + i) << i;
    return bits & lowBits(count);
}

inline void unpackCells(std::uint64_t bits, std::uint8_t* cells, std::uint32_t count) {
    static constexpr auto spread = [] {
        std::array<std::array<std::uint8_t, 8>, 256> table{};
        for (std::size_t i = 0; i < table.size() * 8; ++i)
            table[i / 8][i % 8] = (i / 8 >> i % 8) & 1U;
        return table;
    }();
    std::uint32_t i = 0;
#pragma GCC unroll 8
    for (; i + 8 <= count; i += 8, bits >>= 8)
        std::memcpy(cells + i, spread[bits & 0xFFU].data(), 8);
    for (; i < count; ++i, bits >>= 1)
        cells[i] = bits & 1U;
}

} // namespace backjump
