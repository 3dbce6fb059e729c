#include "core/language/doing.h"
#include "core/language/parser.h"

#include <fmt/format.h>

namespace backjump {

std::vector<syntax::Symbol> Parser::parameters() {
    std::vector<syntax::Symbol> names;
    expect("(", "and the parameters");
    while (!accept(")")) {
        if (!names.empty())
            expect(",", "or `)` after a parameter");
        countNode();
        names.push_back(expectName("a parameter's name"));
    }
    return names;
}

void Parser::valueDefinition() {
    if (depth_ > 0)
        throw SourceError(here(), "a `value` cannot be defined inside a block: move it above the block");
    countNode();
    syntax::Definition result{.begin = token_.begin};
    advance();
    result.nameSpan = here();
    if (isOneOf(token_.text, functionNames))
        throw SourceError(here(),
                          fmt::format("`{}` is a built-in function: choose another name", token_.text));
    result.name = expectName("the value's name");
    if (token_.is("("))
        result.parameters = parameters();
    expect("=", "and an expression");
    skipLineEnds();
    result.value = expression();
    result.end = previousEnd_;
    if (token_.kind != Token::Kind::End && token_.kind != Token::Kind::LineEnd && !token_.is(";"))
        unexpected("an operator or the end of the line");
    result_.values.push_back(std::move(result));
}

void Parser::definition() {
    if (depth_ > 0)
        throw SourceError(
            here(),
            "a `def` cannot stand inside a block: check whether a closing `}` or `)` is missing above it");
    countNode();
    syntax::Definition result{.begin = token_.begin};
    advance();
    result.nameSpan = here();
    result.name = expectName("the definition's name");
    result.parameters = parameters();
    skipLineEnds();
    result.purpose = optionalText();
    skipLineEnds();
    std::string_view doing;
    if (accept("doing")) {
        if (token_.kind != Token::Kind::Text)
            unexpected("a text in quotes, as in `doing \"copying {s}\"`");
        doing = token_.text;
        advance();
        skipLineEnds();
    }
    loopVariables_.clear();
    inlinesCall_ = false;
    result.body = enclosed("{", "}");
    result.end = previousEnd_;
    if (!doing.empty()) {
        Doing kept{.text = std::string(doing), .namesRegisters = file_ != userFile};
        for (const syntax::Symbol parameter : result.parameters)
            kept.parameters.push_back(symbols_.name(parameter));
        checkDoing(doing, kept.parameters);
        result.doing = std::make_shared<const Doing>(std::move(kept));
    }
    result_.definitions.push_back(std::move(result));
}

void Parser::checkDoing(std::string_view doing, const std::vector<std::string>& parameters) {
    const std::vector<DoingClause> clauses = splitDoing(doing);
    for (const DoingClause& clause : clauses) {
        for (const DoingPiece& piece : clause) {
            const std::size_t begin = piece.text.data() - text_.data();
            try {
                if (piece.isExpression)
                    checkDoingValue(begin, begin + piece.text.size(), parameters,
                                    &clause == &clauses.front());
                else if (const std::size_t brace = piece.text.find_first_of("{}");
                         brace != std::string_view::npos)
                    throw SourceError(
                        SourceSpan::between(file_, begin + brace, begin + brace + 1),
                        "this brace has no matching brace: write a value between two, as in `{s:n}`");
            } catch (const SourceError& error) {
                if (error.pastLimit)
                    throw;
                diagnostics_.error(error);
            }
        }
    }
}

void Parser::checkDoingValue(std::size_t begin, std::size_t end, const std::vector<std::string>& parameters,
                             bool inFirstClause) {
    const std::string_view upToEnd = text_.substr(0, end);
    Parser(upToEnd, file_, symbols_, diagnostics_, progress_, begin).parseCondition();
    Lexer lexer(upToEnd, begin);
    for (Token token = lexer.next(); token.kind != Token::Kind::End; token = lexer.next()) {
        const std::string_view name = token.text;
        if (token.kind != Token::Kind::Name || std::ranges::count(parameters, name) != 0 || bankNamed(name) ||
            isOneOf(name, functionNames) || name == "xor" || name == "true" || name == "false")
            continue;
        // An inline call brings its loops along, and they are not known yet.
        const bool mayBeLoopVariable = inlinesCall_ || loopVariables_.contains(symbols_.intern(name));
        if (inFirstClause || !mayBeLoopVariable) {
            throw SourceError(SourceSpan::between(file_, token.begin, token.end),
                              fmt::format("`{}` is not a parameter: a `doing` text can use the parameters, "
                                          "and after a comma also the variable of a `for`",
                                          name));
        }
    }
}

} // namespace backjump
