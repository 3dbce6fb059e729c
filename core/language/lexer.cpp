#include "core/language/lexer.h"

namespace backjump {
namespace {

struct Spelling {
    std::string_view written;
    std::string_view meant;
};

/// What a PDF or a word processor makes of our signs.
constexpr std::array<Spelling, 17> typographicSigns{{{"\u2212", "-"},
                                                     {"\u2013", "-"},
                                                     {"\u2010", "-"},
                                                     {"\u2011", "-"},
                                                     {"\u2217", "*"},
                                                     {"\u00D7", "*"},
                                                     {"\u00B7", "*"},
                                                     {"\u22C5", "*"},
                                                     {"\u03C9", "ω"},
                                                     {"\U0001D714", "ω"},
                                                     {"\u2216", "\\"},
                                                     {"\u2236", ":"},
                                                     {"\u037E", ";"},
                                                     {"\u02C6", "^"},
                                                     {"\u2264", "<="},
                                                     {"\u2265", ">="},
                                                     {"\u2260", "!="}}};

constexpr std::array<std::string_view, 17> typographicSpaces{
    "\u00A0", "\u2000", "\u2001", "\u2002", "\u2003", "\u2004", "\u2005", "\u2006", "\u2007",
    "\u2008", "\u2009", "\u200A", "\u200B", "\u202F", "\u205F", "\u2060", "\uFEFF"};

constexpr std::array<std::string_view, 9> twoLetterSigns{
    "..", "==", "!=", "<=", ">=", "<<", ">>", "&&", "||"};
constexpr std::string_view oneLetterSigns = "+-*/%^#\\!;:.,()[]{}<>=&|";

bool isAscii(char c) {
    return static_cast<unsigned char>(c) < 0x80;
}

bool isDigit(char c) {
    return c >= '0' && c <= '9';
}

char lowered(char c) {
    return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
}

bool isNameLetter(char c) {
    return isDigit(c) || c == '_' || (lowered(c) >= 'a' && lowered(c) <= 'z');
}

} // namespace

bool equalsIgnoringCase(std::string_view a, std::string_view b) {
    return std::ranges::equal(a, b, {}, lowered, lowered);
}

std::optional<Bank> bankNamed(std::string_view name) {
    for (const Bank bank : allBanks) {
        if (equalsIgnoringCase(name, bankName(bank)))
            return bank;
    }
    return std::nullopt;
}

bool Lexer::takes(std::string_view prefix) {
    if (!text_.substr(at_).starts_with(prefix))
        return false;
    at_ += prefix.size();
    return true;
}

void Lexer::skipSpaces() {
    while (at_ < text_.size()) {
        const char c = text_[at_];
        if (c == ' ' || c == '\t' || c == '\f' || c == '\v')
            ++at_;
        else if (isAscii(c) ||
                 std::ranges::none_of(typographicSpaces, [this](auto space) { return takes(space); }))
            return;
    }
}

Token Lexer::quotedText(std::size_t begin) {
    const std::size_t first = at_;
    const bool straight = text_[begin] == '"';
    while (at_ < text_.size() && text_[at_] != '\n' && text_[at_] != '\r') {
        const std::size_t last = at_;
        if (takes("\"") || (!straight && takes("”")))
            return {Token::Kind::Text, text_.substr(first, last - first), begin, at_};
        ++at_;
    }
    return {Token::Kind::Invalid, "\"", begin, at_};
}

Token Lexer::next() {
    skipSpaces();
    const std::size_t begin = at_;
    const auto token = [&](Token::Kind kind) {
        return Token{kind, text_.substr(begin, at_ - begin), begin, at_};
    };
    const auto skipWhile = [&](auto belongs) {
        while (at_ < text_.size() && belongs(text_[at_]))
            ++at_;
    };
    if (at_ == text_.size())
        return token(Token::Kind::End);

    const char c = text_[at_];
    if (isNameLetter(c)) {
        skipWhile(isNameLetter);
        return token(isDigit(c) ? Token::Kind::Number : Token::Kind::Name);
    }
    if (c == '\n' || c == '\r') {
        ++at_;
        return token(Token::Kind::LineEnd);
    }
    if (c == '/' && takes("//")) {
        skipWhile([](char letter) { return letter != '\n' && letter != '\r'; });
        return token(Token::Kind::Comment);
    }
    if (oneLetterSigns.find(c) != std::string_view::npos) {
        const std::string_view pair = text_.substr(at_, 2);
        at_ += std::ranges::any_of(twoLetterSigns, [&](auto sign) { return sign[0] == c && sign == pair; })
                   ? 2
                   : 1;
        return token(Token::Kind::Sign);
    }
    if (takes("\"") || takes("“"))
        return quotedText(begin);
    for (const Spelling& sign : typographicSigns) {
        if (takes(sign.written))
            return {Token::Kind::Sign, sign.meant, begin, at_};
    }
    ++at_;
    skipWhile([](char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U; });
    return token(Token::Kind::Invalid);
}

} // namespace backjump
