
#include "core/base/big_int.h"
#include <algorithm>
#include <bit>

namespace backjump {

namespace multiprecision = boost::multiprecision;

BigInt::BigInt(const std::string& digits, int base) {
    // Several digits at a time, since each step costs the whole length.
    for (std::size_t begin = 0; begin < digits.size(); begin += 7) {
        const std::string some = digits.substr(begin, 7);
        *this = *this * powerOf(base, static_cast<unsigned>(some.size())) + std::stoul(some, nullptr, base);
    }
}

std::string BigInt::get_str(int base) const {
    if (base == 10 || *this == 0)
        return number_.str();
    const BigInt size = abs(*this);
    const auto width = static_cast<std::size_t>(std::countr_zero(static_cast<unsigned>(base)));
    std::string digits;
    for (std::size_t low = 0; low < bitLength(size); low += width) {
        unsigned digit = 0;
        for (std::size_t bit = 0; bit < width; ++bit)
            digit |= (bitOf(size, low + bit) ? 1U : 0U) << bit;
        digits += "0123456789abcdefghijklmnopqrstuv"[digit];
    }
    std::reverse(digits.begin(), digits.end());
    return *this < 0 ? "-" + digits : digits;
}

std::size_t bitLength(const BigInt& value) {
    const auto& limbs = value.number().backend();
    constexpr std::size_t limbBits = 8 * sizeof(multiprecision::limb_type);
    return limbBits * limbs.size() - std::countl_zero(limbs.limbs()[limbs.size() - 1]);
}

BigInt lowBitsOf(BigInt value, std::uint64_t count) {
    return value >= 0 && bitLength(value) <= count ? value : remainderOf(value, BigInt(1) << count);
}

bool bitOf(const BigInt& value, std::size_t index) {
    return value < 0 ? !bitOf(-value - 1, index)
                     : multiprecision::bit_test(value.number(), static_cast<unsigned>(index));
}

void setBit(BigInt& value, std::size_t index, bool bit) {
    if (bitOf(value, index) != bit)
        value += BigInt(bit ? 1 : -1) * (BigInt(1) << index);
}

std::size_t countOnes(const BigInt& value) {
    std::size_t count = 0;
    for (const auto limb : std::span(value.number().backend().limbs(), value.number().backend().size()))
        count += std::popcount(limb);
    return count;
}

std::size_t lowestOne(const BigInt& value) {
    return multiprecision::lsb(value.number());
}

BigInt fromLimbs(std::span<const std::uint64_t> limbs) {
    BigInt value;
    for (auto limb = limbs.rbegin(); limb != limbs.rend(); ++limb)
        value = value << 64 | BigInt(*limb);
    return value;
}

std::uint64_t lowestLimb(const BigInt& value) {
    return static_cast<std::uint64_t>((abs(value) & UINT64_MAX).number());
}

BigInt powerOf(const BigInt& base, unsigned exponent) {
    return BigInt(multiprecision::pow(base.number(), exponent));
}

BigInt quotientOf(const BigInt& a, const BigInt& b) {
    return (a - remainderOf(a, b)) / b;
}

BigInt remainderOf(const BigInt& a, const BigInt& b) {
    const BigInt truncated = a % b;
    return truncated != 0 && (truncated < 0) != (b < 0) ? BigInt(truncated + b) : truncated;
}

} // namespace backjump
