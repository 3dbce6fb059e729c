#include "core/language/parser.h"

#include <fmt/format.h>

namespace backjump {
namespace {

/// Whether the statement could join a run of flat instructions at the end of the block.
bool joinLiterals(syntax::Block& block, const syntax::Statement& statement) {
    const auto* one = std::get_if<syntax::Literals>(&statement.form);
    auto* run = one && !block.empty() ? std::get_if<syntax::Literals>(&block.back().form) : nullptr;
    if (!run)
        return false;
    run->instructions.push_back(one->instructions[0]);
    run->spans.push_back(one->spans[0]);
    return true;
}

} // namespace

syntax::File Parser::parseFile() {
    result_.body = statements("");
    return std::move(result_);
}

syntax::Block Parser::statements(std::string_view closing) {
    syntax::Block block;
    while (token_.kind != Token::Kind::End && !token_.is(closing)) {
        if (token_.kind == Token::Kind::LineEnd || token_.is(";")) {
            advance();
            continue;
        }
        try {
            statementInto(block, closing);
        } catch (const SourceError& error) {
            if (error.pastLimit)
                throw;
            diagnostics_.error(error);
            skipStatement(closing);
        }
    }
    for (const syntax::Statement& statement : block) {
        if (std::holds_alternative<syntax::RepeatLast>(statement.form) &&
            (depth_ > 0 || &statement != &block.back())) {
            const char* advice =
                "`\\\\#k` repeats for ever, so it can only be the program's last instruction: "
                "write `\\#k`, with one backslash, for a backward jump";
            diagnostics_.error({statement.span, advice});
        }
    }
    return block;
}

void Parser::skipStatement(std::string_view closing) {
    for (int braces = 0; token_.kind != Token::Kind::End; advance()) {
        if (braces == 0 && (token_.kind == Token::Kind::LineEnd || token_.is(";") || token_.is(closing)))
            return;
        braces = std::max(0, braces + (token_.is("{") ? 1 : token_.is("}") ? -1 : 0));
    }
}

syntax::Block Parser::enclosed(std::string_view opening, std::string_view closing) {
    const SourceSpan start = here();
    syntax::Block block;
    {
        const Nested nested(*this, true);
        expect(opening, "to begin the block");
        block = statements(closing);
    }
    if (!accept(closing))
        throw SourceError(start, fmt::format("this `{}` is never closed: add a `{}`", opening, closing));
    return block;
}

syntax::Statement Parser::anyStatement() {
    const bool named = token_.kind == Token::Kind::Name && !bankNamed(token_.text);
    if (named && isOneOf(token_.text, keywords) && !token_.is("inline"))
        return keywordStatement();
    if (named && peek().is(":"))
        return label();
    if (named)
        refuseForeignKeyword();
    return repeatable();
}

void Parser::refuseForeignKeyword() const {
    const bool loops = token_.is("while") || (token_.is("do") && peek().is("{"));
    if (!loops)
        return;
    // A definition or a word of that name is no mistake, and nothing but a block shows that this is neither.
    const std::string_view rest =
        text_.substr(token_.end, text_.find_first_of("\n;", token_.end) - token_.end);
    const bool isDefined = text_.find("def while") != std::string_view::npos ||
                           text_.find("while =") != std::string_view::npos ||
                           text_.find("while=") != std::string_view::npos;
    if (rest.find('{') != std::string_view::npos ||
        (!isDefined && !peek().is(".") && !peek().is("[") && !peek().is("^")))
        throw SourceError(here(), "the language has no `while`: write a loop with a label, a test and a "
                                  "`goto`, as in `again: DEC(2, C, C); TSTNZ(2, C); goto again`");
}

syntax::Statement Parser::repeatable() {
    return withRepetition(token_.is("(") ? bracketedGroup() : instructionOrCall());
}

syntax::Statement Parser::bracketedGroup() {
    const std::size_t begin = token_.begin;
    syntax::Block body = enclosed("(", ")");
    return {since(begin), syntax::Group{std::move(body)}};
}

void Parser::statementInto(syntax::Block& block, std::string_view closing) {
    const std::uint32_t nodesBefore = nodes_;
    awaitsColon_ = false;
    // No other statement begins with two names, so `value` is still free for use as one.
    if (token_.is("def") || (token_.is("value") && peek().kind == Token::Kind::Name)) {
        token_.is("def") ? definition() : valueDefinition();
        return;
    }
    syntax::Statement statement = anyStatement();
    const bool separated = token_.kind == Token::Kind::End || token_.kind == Token::Kind::LineEnd ||
                           token_.is(";") || token_.is(closing) || text_[previousEnd_ - 1] == '}' ||
                           std::holds_alternative<syntax::Label>(statement.form);
    if (!separated)
        unexpected("`;` or a new line before the next instruction");
    if (std::holds_alternative<syntax::Literals>(statement.form))
        nodes_ = nodesBefore;
    if (!joinLiterals(block, statement)) {
        countNode();
        block.push_back(std::move(statement));
    }
    block.back().end = static_cast<std::uint32_t>(previousEnd_);
}

syntax::Statement Parser::label() {
    const std::size_t begin = token_.begin;
    const syntax::Symbol name = expectName("a label");
    advance();
    if (token_.kind == Token::Kind::Number) {
        throw SourceError(since(begin),
                          fmt::format("there are no registers of the kind `{}`: write `in`, `out` or `aux`",
                                      symbols_.name(name)));
    }
    return {since(begin), syntax::Label{name}};
}

syntax::Statement Parser::keywordStatement() {
    const std::size_t begin = token_.begin;
    if (accept("for"))
        return forLoop(begin);
    if (accept("if"))
        return conditional(begin);
    return oneLineStatement(begin);
}

syntax::Statement Parser::oneLineStatement(std::size_t begin) {
    if (accept("goto")) {
        const syntax::Symbol target = expectName("a label after `goto`");
        syntax::Goto jump{target, optionalCounter()};
        return {since(begin), std::move(jump)};
    }
    if (accept("let")) {
        const syntax::Symbol name = expectName("a name after `let`");
        expect("=", "after the name");
        syntax::Let let{name, expression()};
        return {since(begin), std::move(let)};
    }
    if (accept("word")) {
        syntax::WordDeclaration word{expectName("the word's name")};
        expect("=", "and the word's first register");
        word.first = postfix();
        result_.allocatesWords |= word.first.kind == Expression::Kind::WholeBank;
        if (word.first.kind == Expression::Kind::Register)
            refuseBareSum(word.first.operands[0], fmt::format("{}:", bankName(word.first.bank)), false);
        if (const std::optional<Bank> bank = bankOf(word.first))
            wordBanks_[word.name] = *bank;
        expect("width", "and the number of bits");
        word.width = expression();
        word.role = optionalText();
        return {since(begin), std::move(word)};
    }
    const bool expects = token_.is("expect");
    if (!expects && !token_.is("require"))
        throw SourceError(here(), "`else` must follow the closing brace of an `if`, on the same line");
    advance();
    const std::size_t conditionBegin = token_.begin;
    Expression condition = expression();
    const std::string written(text_.substr(conditionBegin, previousEnd_ - conditionBegin));
    if (expects)
        return {since(begin), syntax::Expect{std::move(condition), written}};
    const std::string message = optionalText();
    return {since(begin),
            syntax::Require{std::move(condition), message.empty() ? "it requires " + written : message}};
}

syntax::Statement Parser::forLoop(std::size_t begin) {
    if (token_.is("("))
        throw SourceError(here(), "a `for` has no brackets: write `for i in 0..n-1 { … }`, which makes one "
                                  "copy of the block for each i before the run");
    syntax::For loop{expectName("the loop's variable")};
    loopVariables_.insert(loop.variable);
    expect("in", "and a range such as `0..n-1`");
    loop.from = expression();
    loop.descending = accept("downto");
    if (!loop.descending)
        expect("..", "or `downto` between the ends of the range");
    loop.to = expression();
    const SourceSpan head = since(begin);
    skipLineEnds();
    loop.body = enclosed("{", "}");
    return {head, std::move(loop)};
}

syntax::Statement Parser::conditional(std::size_t begin) {
    syntax::If branch{expression()};
    const SourceSpan head = since(begin);
    skipLineEnds();
    if (!token_.is("{"))
        throw SourceError(head, std::string(syntax::howToBranch) +
                                    ". An `if` that compares numbers needs a block in braces");
    branch.then = enclosed("{", "}");
    if (accept("else")) {
        skipLineEnds();
        if (token_.is("if")) {
            const Nested nested(*this, true);
            branch.otherwise.push_back(keywordStatement());
        } else {
            branch.otherwise = enclosed("{", "}");
        }
    }
    return {head, std::move(branch)};
}

} // namespace backjump
