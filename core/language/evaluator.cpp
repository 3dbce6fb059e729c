#include "core/language/evaluator.h"

#include "core/language/lexer.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace backjump {
namespace {

using syntax::Expression;

void requireArguments(const Expression& apply, std::string_view function, std::size_t count) {
    if (apply.operands.size() != count + 1)
        throw SourceError(apply.span,
                          fmt::format("`{}` takes {} argument{}", function, count, count == 1 ? "" : "s"));
}

[[noreturn]] void refuseRegisterSum(SourceSpan span, Bank bank) {
    throw SourceError(
        span, fmt::format("a calculated register number needs brackets, as in `{}:(n + 1)`", bankName(bank)));
}

} // namespace

Value Evaluator::value(const Expression& expression) {
    const Environment::Descent descent(environment_, expression.span);
    switch (expression.kind) {
    case Expression::Kind::Number: return {expression.number};
    case Expression::Kind::Name: return named(expression);
    case Expression::Kind::Conditional: return conditional(expression);
    case Expression::Kind::WholeBank: return {0, Place{expression.bank}};
    case Expression::Kind::Register: return numbered(expression);
    case Expression::Kind::Width: return widened(expression);
    case Expression::Kind::Unary: return unary(expression);
    case Expression::Kind::Subscript: return subscript(expression);
    case Expression::Kind::Apply: return apply(expression);
    case Expression::Kind::Chain: return chain(expression);
    case Expression::Kind::Length: return measure_(expression.body);
    }
    throw std::logic_error("unknown kind of expression");
}

Value Evaluator::named(const Expression& expression) {
    if (const syntax::Definition* called = environment_.calledValue(expression))
        return call(*called, expression);
    const Value& result = environment_.lookUp(expression.name, expression.span);
    if (result.node)
        throw SourceError(expression.span,
                          fmt::format("`{}` gets its value during the run, so it cannot choose registers "
                                      "here: use a number or a `let`",
                                      environment_.name(expression.name)),
                          Diagnostic::Code::NotKnownBeforeRun);
    return result;
}

Value Evaluator::call(const syntax::Definition& called, const Expression& expression) {
    std::vector<Value> arguments;
    for (std::size_t i = 1; i < expression.operands.size(); ++i)
        arguments.push_back(value(expression.operands[i]));
    const Environment::Scope scope(environment_, called, arguments, expression.span);
    try {
        return value(*called.value);
    } catch (SourceError& error) {
        environment_.traceCalls(error);
        throw;
    }
}

Value Evaluator::conditional(const Expression& expression) {
    const Value chooser = number(expression.operands[0]);
    Value result = value(expression.operands[chooser.number.isZero() ? 2 : 1]);
    result.straight &= ~chooser.varies;
    result.varies |= chooser.varies;
    return result;
}

Value Evaluator::condition(const Expression& expression) {
    try {
        return number(expression);
    } catch (SourceError& error) {
        if (error.code == Diagnostic::Code::NotKnownBeforeRun)
            error.message = syntax::howToBranch;
        throw;
    }
}

Value Evaluator::numbered(const Expression& expression) {
    const Value which = number(expression.operands[0]);
    return {0, placeAt(expression.bank, which.number, expression.span), which.varies};
}

Value Evaluator::widened(const Expression& expression) {
    const Value first = place(expression.operands[0]);
    const Value width = number(expression.operands[1]);
    return {0, withWidth(*first.place, width.number, expression.span), first.varies | width.varies};
}

Value Evaluator::unary(const Expression& expression) {
    const Value operand = number(expression.operands[0]);
    return {operate(expression.operators[0], operand.number, 0, expression.span), {}, operand.varies};
}

Value Evaluator::number(const Expression& expression) {
    Value result = value(expression);
    if (result.place) {
        throw SourceError(
            expression.span,
            fmt::format("a number that is known before the run is needed here, but `{}` is a register",
                        environment_.describe(result)),
            Diagnostic::Code::NotKnownBeforeRun);
    }
    return result;
}

Value Evaluator::place(const Expression& expression) {
    Value result = value(expression);
    if (!result.place) {
        throw SourceError(expression.span,
                          fmt::format("a register such as `aux:2` is needed here, not the number {}",
                                      result.number.brief()));
    }
    return result;
}

Integer Evaluator::bitToWrite(const Expression& expression) {
    if (expression.kind == Expression::Kind::Name && !environment_.isBound(expression.name)) {
        if (const std::string& name = environment_.name(expression.name); name == "T" || name == "F")
            return name == "T";
    }
    return number(expression).number;
}

