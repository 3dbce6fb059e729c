#pragma once

#include "core/language/evaluator.h"
#include "core/sequence/formula.h"

#include <map>
#include <set>

namespace backjump {

/// Turns an expression into a Formula: a register now stands for its content, and constants are folded.
class FormulaBinder {
public:
    /// With `runVariables`, the names `pass`, `step` and `position` may be used.
    FormulaBinder(Environment& environment, Evaluator& evaluator, bool runVariables)
        : environment_(environment), evaluator_(evaluator), runVariables_(runVariables) {}

    /// Throws SourceError.
    Formula bind(const syntax::Expression& expression, std::string text);

private:
    std::uint32_t add(const syntax::Expression& expression);
    std::uint32_t addSubscript(const syntax::Expression& expression);
    std::uint32_t addChain(const syntax::Expression& expression);
    std::uint32_t addConditional(const syntax::Expression& expression);
    /// What only a condition that the run decides leads to.
    std::uint32_t addGuarded(const syntax::Expression& expression);
    std::uint32_t addCall(const syntax::Definition& called, const syntax::Expression& expression);
    std::uint32_t addBody(const syntax::Definition& called, const std::vector<Value>& arguments,
                          SourceSpan site);
    std::uint32_t addRunTimeCall(const syntax::Definition& called, std::vector<std::uint32_t> arguments,
                                 SourceSpan site);
    bool isConstant(std::uint32_t node) const { return nodes_[node].kind == Formula::Node::Kind::Constant; }
    std::uint32_t addValue(const syntax::Expression& expression);
    std::uint32_t addOperation(Operator op, std::uint32_t left, std::uint32_t right, SourceSpan span);
    std::uint32_t push(Formula::Node node);

    Environment& environment_;
    Evaluator& evaluator_;
    bool runVariables_;
    std::vector<Formula::Node> nodes_;

    // A value is written out at each call, unless its recursion turns out to depend on the run.
    std::set<const syntax::Definition*> calledInRun_;
    std::map<const syntax::Definition*, std::optional<std::uint32_t>>
        bodies_; ///< Of those, with their roots once known
    std::map<std::pair<const syntax::Definition*, std::string>, std::uint32_t> writtenOut_; ///< By arguments
    std::vector<std::pair<const syntax::Definition*, int>>
        open_; ///< The calls being written out, each with guards_ at its start
    std::vector<std::pair<std::uint32_t, const syntax::Definition*>> calls_;
    int guards_ = 0;
};

} // namespace backjump
