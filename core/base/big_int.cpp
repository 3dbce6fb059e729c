#include "core/base/big_int.h"

namespace backjump {

std::size_t bitLength(const BigInt& value) {
    return value == 0 ? 0 : mpz_sizeinbase(value.get_mpz_t(), 2);
}

BigInt lowBitsOf(BigInt value, std::uint64_t count) {
    mpz_fdiv_r_2exp(value.get_mpz_t(), value.get_mpz_t(), static_cast<mp_bitcnt_t>(count));
    return value;
}

bool bitOf(const BigInt& value, std::size_t index) {
    return mpz_tstbit(value.get_mpz_t(), static_cast<mp_bitcnt_t>(index)) != 0;
}

void setBit(BigInt& value, std::size_t index, bool bit) {
    (bit ? mpz_setbit : mpz_clrbit)(value.get_mpz_t(), static_cast<mp_bitcnt_t>(index));
}

std::size_t countOnes(const BigInt& value) {
    return mpz_popcount(value.get_mpz_t());
}

std::size_t lowestOne(const BigInt& value) {
    return mpz_scan1(value.get_mpz_t(), 0);
}

// These two go through bytes because GMP's own conversions stop at `long`, which may have 32 bits.
BigInt fromLimbs(std::span<const std::uint64_t> limbs) {
    BigInt value;
    mpz_import(value.get_mpz_t(), limbs.size(), -1, sizeof(std::uint64_t), 0, 0, limbs.data());
    return value;
}

std::uint64_t lowestLimb(const BigInt& value) {
    std::uint64_t limb = 0;
    mpz_export(&limb, nullptr, -1, sizeof limb, 0, 0,
               (bitLength(value) > 64 ? lowBitsOf(abs(value), 64) : value).get_mpz_t());
    return limb;
}

BigInt powerOf(const BigInt& base, unsigned exponent) {
    BigInt result;
    mpz_pow_ui(result.get_mpz_t(), base.get_mpz_t(), exponent);
    return result;
}

BigInt quotientOf(const BigInt& a, const BigInt& b) {
    BigInt result;
    mpz_fdiv_q(result.get_mpz_t(), a.get_mpz_t(), b.get_mpz_t());
    return result;
}

BigInt remainderOf(const BigInt& a, const BigInt& b) {
    BigInt result;
    mpz_fdiv_r(result.get_mpz_t(), a.get_mpz_t(), b.get_mpz_t());
    return result;
}

} // namespace backjump
