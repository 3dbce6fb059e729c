#include "core/language/parser.h"

#include "core/sequence/limits.h"

#include <fmt/format.h>

namespace backjump {
namespace {

std::string describe(const Token& token) {
    constexpr std::size_t longest = 40;
    switch (token.kind) {
    case Token::Kind::End: return "the end of the text";
    case Token::Kind::LineEnd: return "the end of the line";
    case Token::Kind::Text: return "a text in quotes";
    default:
        return fmt::format("`{}{}`", token.text.substr(0, longest), token.text.size() > longest ? "…" : "");
    }
}

std::string whyInvalid(std::string_view text) {
    if (text == "\"")
        return "this text in quotes is not closed: add a `\"` before the end of the line";
    const auto first = static_cast<unsigned char>(text[0]);
    if (first < ' ' || first == 0x7F)
        return fmt::format("the control character 0x{:02X} has no meaning here: delete it", first);
    if (first == '\\' || first == '$')
        return fmt::format("`{}` is LaTeX: write the plain text that it prints, such as `+in:1.get`",
                           text.substr(0, 40));
    if (text == "⁺" || text == "⁻" || text == "⁽")
        return "a superscript can only be a number: write a sum like `^(n - 1)`";
    if (first == '`')
        return "a backquote has no meaning here: delete it";
    return fmt::format(
        "`{}` has no meaning here: write it in plain letters and signs, or start a comment with `//`",
        text.substr(0, 4));
}

} // namespace

Parser::Parser(std::string_view text, FileId file, syntax::SymbolTable& symbols, DiagnosticList& diagnostics,
               const Progress& progress, std::size_t begin)
    : text_(text), file_(file), symbols_(symbols), diagnostics_(diagnostics), progress_(progress),
      lexer_(text, begin) {
    advance();
}

Parser::Nested::Nested(Parser& parser, bool lineEndsCount)
    : parser_(parser), outerLineEndsCount_(parser.lineEndsCount_) {
    parser.checkNesting(1);
    ++parser.depth_;
    parser.lineEndsCount_ = lineEndsCount;
}

Parser::Nested::~Nested() {
    --parser_.depth_;
    parser_.lineEndsCount_ = outerLineEndsCount_;
}

void Parser::checkNesting(int extra) const {
    if (depth_ + extra > limits::nesting)
        throw limitError(
            here(), fmt::format("this is nested more than {} deep, which is the limit", limits::nesting));
}

void Parser::countNode() {
    if (++nodes_ > limits::syntaxNodes) {
        throw limitError(here(), fmt::format("the text has more than the limit of {} statements and operands "
                                             "(plain instructions such as `+in:1.get` do not count)",
                                             limits::syntaxNodes));
    }
}

void Parser::advance() {
    progress_.throwIfCancelled();
    previousEnd_ = token_.end;
    do
        token_ = lexer_.next();
    while (token_.kind == Token::Kind::Comment || (token_.kind == Token::Kind::LineEnd && !lineEndsCount_));
}

Token Parser::peek() const {
    return Lexer(lexer_).next();
}

bool Parser::accept(std::string_view spelling) {
    if (!token_.is(spelling))
        return false;
    advance();
    return true;
}

void Parser::expect(std::string_view spelling, std::string_view purpose) {
    if (!accept(spelling))
        unexpected(fmt::format("`{}` {}", spelling, purpose));
}

void Parser::skipLineEnds() {
    while (token_.kind == Token::Kind::LineEnd)
        advance();
}

syntax::Symbol Parser::expectName(std::string_view what) {
    if (token_.kind != Token::Kind::Name)
        unexpected(what);
    if (isOneOf(token_.text, keywords) || bankNamed(token_.text))
        throw SourceError(here(),
                          fmt::format("`{}` is a keyword of the language: choose another name", token_.text));
    const syntax::Symbol symbol = symbols_.intern(token_.text);
    advance();
    return symbol;
}

std::string Parser::optionalText() {
    if (token_.kind != Token::Kind::Text)
        return {};
    std::string text(token_.text);
    advance();
    return text;
}

void Parser::unexpected(std::string_view wanted) const {
    if (token_.kind == Token::Kind::Invalid)
        throw SourceError(here(), whyInvalid(token_.text));
    throw SourceError(here(), fmt::format("expected {}, but found {}", wanted, describe(token_)));
}

} // namespace backjump
