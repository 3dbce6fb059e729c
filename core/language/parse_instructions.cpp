#include "core/language/parser.h"
#include "core/language/place.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace backjump {
namespace {

using ExpressionKind = syntax::Expression::Kind;

syntax::Statement literal(Instruction instruction, SourceSpan span) {
    return {span, syntax::Literals{{instruction}, {span}}};
}

std::optional<Place> literalRegister(const syntax::Expression& expression) {
    if (expression.kind != ExpressionKind::Register || expression.operands[0].kind != ExpressionKind::Number)
        return std::nullopt;
    return placeAt(expression.bank, expression.operands[0].number, expression.span);
}

std::optional<Place> literalRange(const syntax::Expression& expression) {
    const auto& operands = expression.operands;
    if (expression.kind != ExpressionKind::Width || operands[1].kind != ExpressionKind::Number)
        return literalRegister(expression);
    const auto first = literalRegister(operands[0]);
    return first ? std::optional(withWidth(*first, operands[1].number, expression.span)) : std::nullopt;
}

/// The register that an expression names, if it is written in flat notation.
std::optional<Place> literalPlace(const syntax::Expression& expression) {
    if (expression.kind != ExpressionKind::Apply || expression.operands.size() != 2)
        return literalRange(expression);
    const auto base = literalRange(expression.operands[0]);
    const auto index = base ? literalRange(expression.operands[1]) : std::nullopt;
    return index ? std::optional(withIndex(*base, *index, expression.span)) : std::nullopt;
}

std::optional<BitFunction> functionSpelt(const Token& token) {
    for (std::size_t i = 0; i < functionLetters.size() && token.kind != Token::Kind::Text; ++i) {
        if (equalsIgnoringCase(token.text, functionLetters.substr(i, 1)))
            return static_cast<BitFunction>(i);
    }
    return std::nullopt;
}

bool isCall(const syntax::Expression& expression) {
    return expression.kind == ExpressionKind::Apply && expression.operands[0].kind == ExpressionKind::Name;
}

} // namespace

syntax::Statement Parser::instructionOrCall() {
    const std::size_t begin = token_.begin;
    if (accept("!"))
        return literal(Instruction::halt(), since(begin));
    if (token_.is("#") || token_.is("\\"))
        return jump();

    const bool inlined = accept("inline");
    const Test test = accept("+") ? Test::Positive : accept("-") ? Test::Negative : Test::None;
    if (token_.kind != Token::Kind::Name)
        unexpected(test == Test::None ? "an instruction" : "a register to test, such as `in:1.get`");
    Expression target = postfix();
    if (!inlined && accept("."))
        return basic(test, std::move(target), begin);
    if (test == Test::None && isCall(target))
        return call(std::move(target), inlined);

    if (inlined)
        throw SourceError(since(begin), "`inline` goes before a call, as in `inline MOV(4, in:1, out:1)`");
    if (isCall(target))
        throw SourceError(since(begin), "a call cannot be made a test: write it without `+` or `-`");
    literalPlace(target); // A register that does not exist is the first thing to mend.
    if (target.kind == ExpressionKind::Register)
        refuseBareSum(target.operands[0], fmt::format("{}:", bankName(target.bank)), true);
    refuseBareRegister(test, target, begin);
}

std::optional<Bank> Parser::bankOf(const Expression& place) const {
    const Expression* start = &place;
    while (start->kind != ExpressionKind::Register && !start->operands.empty())
        start = &start->operands.front();
    if (start->kind == ExpressionKind::Register || start->kind == ExpressionKind::WholeBank)
        return start->bank;
    const auto word = start->kind == ExpressionKind::Name ? wordBanks_.find(start->name) : wordBanks_.end();
    return word == wordBanks_.end() ? std::nullopt : std::optional(word->second);
}

void Parser::refuseBareRegister(Test test, const Expression& target, std::size_t begin) const {
    const std::string_view written =
        text_.substr(target.span.offset, std::min<std::size_t>(target.span.length, 40));
    if (token_.kind == Token::Kind::Invalid)
        unexpected("a command");
    if (written.ends_with('_') && token_.is("{"))
        throw SourceError(since(begin), "`_{…}` is LaTeX: write the name in one piece, as in `LMUL3(4)`");
    if (const std::optional<Bank> bank = bankOf(target); bank || target.kind != ExpressionKind::Name) {
        std::vector<std::string> choices;
        for (const Method method : {methods::get, methods::set0, methods::set1}) {
            if (allows(bank.value_or(Bank::Aux), method))
                choices.push_back(fmt::format("{}.{}", written, toString(method)));
        }
        throw SourceError(since(begin),
                          fmt::format("this names a register, but not what to do with it: write `{}`",
                                      fmt::join(choices, "` or `")));
    }
    const char* sign = test == Test::Positive ? "+" : test == Test::Negative ? "-" : "";
    throw SourceError(since(begin),
                      fmt::format("`{0}` is not an instruction: name a register and what to do with it, as "
                                  "in `{1}in:1.get` or `{1}aux:1.set:1`{2}",
                                  written, sign,
                                  test == Test::None
                                      ? fmt::format(", or write `{}(…)` to call a definition", written)
                                      : ""));
}

