#include "core/language/numerals.h"

#include "core/language/lexer.h"
#include "core/sequence/limits.h"

#include <fmt/format.h>

namespace backjump {
namespace {

int digitValue(char c) {
    if (c >= '0' && c <= '9')
        return c - '0';
    const int letter = (c | 0x20) - 'a';
    return letter >= 0 && letter < 6 ? letter + 10 : 16;
}

std::string whyNotADigit(std::string_view letter, int radix) {
    if (letter == "-")
        return "this number cannot be negative";
    if (letter == "," || letter == ".")
        return fmt::format("'{}' is not part of a whole number: group digits with spaces or _", letter);
    if (radix == 10 && digitValue(letter[0]) < 16)
        return fmt::format("'{}' is not a decimal digit: write 0x before a hexadecimal number", letter);
    return fmt::format("'{}' is not a {} digit", letter,
                       radix == 2    ? "binary"
                       : radix == 16 ? "hexadecimal"
                                     : "decimal");
}

} // namespace

BigInt parseNumeral(std::string_view text) {
    std::string digits;
    int radix = 10;
    // The lexer knows every kind of space, and where a character ends.
    Lexer lexer(text);
    for (Token token = lexer.next(); token.kind != Token::Kind::End; token = lexer.next()) {
        if (token.kind == Token::Kind::LineEnd)
            continue;
        if (token.kind != Token::Kind::Number && token.kind != Token::Kind::Name)
            throw NumeralError(whyNotADigit(token.kind == Token::Kind::Text ? "\"" : token.text, radix),
                               token.begin);
        for (std::size_t i = 0; i < token.text.size(); ++i) {
            const std::string_view letter = token.text.substr(i, 1);
            const bool prefix = radix == 10 && digits == "0" && i == 1;
            if (prefix && (equalsIgnoringCase(letter, "x") || equalsIgnoringCase(letter, "b"))) {
                radix = equalsIgnoringCase(letter, "x") ? 16 : 2;
                digits.clear();
            } else if (digitValue(letter[0]) < radix) {
                digits += letter;
            } else if (letter != "_") {
                throw NumeralError(whyNotADigit(letter, radix), token.begin + i);
            }
        }
    }
    if (digits.empty())
        throw NumeralError("a number is missing: write it like 13, 0x0D or 0b1101", text.size());
    const bool overlong = digits.size() > limits::integerBits;
    BigInt value = overlong ? BigInt() : BigInt(digits, radix);
    if (overlong || bitLength(value) > limits::integerBits)
        throw NumeralError(fmt::format("this number is too large: the limit is {} bits", limits::integerBits),
                           0);
    return value;
}

std::optional<std::string> leadingZeroWarning(std::string_view text) {
    std::string digits;
    Lexer lexer(text);
    for (Token token = lexer.next(); token.kind != Token::Kind::End; token = lexer.next())
        digits += token.kind == Token::Kind::LineEnd ? "" : token.text;
    std::erase(digits, '_');
    // 0 and 1 are the same in both bases, however many zeros lead.
    const std::size_t first = digits.find('1');
    if (!digits.starts_with('0') || digits.find_first_not_of("01") != std::string::npos ||
        first >= digits.size() - 1)
        return std::nullopt;
    if (digits.size() > 40)
        return "this number starts with 0, but is read as decimal: write 0b before it if it is binary";
    return fmt::format("{0} is read as the decimal number {1}: write 0b{0} if it is binary", digits,
                       digits.substr(first));
}

std::string formatNumeral(const BigInt& value, Radix radix) {
    // A negative base asks GMP for capitals.
    return radix == Radix::Hex      ? "0x" + value.get_str(-16)
           : radix == Radix::Binary ? "0b" + value.get_str(2)
                                    : value.get_str();
}

std::optional<std::string> whyTooWide(const Word& word, const BigInt& value) {
    if (bitLength(value) <= word.registers.width)
        return std::nullopt;
    return fmt::format("{} needs {} bits, but {} has only {}",
                       bitLength(value) > 64 ? "this number" : value.get_str(), bitLength(value), word.name,
                       word.registers.width);
}

} // namespace backjump
