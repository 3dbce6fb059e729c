#pragma once

#include "core/sequence/registers.h"
#include "core/sequence/source.h"

#include <memory>
#include <optional>

namespace backjump {

struct Token {
    enum class Kind : std::uint8_t { End, LineEnd, Name, Number, Text, Sign, Comment, Invalid };

    Kind kind = Kind::End;
    /// A Text comes without its quotes. Others have their plain spelling: `-` for a PDF's `−`, `in` for `𝗂𝗇`.
    std::string_view text;
    std::size_t begin = 0; ///< `begin` and `end` are byte offsets into the source.
    std::size_t end = 0;
    std::shared_ptr<const std::string> respelt; ///< Holds `text`, where the source does not.

    [[gnu::always_inline]] bool is(std::string_view spelling) const {
        // Most signs are one letter, and a long flat text asks this millions of times.
        return (kind == Kind::Sign || kind == Kind::Name) && text.size() == spelling.size() &&
               text[0] == spelling[0] && (text.size() == 1 || text == spelling);
    }
};

/// Splits UTF-8 text into tokens, from the byte `begin` on. The text must outlive it and its tokens. It never
/// fails: what it cannot read becomes an Invalid token, and after the last token next() keeps returning End.
class Lexer {
public:
    explicit Lexer(std::string_view text, std::size_t begin = 0) : text_(text), at_(begin) {}
    Token next();

private:
    void skipSpaces();
    bool takes(std::string_view prefix);
    Token quotedText(std::size_t begin);
    Token word();
    Token exponent();

    std::string_view text_;
    std::size_t at_;
    std::size_t raisedAt_ = std::string_view::npos; ///< The superscript whose `^` was given last.
    std::size_t baseAt_ = std::string_view::npos;   ///< Where a subscript would be the base of a number.
};

/// Compares two texts, and ignores the case of ASCII letters only.
bool equalsIgnoringCase(std::string_view a, std::string_view b);
/// Returns the bank that is called `in`, `out` or `aux`, in any letter case, or nothing for another name.
std::optional<Bank> bankNamed(std::string_view name);

/// Words that begin a statement, and so cannot be names.
inline constexpr std::array<std::string_view, 10> keywords{"def", "let", "word", "expect", "require",
                                                           "for", "if",  "else", "goto",   "inline"};
/// Words that have a meaning only inside a statement.
inline constexpr std::array<std::string_view, 5> connectives{"width", "counting", "downto", "xor", "doing"};
inline constexpr std::array<std::string_view, 8> functionNames{"len", "log2", "popcount", "abs",
                                                               "min", "max",  "apart",    "readable"};

template <std::size_t N>
bool isOneOf(std::string_view name, const std::array<std::string_view, N>& names) {
    return std::ranges::find(names, name) != names.end();
}

} // namespace backjump
