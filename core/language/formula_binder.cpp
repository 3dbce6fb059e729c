#include "core/language/formula_binder.h"

#include <algorithm>
#include <fmt/format.h>

namespace backjump {
namespace {

using NodeKind = Formula::Node::Kind;

/// Thrown when writing a value out does not come to an end.
struct RecursionOnTheRun {
    const syntax::Definition* value;
};

constexpr std::size_t deepestGuardedRecursion = 140;

std::optional<RunVariable> runVariableNamed(std::string_view name) {
    if (name == "pass")
        return RunVariable::Pass;
    if (name == "step")
        return RunVariable::Step;
    return name == "position" ? std::optional(RunVariable::NextPosition) : std::nullopt;
}

} // namespace

Formula FormulaBinder::bind(const syntax::Expression& expression, std::string text) {
    while (true) {
        nodes_.clear();
        bodies_.clear();
        writtenOut_.clear();
        open_.clear();
        calls_.clear();
        guards_ = 0;
        try {
            const std::uint32_t root = add(expression);
            for (const auto& [node, called] : calls_)
                nodes_[node].left = *bodies_[called];
            return {std::move(text), Formula{{}, std::move(nodes_)}.part(root).nodes};
        } catch (const RecursionOnTheRun& found) {
            calledInRun_.insert(found.value);
        }
    }
}

std::uint32_t FormulaBinder::push(Formula::Node node) {
    nodes_.push_back(std::move(node));
    return static_cast<std::uint32_t>(nodes_.size() - 1);
}

std::uint32_t FormulaBinder::add(const syntax::Expression& expression) {
    using Kind = syntax::Expression::Kind;
    const Environment::Descent descent(environment_, expression.span);
    environment_.spend(64, expression.span); // A node costs more than a statement, since it stays in memory.
    const auto& operands = expression.operands;
    if (const syntax::Definition* called = environment_.calledValue(expression))
        return addCall(*called, expression);
    switch (expression.kind) {
    case Kind::WholeBank: return push({.kind = NodeKind::Registers, .registers = {{expression.bank, 1}, 0}});
    case Kind::Subscript: return addSubscript(expression);
    case Kind::Unary: {
        const std::uint32_t operand = add(operands[0]);
        return addOperation(expression.operators[0], operand, operand, expression.span);
    }
    case Kind::Chain: return addChain(expression);
    case Kind::Conditional: return addConditional(expression);
    case Kind::Apply:
        if (const auto op = evaluator_.arithmeticFunction(expression)) {
            const std::uint32_t left = add(operands[1]);
            return addOperation(*op, left, isUnary(*op) ? left : add(operands[2]), expression.span);
        }
        return addValue(expression);
    case Kind::Name:
        if (environment_.isBound(expression.name) &&
            environment_.lookUp(expression.name, expression.span).node)
            return *environment_.lookUp(expression.name, expression.span).node;
        if (const auto variable = runVariableNamed(environment_.name(expression.name));
            variable && runVariables_ && !environment_.isBound(expression.name))
            return push({.kind = NodeKind::Variable, .variable = *variable});
        return addValue(expression);
    default: return addValue(expression);
    }
}

std::uint32_t FormulaBinder::addGuarded(const syntax::Expression& expression) {
    ++guards_;
    const std::uint32_t result = add(expression);
    --guards_;
    return result;
}

std::uint32_t FormulaBinder::addChain(const syntax::Expression& expression) {
    std::uint32_t result = add(expression.operands[0]);
    for (std::size_t i = 0; i < expression.operators.size(); ++i) {
        const Operator op = expression.operators[i];
        const bool guards = op == Operator::And || op == Operator::Or;
        // A constant guard decides the result now, because it may be what ends a recursion.
        if (guards && !open_.empty() && isConstant(result) &&
            nodes_[result].constant.isZero() == (op == Operator::And))
            return push({.constant = op == Operator::Or});
        const syntax::Expression& right = expression.operands[i + 1];
        result = addOperation(op, result, guards && !isConstant(result) ? addGuarded(right) : add(right),
                              expression.span);
    }
    return result;
}

std::uint32_t FormulaBinder::addConditional(const syntax::Expression& expression) {
    const std::uint32_t chooser = add(expression.operands[0]);
    if (isConstant(chooser))
        return add(expression.operands[nodes_[chooser].constant.isZero() ? 2 : 1]);
    const std::uint32_t then =
        addOperation(Operator::When, chooser, addGuarded(expression.operands[1]), expression.span);
    const std::uint32_t otherwise = addGuarded(expression.operands[2]);
    if (isConstant(otherwise) && nodes_[otherwise].constant.isZero())
        return then;
    const std::uint32_t opposite = addOperation(Operator::Not, chooser, chooser, expression.span);
    return addOperation(Operator::BitOr, then,
                        addOperation(Operator::When, opposite, otherwise, expression.span), expression.span);
}

std::uint32_t FormulaBinder::addCall(const syntax::Definition& called, const syntax::Expression& expression) {
    std::vector<std::uint32_t> nodes;
    for (std::size_t i = 1; i < expression.operands.size(); ++i)
        nodes.push_back(add(expression.operands[i]));
    if (calledInRun_.contains(&called))
        return addRunTimeCall(called, std::move(nodes), expression.span);

    std::vector<Value> arguments;
    std::string key;
    for (std::uint32_t node : nodes) {
        const auto [first, width] = nodes_[node].registers;
        if (isConstant(node)) {
            arguments.push_back({nodes_[node].constant});
            key += nodes_[node].constant.big().get_str(32) + ",";
            continue;
        }
        // An argument is a number: `x[i]` is its bit i, whatever lies next to its registers.
        key += nodes_[node].kind == NodeKind::Registers ? fmt::format("{}:{},", toString(first), width)
                                                        : fmt::format("@{},", node);
        arguments.push_back({.node = node});
    }
    if (const auto known = writtenOut_.find({&called, key}); known != writtenOut_.end())
        return known->second;
    return writtenOut_[{&called, key}] = addBody(called, arguments, expression.span);
}

std::uint32_t FormulaBinder::addBody(const syntax::Definition& called, const std::vector<Value>& arguments,
                                     SourceSpan site) {
    const auto outer = std::ranges::find(open_, &called, &decltype(open_)::value_type::first);
    const bool goesByTheRun =
        outer != open_.end() && outer->second < guards_ && !calledInRun_.contains(&called);
    if (goesByTheRun && open_.size() >= deepestGuardedRecursion)
        throw RecursionOnTheRun{&called};
    open_.emplace_back(&called, guards_);
    try {
        const Environment::Scope scope(environment_, called, arguments, site);
        const std::uint32_t result = add(*called.value);
        open_.pop_back();
        return result;
    } catch (const SourceError&) {
        // The error may lie deeper than any run goes, so the calls are left to the run.
        if (goesByTheRun && !environment_.outOfWork())
            throw RecursionOnTheRun{&called};
        throw;
    }
}

std::uint32_t FormulaBinder::addRunTimeCall(const syntax::Definition& called,
                                            std::vector<std::uint32_t> arguments, SourceSpan site) {
    if (bodies_.try_emplace(&called).second) {
        std::vector<Value> parameters;
        parameters.reserve(arguments.size());
        for (std::uint32_t index = 0; index < arguments.size(); ++index)
            parameters.push_back({.node = push({.kind = NodeKind::Argument, .left = index})});
        const std::uint32_t root = addBody(called, parameters, site);
        bodies_[&called] = root;
    }
    calls_.emplace_back(push({.kind = NodeKind::Call, .arguments = std::move(arguments)}), &called);
    return calls_.back().first;
}

std::uint32_t FormulaBinder::addSubscript(const syntax::Expression& expression) {
    const std::uint32_t whole = add(expression.operands[0]);
    const std::uint32_t bit = add(expression.operands[1]);
    const syntax::Expression& operand = expression.operands[0];
    const bool isNumber =
        operand.kind == syntax::Expression::Kind::Conditional || environment_.calledValue(operand) ||
        (operand.kind == syntax::Expression::Kind::Name && environment_.isBound(operand.name) &&
         environment_.lookUp(operand.name, operand.span).node);
    if (isNumber || nodes_[whole].kind != NodeKind::Registers)
        return addOperation(Operator::Bit, whole, bit, expression.span);
    // A subscript must name the same register whether it is known now or only in the run.
    const std::uint32_t width = nodes_[whole].registers.width;
    const Value base = evaluator_.value(expression.operands[0]);
    const std::optional<Place::Origin>& origin = base.place->origin;
    if (nodes_[bit].kind == NodeKind::Constant) {
        const Integer number = nodes_[bit].constant;
        // One register, which the evaluator checks against the word's width.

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
            fmt::format("`{0}` is a single register, so an index has no bits to choose from: index a word, "
                        "as in `A[K]`, or say how many registers are meant, as in `({0}:4)[K]`",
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

    return push({.constant = std::move(folded)});
}

} // namespace backjump