syntax::Statement Parser::jump() {
    const std::size_t begin = token_.begin;
    const bool backward = accept("\\");
    const bool repeats = backward && accept("\\");
    expect("#", "after the backslash of a backward jump");
    if (token_.is("#"))
        throw SourceError(since(begin),
                          "`##` jumps to a position in another notation, but jumps here take a distance: "
                          "write `#2` to go forward by 2, `\\#2` to go back, or `goto` and a label");
    if (token_.is("-"))
        throw SourceError(here(), "a jump cannot be negative: write `\\#2` to go back 2 instructions");
    if (token_.kind != Token::Kind::Number && token_.kind != Token::Kind::Name && !token_.is("("))
        unexpected("the distance of the jump, as in `#2`");
    Expression distance = postfix();
    refuseBareSum(distance, repeats ? "\\\\#" : backward ? "\\#" : "#", false);
    if (repeats)
        return {since(begin), syntax::RepeatLast{std::move(distance)}};
    std::optional<Expression> counter = optionalCounter();
    if (!counter && distance.kind == ExpressionKind::Number)
        return literal(jumpInstruction(backward, distance.number, since(begin)), since(begin));
    return {since(begin), syntax::Jump{backward, std::move(distance), std::move(counter)}};
}

std::optional<syntax::Expression> Parser::optionalCounter() {
    return accept("counting") ? std::optional(postfix()) : std::nullopt;
}

Method Parser::method() {
    for (const NamedMethod& named : namedMethods) {
        if (token_.kind == Token::Kind::Name && equalsIgnoringCase(token_.text, named.name)) {
            advance();
            return named.method;
        }
    }
    const std::optional<BitFunction> reply = functionSpelt(token_);
    if (!reply)
        unexpected("the command `get`, `set:0`, `set:1` or `com`, or a reply and an effect such as `i/0`");
    advance();
    expect("/", "and the effect after the reply, as in `i/0`");
    const std::optional<BitFunction> effect = functionSpelt(token_);
    if (!effect)
        unexpected("the effect `0`, `1`, `i` (the old content) or `c` (its complement)");
    advance();
    return {*reply, *effect};
}

syntax::Statement Parser::basic(Test test, Expression target, std::size_t begin) {
    Method named;
    std::optional<Expression> value;
    if (token_.kind != Token::Kind::Name || !equalsIgnoringCase(token_.text, "set")) {
        named = method();
    } else {
        advance();
        expect(":", "and the bit to write, as in `set:1`");
        value = postfix();
        refuseBareSum(*value, "set:", false);
    }
    if (target.kind == ExpressionKind::Width)
        throw SourceError(target.span, "an instruction works on one register: leave out the width, or choose "
                                       "a register by an index, as in `aux:5(aux:20:3)`");
    const SourceSpan span = since(begin);
    if (const auto place = literalPlace(target); place && (!value || value->kind == ExpressionKind::Number))
        return literal(basicInstruction(test, *place, value ? setMethod(value->number, span) : named, span),
                       span);
    return {span, syntax::Basic{test, std::move(target), std::move(value), named}};
}

syntax::Statement Parser::call(Expression applied, bool inlined) {
    const syntax::Symbol name = applied.operands[0].name;
    applied.operands.erase(applied.operands.begin());
    inlinesCall_ = inlinesCall_ || inlined;
    result_.calls.push_back({name, applied.operands.size(), applied.span});
    return {applied.span, syntax::Call{name, std::move(applied.operands), inlined}};
}

syntax::Statement Parser::withRepetition(syntax::Statement&& statement) {
    if (!token_.is("^") && !token_.is("*") && !token_.is("ω"))
        return std::move(statement);
    const std::size_t begin = statement.span.offset;
    syntax::Group group;
    const bool endsInBracket = text_[previousEnd_ - 1] == ')';
    const bool caret = accept("^");
    const bool braced = caret && token_.is("{");
    const bool bracedSign = braced && (peek().is("*") || peek().is("ω")) && accept("{");
    const bool star = accept("*");
    group.repeated = star || accept("ω");
    if (star && accept("*") && (token_.kind == Token::Kind::Number || token_.kind == Token::Kind::Name))
        throw SourceError(since(begin), "`(P)**` repeats P for ever: write `(P)^n` for n copies");
    if (bracedSign)
        expect("}", "to close the brace");
    if (caret && !group.repeated) {
        const bool takesPower = std::holds_alternative<syntax::Group>(statement.form) ||
                                std::holds_alternative<syntax::Call>(statement.form);
        if (!takesPower || !endsInBracket)
            throw SourceError(
                since(begin),
                "this power needs brackets: write `(P)^n` to repeat P, or `#(2^n)` for a distance");
        group.power = braced ? bracketed("}") : postfix();
        if (!braced)
            refuseBareSum(*group.power, "^", false);
    }
    if (auto* brackets = std::get_if<syntax::Group>(&statement.form))
        group.body = std::move(brackets->body);
    else
        group.body.push_back(std::move(statement));
    return {since(begin), std::move(group)};
}

} // namespace backjump
