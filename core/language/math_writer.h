#pragma once

#include "core/language/lexer.h"
#include "core/language/notation.h"

namespace backjump {

/// Rewrites a piece of a program's text as mathematics: `ADD(2*n, T1, T3, T3)` as ADD₂ₙ(T₁, T₃, T₃).
class MathWriter {
public:
    using Height = Notation::Run::Height;
    using Runs = std::vector<Notation::Run>;

    /// Says where each argument of a definition's calls goes. Those at the base stand in brackets.
    void learn(const std::string& definition, std::vector<Height> arguments) {
        calls_[definition] = std::move(arguments);
    }
    void write(Runs& runs, std::string_view text, Height height = Height::Base) const;

private:
    using Tokens = std::span<const Token>;

    void writeTokens(Runs& runs, Tokens tokens, Height height) const;
    void writeCall(Runs& runs, const std::string& name, Tokens arguments) const;

    std::map<std::string, std::vector<Height>, std::less<>> calls_;
};

} // namespace backjump
