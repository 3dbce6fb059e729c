#include "core/language/formula_binder.h"

#include <fmt/format.h>

namespace backjump {
namespace {

using NodeKind = Formula::Node::Kind;

std::optional<RunVariable> runVariableNamed(std::string_view name) {
    if (name == "pass")
        return RunVariable::Pass;
    if (name == "step")
        return RunVariable::Step;
    return name == "position" ? std::optional(RunVariable::NextPosition) : std::nullopt;
}

} // namespace

Formula FormulaBinder::bind(const syntax::Expression& expression, std::string text) {
    nodes_.clear();
    add(expression);
    return {std::move(text), std::move(nodes_)};
}

std::uint32_t FormulaBinder::push(Formula::Node node) {
    nodes_.push_back(std::move(node));
    return static_cast<std::uint32_t>(nodes_.size() - 1);
}

std::uint32_t FormulaBinder::add(const syntax::Expression& expression) {
    using Kind = syntax::Expression::Kind;
    const Environment::Descent descent(environment_, expression.span);
    environment_.spend(64, expression.span); // A node stays in memory.
    const auto& operands = expression.operands;
    switch (expression.kind) {
    case Kind::WholeBank: return push({.kind = NodeKind::Registers, .registers = {{expression.bank, 1}, 0}});
    case Kind::Subscript: return addSubscript(expression);
    case Kind::Unary: {
        const std::uint32_t operand = add(operands[0]);
        return addOperation(expression.operators[0], operand, operand, expression.span);
    }
    case Kind::Chain: {
        std::uint32_t result = add(operands[0]);
        for (std::size_t i = 0; i < expression.operators.size(); ++i)
            result = addOperation(expression.operators[i], result, add(operands[i + 1]), expression.span);
        return result;
    }
    case Kind::Apply:
        if (const auto op = evaluator_.arithmeticFunction(expression)) {
            const std::uint32_t left = add(operands[1]);
            return addOperation(*op, left, isUnary(*op) ? left : add(operands[2]), expression.span);
        }
        return addValue(expression);
    case Kind::Name:
        if (const auto variable = runVariableNamed(environment_.name(expression.name));
            variable && runVariables_ && !environment_.isBound(expression.name))
            return push({.kind = NodeKind::Variable, .variable = *variable});
        return addValue(expression);
    default: return addValue(expression);
    }
}

std::uint32_t FormulaBinder::addSubscript(const syntax::Expression& expression) {
    const std::uint32_t whole = add(expression.operands[0]);
    const std::uint32_t bit = add(expression.operands[1]);
    if (nodes_[whole].kind != NodeKind::Registers)
        return addOperation(Operator::Bit, whole, bit, expression.span);
    // A subscript must name the same register whether it is known now or only in the run.
    const std::uint32_t width = nodes_[whole].registers.width;
    const Value base = evaluator_.value(expression.operands[0]);
    const std::optional<Place::Origin>& origin = base.place->origin;
    if (nodes_[bit].kind == NodeKind::Constant) {
        const Integer number = nodes_[bit].constant;
        // One register, which the evaluator checks against the word's width.
        nodes_.resize(whole);
        const std::uint32_t single = addValue(expression);
        if (width > 1 && !number.isWithin(0, width - 1))
            throw SourceError(expression.span,
                              fmt::format("these {} registers have no bit {}: their bits are 0 to {}", width,
                                          number.brief(), width - 1));
        return single;
    }
    if (width == 1 && !origin)
        throw SourceError(
            expression.span,
            fmt::format("{0} is one register, so a bit of it cannot be chosen during the run: name a "
                        "word, as in A[K], or say how many registers there are, as in ({0}:4)[K]",
                        toString(nodes_[whole].registers.first)));
    if (width == 1) {
        const Place rest = withWidth(*base.place, origin->wordWidth - origin->offset, expression.span);
        nodes_[whole].registers = registersOf(rest, expression.span);
    }
    return addOperation(Operator::Bit, whole, bit, expression.span);
}

std::uint32_t FormulaBinder::addValue(const syntax::Expression& expression) {
    const Value value = evaluator_.value(expression);
    if (!value.place)
        return push({.constant = value.number});
    return push({.kind = NodeKind::Registers, .registers = registersOf(*value.place, expression.span)});
}

std::uint32_t FormulaBinder::addOperation(Operator op, std::uint32_t left, std::uint32_t right,
                                          SourceSpan span) {
    if (nodes_[left].kind != NodeKind::Constant || nodes_[right].kind != NodeKind::Constant)
        return push({.kind = NodeKind::Operation, .op = op, .left = left, .right = right});
    Integer folded = evaluator_.operate(op, nodes_[left].constant, nodes_[right].constant, span);
    nodes_.resize(left);
    return push({.constant = std::move(folded)});
}

} // namespace backjump
