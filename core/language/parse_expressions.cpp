#include "core/language/numerals.h"
#include "core/language/parser.h"
#include "core/sequence/limits.h"

#include <fmt/format.h>

#include <charconv>
#include <utility>

namespace backjump {
namespace {

struct BinaryOperator {
    std::string_view spelling;
    Operator op;
    int level;
};

constexpr int comparisonLevel = 2;

/// Bit operations bind tighter than comparisons, so `x & 1 == 0` means what it seems to.
constexpr std::array<BinaryOperator, 18> binaryOperators{{
    {"||", Operator::Or, 0},
    {"&&", Operator::And, 1},
    {"==", Operator::Equal, comparisonLevel},
    {"!=", Operator::NotEqual, comparisonLevel},
    {"<", Operator::Less, comparisonLevel},
    {"<=", Operator::LessOrEqual, comparisonLevel},
    {">", Operator::Greater, comparisonLevel},
    {">=", Operator::GreaterOrEqual, comparisonLevel},
    {"|", Operator::BitOr, 3},
    {"xor", Operator::BitXor, 4},
    {"&", Operator::BitAnd, 5},
    {"<<", Operator::ShiftLeft, 6},
    {">>", Operator::ShiftRight, 6},
    {"+", Operator::Add, 7},
    {"-", Operator::Subtract, 7},
    {"*", Operator::Multiply, 8},
    {"/", Operator::Divide, 8},
    {"%", Operator::Remainder, 8},
}};

const BinaryOperator* binaryOperatorAt(const Token& token) {
    if (token.kind == Token::Kind::LineEnd || token.is(";"))
        return nullptr;
    const auto found =
        std::ranges::find_if(binaryOperators, [&](const auto& op) { return token.is(op.spelling); });
    return found == binaryOperators.end() ? nullptr : &*found;
}

/// An initializer list would copy each subtree.
template <class... Operands>
std::vector<syntax::Expression> listOf(Operands... operands) {
    std::vector<syntax::Expression> list;
    list.reserve(sizeof...(operands));
    (list.push_back(std::move(operands)), ...);
    return list;
}

Integer numberIn(std::string_view text, SourceSpan span) {
    std::int64_t small = 0;
    const auto read = std::from_chars(text.data(), text.data() + text.size(), small);
    if (read.ec == std::errc() && read.ptr == text.data() + text.size())
        return small;
    try {
        return Integer(parseNumeral(text));
    } catch (const NumeralError& error) {
        throw SourceError(span, error.what());
    }
}

} // namespace

syntax::Expression Parser::parseCondition() {
    lineEndsCount_ = false;
    skipLineEnds();
    Expression result = expression();
    if (token_.kind != Token::Kind::End)
        unexpected("an operator or the end of the condition");
    return result;
}

syntax::Expression Parser::node(Expression::Kind kind, std::size_t begin, std::vector<Expression> operands) {
    countNode();
    Expression result{.kind = kind, .span = since(begin), .operands = std::move(operands)};
    for (const Expression& operand : result.operands)
        raise(result, operand.height);
    return result;
}

void Parser::raise(Expression& parent, std::uint16_t childHeight) {
    // This allows for each level of precedence inside each level of brackets.
    constexpr int tallest = 10 * limits::nesting;
    if (childHeight >= tallest)
        throw limitError(
            parent.span,
            fmt::format("this expression is nested more than {} deep: name parts of it with `let` or `value`",
                        tallest));
    parent.height = std::max(parent.height, static_cast<std::uint16_t>(childHeight + 1));
    tallest_ = std::max(tallest_, parent.height);
}

syntax::Expression Parser::expression() {
    const std::size_t begin = token_.begin;
    Expression result = operations();
    if (token_.is("?"))
        choose(result, begin);
    return result;
}

void Parser::choose(Expression& condition, std::size_t begin) {
    const Nested nested(*this, lineEndsCount_);
    const auto branch = [this](bool awaitsColon) {
        advance();
        skipLineEnds();
        const bool outer = std::exchange(awaitsColon_, awaitsColon);
        Expression result = expression();
        awaitsColon_ = outer;
        return result;
    };
    Expression then = branch(true);
    if (!token_.is(":"))
        unexpected("`:` and the value for when the condition is 0");
    Expression otherwise = branch(awaitsColon_);
    condition = node(Expression::Kind::Conditional, begin,
                     listOf(std::move(condition), std::move(then), std::move(otherwise)));
}

// The chains that still lack their last operand wait in a list, so that only brackets take stack.
syntax::Expression Parser::operations() {
    std::vector<OpenChain> open;
    while (true) {
        const std::size_t begin = token_.begin;
        Expression operand = unary();
        if (!joinOperand(open, operand, begin))
            return operand;
    }
}

bool Parser::joinOperand(std::vector<OpenChain>& open, Expression& operand, std::size_t begin) {
    const BinaryOperator* op = binaryOperatorAt(token_);
    for (; !open.empty() && (!op || op->level < open.back().level); open.pop_back()) {
        OpenChain& chain = open.back();
        begin = chain.begin;
        chain.operands.push_back(std::move(operand));
        operand = node(Expression::Kind::Chain, begin, std::move(chain.operands));
        operand.operators = std::move(chain.operators);
    }
    if (token_.is("="))
        throw SourceError(here(), "a single `=` does not compare: write `==`");
    if (!op)
        return false;
    if (open.empty() || open.back().level < op->level)
        open.push_back({op->level, begin});
    else if (op->level == comparisonLevel)
        throw SourceError(here(), "comparisons cannot be chained: write `a < b && b < c`");
    open.back().operands.push_back(std::move(operand));
    open.back().operators.push_back(op->op);
    advance();
    skipLineEnds();
    return true;
}

syntax::Expression Parser::unary() {
    return token_.is("-") || token_.is("!") ? negation() : power();
}

syntax::Expression Parser::negation() {
    const std::size_t begin = token_.begin;
    const Operator op = token_.is("-") ? Operator::Negate : Operator::Not;
    const Nested nested(*this, lineEndsCount_);
    advance();
    Expression result = node(Expression::Kind::Unary, begin, listOf(unary()));
    result.operators = {op};
    return result;
}

syntax::Expression Parser::power() {
    const std::size_t begin = token_.begin;
    Expression result = postfix();
    if (token_.is("^")) {
        const Nested nested(*this, lineEndsCount_);
        advance();
        wrap(result, Expression::Kind::Chain, begin, token_.is("{") ? bracketed("}") : unary());
        result.operators = {Operator::Power};
    }
    return result;
}

void Parser::wrap(Expression& first, Expression::Kind kind, std::size_t begin, Expression&& second) {
    first = node(kind, begin, listOf(std::move(first), std::move(second)));
}

void Parser::apply(Expression& head, std::size_t begin, std::vector<Expression> operands) {
    operands.insert(operands.begin(), std::move(head));
    head = node(Expression::Kind::Apply, begin, std::move(operands));
}

syntax::Expression Parser::postfix() {
    const std::size_t begin = token_.begin;
    Expression result = primary();
    for (int suffixes = 1; token_.is("[") || (token_.is(":") && !awaitsColon_) || token_.is("(");
         ++suffixes) {
        checkNesting(suffixes);
        if (token_.is("(")) {
            apply(result, begin, arguments());
            continue;
        }
        const bool isWidth = accept(":");
        wrap(result, isWidth ? Expression::Kind::Width : Expression::Kind::Subscript, begin,
             isWidth ? simpleOperand() : bracketed("]"));
    }
    return result;
}

syntax::Expression Parser::primary() {
    const std::size_t begin = token_.begin;
    if (const auto bank = token_.kind == Token::Kind::Name ? bankNamed(token_.text) : std::nullopt) {
        advance();
        const bool numbered = (!awaitsColon_ || token_.begin <= previousEnd_) && accept(":");
        Expression result = numbered ? node(Expression::Kind::Register, begin, listOf(simpleOperand()))
                                     : node(Expression::Kind::WholeBank, begin);
        result.bank = *bank;
        return result;
    }
    if (token_.is("len") && peek().is("(")) {
        advance();
        const std::uint16_t tallestBefore = std::exchange(tallest_, 1);
        const bool outer = awaitsColon_;
        syntax::Block body = enclosed("(", ")");
        awaitsColon_ = outer;
        Expression result = node(Expression::Kind::Length, begin);
        raise(result, tallest_);
        tallest_ = std::max(tallest_, tallestBefore);
        result.body = std::move(body);
        return result;
    }
    return simpleOperand();
}

syntax::Expression Parser::simpleOperand() {
    const std::size_t begin = token_.begin;
    if (token_.is("("))
        return bracketed(")");
    if (token_.kind == Token::Kind::Number) {
        Integer number = numberIn(token_.text, here());
        if (const auto warning = token_.text[0] == '0' ? leadingZeroWarning(token_.text) : std::nullopt)
            diagnostics_.warning({here(), *warning, Diagnostic::Code::LeadingZero});
        advance();
        Expression result = node(Expression::Kind::Number, begin);
        result.number = std::move(number);
        return result;
    }
    const syntax::Symbol name = expectName("a number or a name");
    Expression result = node(Expression::Kind::Name, begin);
    result.name = name;
    return result;
}

syntax::Expression Parser::bracketed(std::string_view closing) {
    const std::size_t begin = token_.begin;
    const bool outer = std::exchange(awaitsColon_, false);
    Expression result = [&] {
        const Nested nested(*this, false);
        advance();
        return expression();
    }();
    awaitsColon_ = outer;
    expect(closing, "to close the bracket");
    if (closing == ")")
        result.span = since(begin);
    return result;
}

std::vector<syntax::Expression> Parser::arguments() {
    std::vector<Expression> result;
    const bool outer = std::exchange(awaitsColon_, false);
    {
        const Nested nested(*this, false);
        advance();
        if (!token_.is(")")) {
            do
                result.push_back(expression());
            while (accept(","));
        }
    }
    awaitsColon_ = outer;
    expect(")", "or `,` after an argument");
    return result;
}

// `#n+1` and `in:i+1.get` would otherwise be blamed on a missing `;` or command.
void Parser::refuseBareSum(const Expression& operand, std::string_view prefix, bool beforeCommand) const {
    if (!binaryOperatorAt(token_))
        return;
    Lexer ahead = lexer_;
    std::size_t end = 0;
    Token next = ahead.next();
    for (int brackets = 0;; next = ahead.next()) {
        const bool opens = next.is("(") || next.is("[");
        const bool closes = next.is(")") || next.is("]");
        const bool named = next.kind == Token::Kind::Name && !bankNamed(next.text) && !next.is("width") &&
                           !next.is("counting");
        const bool inside = brackets > 0 && (closes || next.is(","));
        if (!opens && !named && next.kind != Token::Kind::Number && !binaryOperatorAt(next) &&
            !next.is("^") && !inside)
            break;
        brackets += opens ? 1 : closes ? -1 : 0;
        end = closes || named || next.kind == Token::Kind::Number ? next.end : 0;
        if (next.end > token_.end + 80)
            return;
    }
    // In `#2 +x.get` it is the semicolon that is missing.
    if (end == 0 || next.is(".") != beforeCommand)
        return;
    const std::size_t begin = operand.span.offset;
    throw SourceError(
        SourceSpan::between(file_, begin, end),
        fmt::format("this needs brackets: write `{}({})`", prefix, text_.substr(begin, end - begin)));
}

} // namespace backjump
