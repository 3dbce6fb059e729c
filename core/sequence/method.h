#pragma once

#include "core/sequence/registers.h"

namespace backjump {

/// A function of one bit, as its truth table: bit k of the value is the result for k.
enum class BitFunction : std::uint8_t { Zero = 0b00, Complement = 0b01, Identity = 0b10, One = 0b11 };

constexpr bool valueAt(BitFunction function, bool bit) {
    return ((static_cast<unsigned>(function) >> (bit ? 1 : 0)) & 1U) != 0;
}
constexpr bool isConstant(BitFunction function) {
    return function == BitFunction::Zero || function == BitFunction::One;
}
constexpr BitFunction functionWith(bool on0, bool on1) {
    return static_cast<BitFunction>((on0 ? 1U : 0U) | (on1 ? 2U : 0U));
}

/// What a basic instruction does to its register: two functions of the old content.
struct Method {
    BitFunction reply = BitFunction::Identity;
    BitFunction effect = BitFunction::Identity; ///< The new content.

    static constexpr unsigned count = 16;
    /// Returns the method whose number() is the lowest four bits of `number`.
    static constexpr Method numbered(unsigned number) {
        return {static_cast<BitFunction>(number & 3U), static_cast<BitFunction>((number >> 2) & 3U)};
    }
    constexpr unsigned number() const {
        return static_cast<unsigned>(reply) | static_cast<unsigned>(effect) << 2;
    }

    constexpr bool replyTo(bool content) const { return valueAt(reply, content); }
    constexpr bool contentAfter(bool content) const { return valueAt(effect, content); }
    /// Whether the old content decides the reply or what is written.
    constexpr bool reads() const { return !isConstant(reply) || effect == BitFunction::Complement; }
    constexpr bool writes() const { return effect != BitFunction::Identity; }
    /// Returns the method that has the same reply and effect on a register that holds its bit inverted.
    constexpr Method onInverted() const {
        return {functionWith(replyTo(true), replyTo(false)),
                functionWith(!contentAfter(true), !contentAfter(false))};
    }

    auto operator<=>(const Method&) const = default;
};

namespace methods {
inline constexpr Method get{BitFunction::Identity, BitFunction::Identity};
inline constexpr Method set0{BitFunction::Zero, BitFunction::Zero};
inline constexpr Method set1{BitFunction::One, BitFunction::One};
inline constexpr Method com{BitFunction::Complement, BitFunction::Complement};

constexpr Method set(bool bit) {
    return bit ? set1 : set0;
}
} // namespace methods

struct NamedMethod {
    std::string_view name;
    Method method;
};

/// Any other method is spelt by its reply and its effect, as in `i/0`.
inline constexpr std::array namedMethods{
    NamedMethod{"get", methods::get}, NamedMethod{"set:0", methods::set0},
    NamedMethod{"set:1", methods::set1}, NamedMethod{"com", methods::com}};

/// The letter of each BitFunction, by its value.
inline constexpr std::string_view functionLetters = "0ci1";

/// Whether the bank takes the method: an input keeps its content, and nothing may depend on an output's.
constexpr bool allows(Bank bank, Method method) {
    return bank == Bank::In    ? !method.writes()
           : bank == Bank::Out ? isConstant(method.reply) && isConstant(method.effect)
                               : true;
}

/// Returns the method's name, such as `get` or `set:1`, or else its two letters, as in `i/0`.
std::string toString(Method method);

} // namespace backjump
