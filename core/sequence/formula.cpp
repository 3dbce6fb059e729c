#include "core/sequence/formula.h"

#include <exception>

namespace backjump {
namespace {

struct NodeResult {
    Integer value;
    std::exception_ptr error;
};

NodeResult operate(Operator op, const NodeResult& left, const NodeResult& right) {
    if (left.error)
        return left;
    if (op == Operator::And && left.value.isZero())
        return {0};
    if (op == Operator::Or && !left.value.isZero())
        return {1};
    if (right.error)
        return right;
    try {
        return {calculate(op, left.value, right.value)};
    } catch (const ArithmeticError&) {
        return {0, std::current_exception()};
    }
}

} // namespace

Integer Formula::evaluate(const FormulaInputs& inputs) const {
    // No recursion, so a sum of any number of terms is safe.
    std::vector<NodeResult> results;
    results.reserve(nodes.size());
    for (const Node& node : nodes) {
        switch (node.kind) {
        case Node::Kind::Constant: results.push_back({node.constant}); break;
        case Node::Kind::Registers: results.push_back({inputs.read(node.registers)}); break;
        case Node::Kind::Variable: results.push_back({inputs.read(node.variable)}); break;
        case Node::Kind::Operation:
            results.push_back(operate(node.op, results[node.left], results[node.right]));
            // Each node has one user, and huge values need not pile up.
            results[node.left] = results[node.right] = {};
            break;
        }
    }
    if (results.back().error)
        std::rethrow_exception(results.back().error);
    return results.back().value;
}

} // namespace backjump
