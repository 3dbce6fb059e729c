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

/// All that is asked of a big number beyond its operators. A negative one has the bits of two's complement.
std::size_t bitLength(const BigInt& value);
BigInt lowBitsOf(BigInt value, std::uint64_t count);
bool bitOf(const BigInt& value, std::size_t index);
void setBit(BigInt& value, std::size_t index, bool bit = true);
/// These two want a number above 0, or for the count also 0.
std::size_t countOnes(const BigInt& value);
std::size_t lowestOne(const BigInt& value);
/// Lowest first.
BigInt fromLimbs(std::span<const std::uint64_t> limbs);
/// Of the magnitude.
std::uint64_t lowestLimb(const BigInt& value);
BigInt powerOf(const BigInt& base, unsigned exponent);
/// Rounded down, so that the remainder has the divisor's sign.
BigInt quotientOf(const BigInt& a, const BigInt& b);
BigInt remainderOf(const BigInt& a, const BigInt& b);

} // namespace backjump
