#include "core/language/lone_formula.h"

#include "core/language/formula_binder.h"
#include "core/language/measurer.h"
#include "core/language/parser.h"

#include <fmt/format.h>

namespace backjump {

Formula loneFormula(const Program& program, std::string_view text, const NameMeanings& meaningOf,
                    bool runVariables, DiagnosticList& diagnostics) {
    const Progress unwatched;
    syntax::SymbolTable symbols;
    const syntax::Expression expression =
        Parser(text, userFile, symbols, diagnostics, unwatched).parseCondition();
    Environment environment(symbols, {}, unwatched, limits::conditionWork);
    for (syntax::Symbol symbol = 0; symbol < symbols.size(); ++symbol) {
        if (std::optional<Value> value = meaningOf(symbols.name(symbol), symbol))
            environment.bind(symbol, std::move(value), {});
    }
    Measurer measurer(environment);
    Formula formula =
        FormulaBinder(environment, measurer.evaluator(), runVariables).bind(expression, std::string(text));
    for (Formula::Node& node : formula.nodes) {
        if (node.kind != Formula::Node::Kind::Registers)
            continue;
        RegisterRange& registers = node.registers;
        if (registers.width == 0)
            registers.width = std::max(1U, program.bankSize(registers.first.bank));
        if (!program.has(registers))
            throw SourceError(expression.span,
                              fmt::format("the program has no register {}", toString(registers.last())));
    }
    return formula;
}

} // namespace backjump
