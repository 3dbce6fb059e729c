#pragma once

#include <array>
#include <compare>
#include <cstdint>
#include <string>
#include <string_view>

namespace backjump {

/// The paper's three kinds of register.
enum class Bank : std::uint8_t { In, Out, Aux };

inline constexpr std::array allBanks{Bank::In, Bank::Out, Bank::Aux};

constexpr std::string_view bankName(Bank bank) {
    return bank == Bank::In ? "in" : bank == Bank::Out ? "out" : "aux";
}

struct Register {
    Bank bank = Bank::Aux;
    std::uint32_t number = 1; ///< Registers count from 1 in each bank.

    auto operator<=>(const Register&) const = default;
};

/// Successive registers that hold a number, lowest bit first.
struct RegisterRange {
    Register first;
    std::uint32_t width = 1;

    /// Returns the register that holds a bit of the number. `index` counts from 0, and is not checked.
    Register bit(std::uint32_t index) const { return {first.bank, first.number + index}; }
    Register last() const { return bit(width - 1); }
    bool contains(Register other) const {
        return other.bank == first.bank && other.number >= first.number &&
               other.number - first.number < width;
    }
    bool overlaps(const RegisterRange& other) const { return contains(other.first) || other.contains(first); }
    auto operator<=>(const RegisterRange&) const = default;
};

struct Word {
    std::string name;
    RegisterRange registers;
    std::string role;
    bool declared = true; ///< False for the word that stands for a bank with no declared word.
};

/// Returns the register as in `aux:5`.
std::string toString(Register reg);
/// Returns the range as in `aux:2…9`, or as a single register if its width is 1.
std::string toString(const RegisterRange& range);

} // namespace backjump
