#pragma once

#include "core/language/evaluator.h"
#include "core/sequence/formula.h"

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
    std::uint32_t addValue(const syntax::Expression& expression);
    std::uint32_t addOperation(Operator op, std::uint32_t left, std::uint32_t right, SourceSpan span);
    std::uint32_t push(Formula::Node node);

    Environment& environment_;
    Evaluator& evaluator_;
    bool runVariables_;
    std::vector<Formula::Node> nodes_;
};

} // namespace backjump
