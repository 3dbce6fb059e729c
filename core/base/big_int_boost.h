#pragma once

#include <boost/multiprecision/cpp_int.hpp>

#include <compare>
#include <string>
#include <type_traits>

namespace backjump {

/// For WebAssembly, where there is no GMP. It has as much of mpz_class as core uses.
class BigInt {
public:
    using Number = boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>,
                                                 boost::multiprecision::et_off>;

    BigInt() = default;
    template <class Small>
        requires std::is_integral_v<Small>
    BigInt(Small value) : number_(+value) {}
    explicit BigInt(Number value) : number_(std::move(value)) {}
    /// Digits only, in a base of 2, 10 or 16.
    BigInt(const std::string& digits, int base);

    const Number& number() const { return number_; }
    /// The base is 10 or a power of 2.
    std::string get_str(int base = 10) const;

    BigInt operator-() const { return BigInt(-number_); }
    friend BigInt abs(const BigInt& a) { return a < 0 ? -a : a; }
    friend BigInt operator+(const BigInt& a, const BigInt& b) { return BigInt(a.number_ + b.number_); }
    friend BigInt operator-(const BigInt& a, const BigInt& b) { return BigInt(a.number_ - b.number_); }
    friend BigInt operator*(const BigInt& a, const BigInt& b) { return BigInt(a.number_ * b.number_); }
    friend BigInt operator/(const BigInt& a, const BigInt& b) { return BigInt(a.number_ / b.number_); }
    friend BigInt operator%(const BigInt& a, const BigInt& b) { return BigInt(a.number_ % b.number_); }
    friend BigInt operator&(const BigInt& a, const BigInt& b) { return BigInt(a.number_ & b.number_); }
    friend BigInt operator|(const BigInt& a, const BigInt& b) { return BigInt(a.number_ | b.number_); }
    friend BigInt operator^(const BigInt& a, const BigInt& b) { return BigInt(a.number_ ^ b.number_); }
    friend BigInt operator<<(const BigInt& a, std::size_t by) {
        return a < 0 ? -(-a << by) : BigInt(a.number_ << by);
    }
    /// Rounds down.
    friend BigInt operator>>(const BigInt& a, std::size_t by) {
        return a < 0 ? -((-a - 1) >> by) - 1 : BigInt(a.number_ >> by);
    }
    BigInt& operator|=(const BigInt& other) { return *this = *this | other; }
    BigInt& operator+=(const BigInt& other) { return *this = *this + other; }
    friend bool operator==(const BigInt& a, const BigInt& b) { return a.number_.compare(b.number_) == 0; }
    friend std::strong_ordering operator<=>(const BigInt& a, const BigInt& b) {
        return a.number_.compare(b.number_) <=> 0;
    }

private:
    Number number_;
};

} // namespace backjump