std::vector<Value> Evaluator::values(const std::vector<Expression>& expressions) {
    std::vector<Value> result;
    result.reserve(expressions.size());
    for (const Expression& expression : expressions)
        result.push_back(value(expression));
    return result;
}

Integer Evaluator::operate(Operator op, const Integer& left, const Integer& right, SourceSpan span) {
    try {
        Integer result = calculate(op, left, right);
        // Big numbers pay for their time, and for the memory that they may keep.
        const bool quick = left.isWithin(-INT32_MAX, INT32_MAX) && right.isWithin(-INT32_MAX, INT32_MAX) &&
                           op != Operator::Power;
        const std::size_t operandWork = op == Operator::Bit ? 0 : left.limbs() + right.limbs();
        environment_.spend((quick ? 0 : 8) + 4 * (operandWork + result.limbs()), span);
        return result;
    } catch (const ArithmeticError& error) {
        throw SourceError(span, error.what());
    }
}

Value Evaluator::subscript(const Expression& expression) {
    Value result = value(expression.operands[0]);
    const Value bit = number(expression.operands[1]);
    result.varies |= bit.varies;
    result.straight = 0;
    if (!result.place) {
        result.number = operate(Operator::Bit, result.number, bit.number, expression.span);
        return result;
    }
    Place& start = *result.place;
    if (bit.number.isNegative())
        throw SourceError(expression.span,
                          fmt::format("there is no bit {}: bits count from 0", bit.number.brief()));
    if (auto& origin = start.origin) {
        if (!bit.number.isWithin(0, origin->wordWidth - origin->offset - 1)) {
            throw SourceError(expression.span,
                              fmt::format("{} has no bit {}: its bits are 0 to {}",
                                          environment_.name(origin->word),
                                          calculate(Operator::Add, origin->offset, bit.number).brief(),
                                          origin->wordWidth - 1));
        }
        origin->offset += bit.number.small();
    }
    start.number =
        placeAt(start.bank, calculate(Operator::Add, start.number, bit.number), expression.span).number;
    start.width = 1;
    return result;
}

std::optional<Operator> Evaluator::arithmeticFunction(const Expression& apply) const {
    static constexpr std::array<std::pair<std::string_view, Operator>, 5> functions{
        {{"log2", Operator::Log2},
         {"popcount", Operator::Popcount},
         {"abs", Operator::Abs},
         {"min", Operator::Min},
         {"max", Operator::Max}}};
    const Expression& head = apply.operands[0];
    if (head.kind != Expression::Kind::Name || environment_.isBound(head.name))
        return std::nullopt;
    for (const auto& [name, op] : functions) {
        if (name == environment_.name(head.name)) {
            requireArguments(apply, name, isUnary(op) ? 1 : 2);
            return op;
        }
    }
    return std::nullopt;
}

Value Evaluator::apply(const Expression& expression) {
    const auto& operands = expression.operands;
    if (const syntax::Definition* called = environment_.calledValue(expression))
        return call(*called, expression);
    if (const auto op = arithmeticFunction(expression)) {
        const Value left = number(operands[1]);
        const Value right = isUnary(*op) ? Value{} : number(operands[2]);
        return {operate(*op, left.number, right.number, expression.span), {}, left.varies | right.varies};
    }
    if (operands[0].kind == Expression::Kind::Name && !environment_.isBound(operands[0].name)) {
        const std::string& function = environment_.name(operands[0].name);
        if (function == "apart")
            return apart(expression);
        if (function != "readable") {
            throw SourceError(operands[0].span,
                              fmt::format("there is no word or function `{}`: the functions are {}", function,
                                          fmt::join(functionNames, ", ")));
        }
        requireArguments(expression, function, 1);
        const Value target = place(operands[1]);
        return {allows(target.place->bank, methods::get), {}, target.varies};
    }
    if (operands.size() != 2)
        throw SourceError(expression.span, "a register takes only one index, as in `aux:5(aux:20:3)`");
    const Value base = place(operands[0]);
    const Value index = place(operands[1]);
    return {0, withIndex(*base.place, *index.place, expression.span), base.varies | index.varies};
}

Value Evaluator::apart(const Expression& expression) {
    requireArguments(expression, "apart", 3);
    const Value a = place(expression.operands[1]);
    const Value b = place(expression.operands[2]);
    const Value width = number(expression.operands[3]);
    const std::int64_t distance = std::abs(a.place->number - b.place->number);
    const bool result = a.place->bank != b.place->bank || a.place->index != b.place->index || distance == 0 ||
                        calculate(Operator::Less, distance, width.number).isZero();
    return {result, {}, a.varies | b.varies | width.varies | Value::withLayout};
}

