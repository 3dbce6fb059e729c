#include "core/sequence/formula.h"

#include "core/sequence/limits.h"
#include <algorithm>
#include <map>
#include <string>

namespace backjump {

namespace {

template <class Node, class Visit>
void forEachOperand(Node& node, Visit visit) {
    if (node.kind == Formula::Node::Kind::Operation || node.kind == Formula::Node::Kind::Call)
        visit(node.left);
    if (node.kind == Formula::Node::Kind::Operation)
        visit(node.right);
    for (auto& argument : node.arguments)
        visit(argument);
}

/// Works out only what is needed. It keeps its own stacks, so a sum of any number of terms is safe.
class FormulaEvaluation {
public:
    FormulaEvaluation(const Formula& formula, const FormulaInputs& inputs)
        : nodes_(formula.nodes), inputs_(inputs), users_(formula.countUsers()) {}

    Integer run() {
        for (begin(static_cast<std::uint32_t>(nodes_.size() - 1)); !pending_.empty();) {
            const std::uint32_t index = pending_.back().node;
            const Formula::Node& node = nodes_[index];
            const std::uint32_t stage = pending_.back().stage++;
            if (node.kind == Formula::Node::Kind::Call ? goOnCalling(node, stage)
                                                       : goOnOperating(node, stage))
                continue;
            pending_.pop_back();
            if (users_[index] > 1)
                calls_.back().known[index] = values_.back();
        }
        return values_.back();
    }

private:
    struct Pending {
        std::uint32_t node = 0;
        std::uint32_t stage = 0;
    };

    struct ActiveCall {
        std::vector<Integer> arguments;
        std::map<std::uint32_t, Integer> known; ///< Nodes that have several users
    };

    void begin(std::uint32_t index) {
        const Formula::Node& node = nodes_[index];
        if (node.kind == Formula::Node::Kind::Constant)
            values_.push_back(node.constant);
        else if (node.kind == Formula::Node::Kind::Registers)
            values_.push_back(inputs_.read(node.registers));
        else if (node.kind == Formula::Node::Kind::Variable)
            values_.push_back(inputs_.read(node.variable));
        else if (node.kind == Formula::Node::Kind::Argument)
            values_.push_back(calls_.back().arguments[node.left]);
        else if (const auto known = calls_.back().known.find(index); known != calls_.back().known.end())
            values_.push_back(known->second);
        else
            pending_.push_back({index});
    }

    // These two say whether there is more to do.

    bool goOnOperating(const Formula::Node& node, std::uint32_t stage) {
        if (stage == 0) {
            begin(node.left);
            return true;
        }
        if (stage == 2) {
            const Integer right = std::move(values_.back());
            values_.pop_back();
            values_.back() = calculate(node.op, values_.back(), right);
            return false;
        }
        const bool decided = values_.back().isZero() ? node.op == Operator::And || node.op == Operator::When
                                                     : node.op == Operator::Or;
        if (decided || isUnary(node.op)) {
            values_.back() = calculate(node.op, values_.back(), values_.back());
            return false;
        }
        begin(node.right);
        return true;
    }

    bool goOnCalling(const Formula::Node& node, std::uint32_t stage) {
        const std::size_t count = node.arguments.size();
        if (stage > count) {
            calls_.pop_back();
            return false;
        }
        if (stage < count) {
            begin(node.arguments[stage]);
            return true;
        }
        if (++callsMade_ > limits::valueCalls)
            throw ArithmeticError("a `value` calls itself more than the limit of " +
                                  std::to_string(limits::valueCalls) + " times");
        calls_.push_back({{values_.end() - static_cast<std::ptrdiff_t>(count), values_.end()}});
        values_.resize(values_.size() - count);
        begin(node.left);
        return true;
    }

    const std::vector<Formula::Node>& nodes_;
    const FormulaInputs& inputs_;
    std::vector<std::uint32_t> users_;
    std::vector<Pending> pending_;
    std::vector<Integer> values_;
    std::vector<ActiveCall> calls_{1};
    std::uint32_t callsMade_ = 0;
};

} // namespace

Integer Formula::evaluate(const FormulaInputs& inputs) const {
    return FormulaEvaluation(*this, inputs).run();
}

Formula Formula::part(std::uint32_t root) const {
    std::map<std::uint32_t, std::uint32_t> kept{{root, 0}};
    for (std::vector<std::uint32_t> open{root}; !open.empty();) {
        const Node& node = nodes[open.back()];
        open.pop_back();
        forEachOperand(node, [&](std::uint32_t operand) {
            if (kept.emplace(operand, 0).second)
                open.push_back(operand);
        });
    }
    Formula result;
    for (auto& [old, index] : kept) {
        index = static_cast<std::uint32_t>(result.nodes.size());
        result.nodes.push_back(nodes[old]);
    }
    for (Node& node : result.nodes)
        forEachOperand(node, [&](std::uint32_t& operand) { operand = kept[operand]; });
    return result;
}

std::vector<std::uint32_t> Formula::countUsers() const {
    std::vector<std::uint32_t> users(nodes.size());
    for (const Node& node : nodes) {
        forEachOperand(node, [&](std::uint32_t operand) { ++users[operand]; });
        if (node.kind == Formula::Node::Kind::Operation && node.left == node.right && isUnary(node.op))
            --users[node.left];
    }
    return users;
}

bool Formula::hasCalls() const {
    return std::ranges::find(nodes, Formula::Node::Kind::Call, &Node::kind) != nodes.end();
}

} // namespace backjump
