#include "core/language/lexer.h"

#include "core/language/typography.h"

#include <utility>

namespace backjump {
namespace {

constexpr std::array<std::string_view, 9> twoLetterSigns{
    "..", "==", "!=", "<=", ">=", "<<", ">>", "&&", "||"};
constexpr std::string_view oneLetterSigns = "+-*/%^#\\!;:.,()[]{}<>=&|?";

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

Token wordSpelt(std::string plain, std::size_t begin, std::size_t end) {
    auto kept = std::make_shared<const std::string>(std::move(plain));
    return {isDigit(kept->front()) ? Token::Kind::Number : Token::Kind::Name, *kept, begin, end, kept};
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
        else if (const auto space = isAscii(c) ? std::nullopt : typography::space(text_.substr(at_)))
            at_ += space->written.size();
        else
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

Token Lexer::word() {
    const std::size_t begin = at_;
    while (at_ < text_.size() && isNameLetter(text_[at_]))
        ++at_;
    if (at_ == text_.size() || isAscii(text_[at_]))
        return {isDigit(text_[begin]) ? Token::Kind::Number : Token::Kind::Name,
                text_.substr(begin, at_ - begin), begin, at_};

    std::string plain(text_.substr(begin, at_ - begin));
    const bool beginsLow = typography::subscript(text_.substr(begin)).has_value();
    while (at_ < text_.size()) {
        const std::string_view rest = text_.substr(at_);
        std::optional<typography::Spelling> letter =
            isNameLetter(rest[0]) ? typography::Spelling{rest.substr(0, 1), rest.substr(0, 1)}
                                  : typography::letter(rest);
        // After a number, a subscript would be its base.
        if (!letter && (beginsLow || !isDigit(plain[0])))
            letter = typography::subscript(rest);
        if (!letter)
            break;
        plain += letter->meant;
        at_ += letter->written.size();
    }
    baseAt_ = at_;
    return wordSpelt(std::move(plain), begin, at_);
}

// `³` is two tokens, as `^3` is. The first has no width.
Token Lexer::exponent() {
    const std::size_t begin = at_;
    if (std::exchange(raisedAt_, at_) != at_)
        return {Token::Kind::Sign, "^", begin, at_};
    std::string plain;
    while (const auto letter = typography::superscript(text_.substr(at_))) {
        plain += letter->meant;
        at_ += letter->written.size();
    }
    return wordSpelt(std::move(plain), begin, at_);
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
    if (isNameLetter(c) || (!isAscii(c) && (typography::letter(text_.substr(at_)) ||
                                            (at_ != baseAt_ && typography::subscript(text_.substr(at_))))))
        return word();
    if (c == '\\' && at_ + 1 < text_.size() && isNameLetter(text_[at_ + 1]) && !isDigit(text_[at_ + 1])) {
        ++at_;
        skipWhile(isNameLetter);
        const Token command = token(Token::Kind::Invalid);
        return command.text == "\\omega" ? Token{Token::Kind::Sign, "ω", begin, at_} : command;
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
    if (const auto sign = typography::sign(text_.substr(at_))) {
        at_ += sign->written.size();
        return {Token::Kind::Sign, sign->meant, begin, at_};
    }
    if (typography::superscript(text_.substr(at_)))
        return exponent();
    ++at_;
    skipWhile([](char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U; });
    return token(Token::Kind::Invalid);
}

} // namespace backjump
