#include "core/debug/watched_expression.h"

#include "core/language/compiler.h"

namespace backjump {

WatchedExpression::WatchedExpression(const Program& program, const std::string& text) : word_{text, {{}, 0}} {
    try {
        formula_ = compileCondition(program, text);
        if (formula_.nodes.back().kind == Formula::Node::Kind::Registers)
            word_.registers = formula_.nodes.back().registers;
    } catch (const CompileError& error) {
        problem_ = error.diagnostics.front().message;
    }
}

Reading WatchedExpression::read(const FormulaInputs& inputs) const {
    try {
        return problem_.empty() ? Reading{formula_.evaluate(inputs).big()} : Reading{{}, problem_};
    } catch (const ArithmeticError& error) {
        return {{}, error.what()};
    }
}

} // namespace backjump
