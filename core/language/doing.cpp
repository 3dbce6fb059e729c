#include "core/language/doing.h"

#include "core/language/lone_formula.h"
#include "core/sequence/register_names.h"

namespace backjump {
namespace {

std::string shortenedNumber(const Integer& number) {
    constexpr std::size_t kept = 6;
    constexpr std::size_t mostBits = 1U << 16; // Beyond that, finding the digits would hold up a step.
    const BigInt value = number.big();
    if (bitLength(value) > mostBits)
        return number.brief();
    const std::string digits = value.get_str();
    return digits.size() <= 20 ? digits : digits.substr(0, kept) + "…" + digits.substr(digits.size() - kept);
}

std::optional<Value> valueOfArgument(const Program& program, const CallArgument& argument,
                                     const FormulaInputs& inputs) {
    if (!argument.registers)
        return Value{argument.number};
    if (argument.index && !program.has(*argument.index))
        return std::nullopt;
    const auto [first, width] = *argument.registers;
    return Value{0, Place{first.bank,
                          first.number + (argument.index ? inputs.read(*argument.index).small() : 0), width}};
}

/// Nothing if one of its values is not known.
std::vector<DoingPart> fillInClause(const DoingClause& clause, const Program& program, const FrameTitle& call,
                                    const std::map<std::string, std::int64_t>& loopVariables,
                                    const FormulaInputs& inputs) {
    const auto meaningOf = [&](const std::string& name, syntax::Symbol /*symbol*/) -> std::optional<Value> {
        const std::vector<std::string>& parameters = call.doing->parameters;
        if (const auto parameter = std::ranges::find(parameters, name); parameter != parameters.end())
            return valueOfArgument(program, call.arguments[parameter - parameters.begin()], inputs);
        const auto variable = loopVariables.find(name);
        return variable == loopVariables.end() ? std::nullopt : std::optional(Value{variable->second});
    };
    std::vector<DoingPart> parts;
    try {
        for (const DoingPiece& piece : clause) {
            DoingPart& part = parts.emplace_back(DoingPart{std::string(piece.text)});
            if (!piece.isExpression)
                continue;
            const Formula formula = loneFormula(program, {"doing", part.text}, meaningOf, false);
            part.text = shortenedNumber(formula.evaluate(inputs));
            if (formula.nodes.back().kind == Formula::Node::Kind::Registers)
                part.registers = formula.nodes.back().registers;
        }
    } catch (const CompileError&) {
        return {};
    } catch (const ArithmeticError&) {
        return {};
    }
    return parts;
}

} // namespace

std::vector<DoingClause> splitDoing(std::string_view text) {
    std::vector<DoingClause> clauses(1);
    while (!text.empty()) {
        const std::size_t close =
            text.starts_with('{') ? text.find_first_of("{}", 1) : std::string_view::npos;
        if (close != std::string_view::npos && text[close] == '}') {
            clauses.back().push_back({text.substr(1, close - 1), true});
            text.remove_prefix(close + 1);
            continue;
        }
        if (text.starts_with(','))
            clauses.emplace_back();
        clauses.back().push_back({text.substr(0, text.find_first_of("{,", 1))});
        text.remove_prefix(clauses.back().back().text.size());
    }
    return clauses;
}

std::optional<std::string> fillInDoing(const Program& program, const FrameTitle& call,
                                       const std::map<std::string, std::int64_t>& loopVariables,
                                       const FormulaInputs& inputs) {
    if (!call.doing)
        return std::nullopt;
    std::optional<std::string> text;
    for (const DoingClause& clause : splitDoing(call.doing->text)) {
        const std::vector<DoingPart> parts = fillInClause(clause, program, call, loopVariables, inputs);
        if (!text && parts.size() != clause.size())
            return std::nullopt;
        text = text.value_or("");
        for (const DoingPart& part : parts) {
            if (part.registers && call.doing->namesRegisters)
                *text += nameOfRegisters(program, *part.registers) + " = ";
            *text += part.text;
        }
    }
    return text;
}

std::vector<DoingPart> firstClauseOfDoing(const Program& program, const FrameTitle& call,
                                          const FormulaInputs& inputs) {
    return call.doing ? fillInClause(splitDoing(call.doing->text).front(), program, call, {}, inputs)
                      : std::vector<DoingPart>();
}

} // namespace backjump
