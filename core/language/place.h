#pragma once

#include "core/language/syntax.h"

namespace backjump {

/// A register as a value of the language: where a word starts, perhaps with a width or an index.
/// Its number is not held to the limit until an instruction or a word uses it, so `len` works at any size.
struct Place {
    Bank bank = Bank::Aux;
    std::int64_t number = 1;
    std::int64_t width = 1;
    std::optional<RegisterRange> index;

    struct Origin {
        syntax::Symbol word = 0;
        std::int64_t wordWidth = 0;
        std::int64_t offset = 0;
    };
    /// The declared word that it was taken from, which gives it a name and shows a bit past the word's end.
    std::optional<Origin> origin;
    std::optional<syntax::Symbol> indexWord;

    bool sameRegister(const Place& other) const {
        return bank == other.bank && number == other.number && index == other.index;
    }
};

inline Place placeOfWord(syntax::Symbol name, const RegisterRange& registers) {
    const auto [first, width] = registers;
    return {first.bank, first.number, width, {}, Place::Origin{name, width}};
}

// These check the values that the user wrote, and throw a SourceError at `span` if one is not allowed or is
// past a limit.

/// Returns the place of one register, whose number counts from 1.
Place placeAt(Bank bank, const Integer& number, SourceSpan span);
Place withWidth(Place place, const Integer& width, SourceSpan span);
/// Returns `base` with an index, which must be auxiliary. Neither place may have an index already.
Place withIndex(Place base, const Place& index, SourceSpan span);
/// Returns the registers that a place covers. It must have no index.
RegisterRange registersOf(const Place& place, SourceSpan span);
/// Returns the method `set:0` or `set:1`. `bit` must be 0 or 1.
Method setMethod(const Integer& bit, SourceSpan span);
/// Returns the instruction. The target's bank must take the method: see allows().
Instruction basicInstruction(Test test, const Place& target, Method method, SourceSpan span);
Instruction jumpInstruction(bool backward, const Integer& distance, SourceSpan span);

} // namespace backjump
