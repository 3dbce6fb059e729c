#include "core/language/doing.h"

#include "core/language/lone_formula.h"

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

std::optional<Integer> valueOfPiece(std::string_view text, const Program& program, const FrameTitle& call,
                                    const std::map<std::string, std::int64_t>& loopVariables,
                                    const FormulaInputs& inputs) {
    const auto meaningOf = [&](const std::string& name, syntax::Symbol /*symbol*/) -> std::optional<Value> {
        const std::vector<std::string>& parameters = call.doing->parameters;
        if (const auto parameter = std::ranges::find(parameters, name); parameter != parameters.end())
            return valueOfArgument(program, call.arguments[parameter - parameters.begin()], inputs);
        const auto variable = loopVariables.find(name);
        return variable == loopVariables.end() ? std::nullopt : std::optional(Value{variable->second});
    };
    try {
        return loneFormula(program, {"doing", std::string(text)}, meaningOf, false).evaluate(inputs);
    } catch (const CompileError&) {
        return std::nullopt;
    } catch (const ArithmeticError&) {
        return std::nullopt;
    }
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
    const auto fill = [&](const DoingClause& clause) -> std::optional<std::string> {
        std::string text;
        for (const DoingPiece& piece : clause) {
            if (!piece.isExpression)
                text += piece.text;
            else if (const auto value = valueOfPiece(piece.text, program, call, loopVariables, inputs))
                text += shortenedNumber(*value);
            else
                return std::nullopt;
        }
        return text;
    };
    const std::vector<DoingClause> clauses = splitDoing(call.doing->text);
    std::optional<std::string> text = fill(clauses.front());
    for (std::size_t i = 1; text && i < clauses.size(); ++i)
        *text += fill(clauses[i]).value_or("");
    return text;
}

} // namespace backjump
