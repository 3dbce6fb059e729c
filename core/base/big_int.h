#pragma once

#include <cstdint>
#include <span>
#include <string>

#ifdef __EMSCRIPTEN__
#include "core/base/big_int_boost.h"
#else
#include <gmpxx.h>
#endif

namespace backjump {

#ifndef __EMSCRIPTEN__
using BigInt = mpz_class;
#endif

// These are all that core needs of a big number beyond its operators. Bits count from 0, and a negative
// number has the bits of two's complement. None checks its arguments or limits the size of its result.

/// Returns how many bits the magnitude needs, which is 0 for 0.
std::size_t bitLength(const BigInt& value);
/// Returns the lowest `count` bits as a number, which is never negative.
BigInt lowBitsOf(BigInt value, std::uint64_t count);
bool bitOf(const BigInt& value, std::size_t index);
void setBit(BigInt& value, std::size_t index, bool bit = true);
/// countOnes() takes no negative number. lowestOne() returns the index of the lowest 1, and takes only a
/// number above 0.
std::size_t countOnes(const BigInt& value);
std::size_t lowestOne(const BigInt& value);
/// Returns the number that is made of these 64-bit pieces, lowest first.
BigInt fromLimbs(std::span<const std::uint64_t> limbs);
/// Returns the lowest 64 bits of the magnitude.
std::uint64_t lowestLimb(const BigInt& value);
BigInt powerOf(const BigInt& base, unsigned exponent);
/// These round the quotient down, so that the remainder has the sign of `b`, which must not be 0.
BigInt quotientOf(const BigInt& a, const BigInt& b);
BigInt remainderOf(const BigInt& a, const BigInt& b);

} // namespace backjump
