#pragma once

#include "core/language/bases.h"

namespace backjump {

/// What a word or an expression is at one step. With no value and no error, nothing has written the word.
struct Reading {
    std::optional<BigInt> value;
    std::string error; ///< Such as `division by zero`

    bool operator==(const Reading&) const = default;
};

/// An expression that the user wants to see at every step, as it applies to one program.
class WatchedExpression {
public:
    /// A text that is no expression over the program gives one whose every reading is that error.
    WatchedExpression(const Program& program, const std::string& text);

    /// How to show it. Its name is the text, and its width is 0 unless it is a word or a bit and no more.
    const Word& asWord() const { return word_; }
    /// Why it is no expression over the program, or empty.
    const std::string& problem() const { return problem_; }
    Reading read(const FormulaInputs& inputs) const;

private:
    Word word_;
    Formula formula_;
    std::string problem_;
};

} // namespace backjump
