#include "core/language/lone_formula.h"

#include "core/language/formula_binder.h"
#include "core/language/measurer.h"
#include "core/language/parser.h"

#include <fmt/format.h>

namespace backjump {
namespace {

std::string namesInConditions(const Program& program) {
    constexpr std::size_t mostNamed = 12;
    std::string names;
    for (const Word& word : std::span(program.words()).first(std::min(mostNamed, program.words().size())))
        names += (names.empty() ? "" : ", ") + word.name;
    return (names.empty() ? ": the program has no words. A condition can use"
                          : ": the words are " + names + ". A condition can also use") +
           " `pass`, `step` and `position`";
}

constexpr FileId valuesFile = 1;

Formula bindLoneFormula(const Program& program, std::string_view text, std::string_view values,
                        const NameMeanings& meaningOf, bool runVariables, DiagnosticList& diagnostics) {
    const Progress unwatched;
    syntax::SymbolTable symbols;
    const syntax::Expression expression =
        Parser(text, userFile, symbols, diagnostics, unwatched).parseCondition();
    const syntax::File file = Parser(values, valuesFile, symbols, diagnostics, unwatched).parseFile();
    syntax::Definitions definitions{{}, std::vector<const syntax::Definition*>(symbols.size())};
    for (const syntax::Definition& value : file.values)
        definitions.values[value.name] = &value;
    Environment environment(symbols, std::move(definitions), unwatched, limits::conditionWork);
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
                              fmt::format("the program has no register `{}`", toString(registers.last())));
    }
    return formula;
}

} // namespace

Formula loneFormula(const Program& program, const SourceFile& source, const NameMeanings& meaningOf,
                    bool runVariables) {
    std::vector sources{source, SourceFile{"values", {}}};
    for (const auto& [name, text] : program.values())
        sources[valuesFile].text += text + "\n";
    DiagnosticList diagnostics(sources);
    try {
        Formula formula = bindLoneFormula(program, source.text, sources[valuesFile].text, meaningOf,
                                          runVariables, diagnostics);
        if (!diagnostics.hasErrors())
            return formula;
    } catch (SourceError& error) {
        if (runVariables && error.code == Diagnostic::Code::UndefinedName)
            error.message += namesInConditions(program);
        diagnostics.fatal(error);
    }
    throw CompileError(diagnostics.take());
}

Formula compileCondition(const Program& program, const std::string& text) {
    const auto meaningOf = [&](const std::string& name, syntax::Symbol symbol) -> std::optional<Value> {
        if (const Word* word = program.findWord(name))
            return Value{0, placeOfWord(symbol, word->registers)};
        const auto constant = program.constants().find(name);
        return constant == program.constants().end() ? std::nullopt : std::optional(Value{constant->second});
    };
    return loneFormula(program, {"condition", text}, meaningOf, true);
}

} // namespace backjump