Value Evaluator::chain(const Expression& expression) {
    const Operator firstOperator = expression.operators[0];
    const bool comparesEquality = firstOperator == Operator::Equal || firstOperator == Operator::NotEqual;
    if (const Expression& first = expression.operands[0]; first.kind == Expression::Kind::Register &&
                                                          firstOperator >= Operator::Add &&
                                                          firstOperator <= Operator::Power)
        refuseRegisterSum(expression.span, first.bank);
    Value result = comparesEquality ? value(expression.operands[0]) : number(expression.operands[0]);
    if (result.place) {
        const Value other = value(expression.operands[1]);
        if (!other.place) {
            throw SourceError(expression.span,
                              "a register's content is not known before the run: test it with an instruction "
                              "such as `+aux:1.get`, or, if this is a `let` for use in an `expect`, change "
                              "the keyword `let` to `value`",
                              Diagnostic::Code::NotKnownBeforeRun);
        }
        return {result.place->sameRegister(*other.place) == (firstOperator == Operator::Equal),
                {},
                result.varies | other.varies | Value::withLayout};
    }
    for (std::size_t i = 0; i < expression.operators.size(); ++i) {
        const Operator op = expression.operators[i];
        if ((op == Operator::And && result.number.isZero()) ||
            (op == Operator::Or && !result.number.isZero()))
            return {op == Operator::Or, {}, result.varies};
        const Value right = number(expression.operands[i + 1]);
        result.number = operate(op, result.number, right.number, expression.span);
        const std::uint64_t bends = op == Operator::Add || op == Operator::Subtract ? 0
                                    : op == Operator::Multiply ? result.varies & right.varies
                                                               : UINT64_MAX;
        result.straight = (result.varies | right.varies) & ~(bends | result.bends() | right.bends());
        result.varies |= right.varies;
    }
    return result;
}

template <class Compute>
Value Evaluator::bindResult(syntax::Symbol name, SourceSpan span, Compute compute) {
    Value result;
    try {
        result = compute();
    } catch (const SourceError& error) {
        if (!error.pastLimit)
            environment_.bind(name, std::nullopt, span);
        throw;
    }
    environment_.bind(name, result, span);
    return result;
}

Value Evaluator::bind(const syntax::Let& let, SourceSpan span) {
    Value result = bindResult(let.name, span, [&] { return value(let.value); });
    if (result.place && result.place->bank == Bank::Aux)
        environment_.words().noteNamed(*result.place);
    return result;
}

Value Evaluator::bind(const syntax::WordDeclaration& word, SourceSpan span) {
    return bindResult(word.name, span, [&] {
        const Value first = place(word.first);
        const Value width = number(word.width);
        Place whole = withWidth(*first.place, width.number, word.width.span);
        if (word.first.kind == Expression::Kind::WholeBank)
            whole.number = environment_.words().allocate(
                whole.bank, whole.width, span, environment_.taskWordHiddenBy(word.name, whole.bank));
        whole.origin = {word.name, whole.width, 0};
        return Value{0, whole, first.varies | width.varies};
    });
}

void Evaluator::check(const syntax::Require& require, SourceSpan span) {
    if (!number(require.condition).number.isZero())
        return;
    throw SourceError(span,
                      environment_.callDepth() > 0 ? environment_.innermostCall() + ": " + require.message
                                                   : require.message,
                      Diagnostic::Code::FailedRequirement);
}

Evaluator::Turns Evaluator::turnsOf(const syntax::For& loop) {
    const Value from = number(loop.from);
    const Value to = number(loop.to);
    const Integer distance = operate(Operator::Subtract, loop.descending ? from.number : to.number,
                                     loop.descending ? to.number : from.number, loop.to.span);
    return {from.number, distance.isNegative() ? 0 : operate(Operator::Add, distance, 1, loop.to.span),
            from.varies | to.varies, from.bends() | to.bends()};
}

Evaluator::Turns Evaluator::turnsOf(const syntax::Group& group) {
    const Value count = group.power ? number(*group.power) : Value{1};
    if (count.number.isNegative())
        throw SourceError(group.power->span,
                          fmt::format("a power cannot be negative, but this is {}", count.number.brief()));
    return {1, count.number, count.varies, count.varies};
}

} // namespace backjump
