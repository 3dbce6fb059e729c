#include "core/language/operands.h"

#include "core/language/bases.h"
#include "core/language/lexer.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <ranges>

namespace backjump {
namespace {

/// What stands between two commas.
struct OperandText {
    std::string name; ///< Empty if it goes by its place in the list.
    std::size_t begin = 0;
    std::string_view numeral;
    std::size_t numeralBegin = 0;
};

using OperandWarnings = std::vector<NumeralError>;

OperandText operandBetween(std::string_view list, std::size_t begin, std::size_t end) {
    Lexer lexer(list.substr(begin, end - begin));
    const Token name = lexer.next();
    const Token sign = lexer.next();
    const bool named = name.kind == Token::Kind::Name && sign.is("=");
    const std::size_t first = begin + (named ? sign.end : name.begin);
    return {named ? std::string(name.text) : "", begin + name.begin, list.substr(first, end - first), first};
}

std::vector<OperandText> splitOperands(std::string_view list) {
    std::vector<OperandText> operands;
    for (std::size_t begin = 0; begin < list.size();) {
        const std::size_t end = std::min(list.find(',', begin), list.size());
        operands.push_back(operandBetween(list, begin, end));
        begin = end + 1;
    }
    return operands;
}

/// Spaces may group a number's digits, as in `1 000` and `0b11 1110`, but `13 11` is meant as two.
bool looksLikeSeveral(std::string_view numeral) {
    Lexer lexer(numeral.substr(numeral.starts_with('-') ? 1 : 0));
    if (lexer.next().text.find_first_of("xXbB") != std::string_view::npos)
        return false;
    for (Token group = lexer.next(); group.kind == Token::Kind::Number; group = lexer.next()) {
        if (group.text.size() != 3)
            return true;
    }
    return false;
}

BigInt operandValue(const OperandText& operand, const Word* word, OperandWarnings& warnings) {
    if (operand.name.empty() && operand.numeral.empty())
        return 0;
    BigInt value;
    try {
        value = word ? parseValueOf(*word, operand.numeral) : parseNumeral(operand.numeral);
    } catch (const NumeralError& error) {
        const bool holdsAnother = operand.numeral.find_first_of("=;") != std::string_view::npos;
        throw NumeralError(fmt::format("{}{}{}", word ? word->name + ": " : "", error.what(),
                                       holdsAnother ? ". Two values need a comma between them" : ""),
                           operand.numeralBegin + error.offset);
    }
    const std::string comma = looksLikeSeveral(operand.numeral)
                                  ? "this is read as one number: if you meant two, put a comma between them"
                                  : "";
    const std::optional<std::string> binary = leadingZeroWarning(operand.numeral);
    const std::string doubt = comma.empty() ? binary.value_or("") : comma;
    if (const auto problem = word ? whyTooWide(*word, value) : std::nullopt)
        throw NumeralError(doubt.empty() ? *problem : fmt::format("{} ({})", *problem, doubt), operand.begin);
    if (!doubt.empty())
        warnings.emplace_back(doubt, operand.numeralBegin);
    return value;
}

std::size_t indexOfWord(const OperandText& operand, const std::vector<const Word*>& words) {
    const auto found = std::ranges::find(words, operand.name, &Word::name);
    if (found != words.end())
        return found - words.begin();
    std::vector<std::string> names;
    for (const Word* word : std::span(words).first(std::min<std::size_t>(words.size(), 12)))
        names.push_back(word->name);
    throw NumeralError(fmt::format("there is no input word {}: the program has {}{}{}", operand.name,
                                   names.empty() ? "none" : "", fmt::join(names, ", "),
                                   names.size() < words.size() ? ", …" : ""),
                       operand.begin);
}

std::vector<BigInt> valuesOfWords(const Program& program, std::string_view list, OperandWarnings& warnings) {
    const std::vector<const Word*> words = program.wordsIn(Bank::In);
    std::vector<BigInt> values(words.size());
    std::vector<bool> given(words.size());
    std::size_t place = 0;
    for (const OperandText& operand : splitOperands(list)) {
        const std::size_t index = operand.name.empty() ? place : indexOfWord(operand, words);
        ++place;
        if (index >= words.size()) {
            throw NumeralError(fmt::format("too many values: the program has {} input word{}", words.size(),
                                           words.size() == 1 ? "" : "s"),
                               operand.begin);
        }
        if (operand.name.empty() && operand.numeral.empty())
            continue;
        if (given[index])
            throw NumeralError(
                fmt::format("{} is given twice: leave one of its values out", words[index]->name),
                operand.begin);
        given[index] = true;
        values[index] = operandValue(operand, words[index], warnings);
    }
    return values;
}

Diagnostic aboutInputFlag(Diagnostic::Severity severity, const std::string& list, const NumeralError& fault) {
    return {severity, fault.what(),
            locate({"--input", list}, SourceSpan::between(userFile, fault.offset, fault.offset + 1))};
}

template <class Read>
InputFlag withDiagnostics(const std::string& list, Read read) {
    try {
        OperandWarnings warnings;
        InputFlag flag{read(warnings)};
        for (const NumeralError& warning : warnings)
            flag.warnings.push_back(aboutInputFlag(Diagnostic::Severity::Warning, list, warning));
        return flag;
    } catch (const NumeralError& error) {
        throw CompileError({aboutInputFlag(Diagnostic::Severity::Error, list, error)});
    }
}

} // namespace

std::vector<BigInt> parseOperands(const Program& program, std::string_view list) {
    OperandWarnings unheard;
    return valuesOfWords(program, list, unheard);
}

InputFlag readInputFlag(const std::string& list, const Program& program) {
    return withDiagnostics(list,
                           [&](OperandWarnings& warnings) { return valuesOfWords(program, list, warnings); });
}

InputFlag readInputFlag(const std::string& list, const SourceFile& source, Edition edition) {
    const std::vector<OperandText> operands = splitOperands(list);
    if (std::ranges::any_of(operands, [](const OperandText& operand) {
            return !operand.name.empty() || isNegativeNumeral(operand.numeral);
        })) {
        Compilation compilation = compile(source, edition);
        if (!compilation.program)
            throw CompileError(std::move(compilation.diagnostics));
        return readInputFlag(list, *compilation.program);
    }
    return withDiagnostics(list, [&](OperandWarnings& warnings) {
        std::vector<BigInt> values;
        values.reserve(operands.size());
        for (const OperandText& operand : operands)
            values.push_back(operandValue(operand, nullptr, warnings));
        return values;
    });
}

void requireCommas(const std::string& list, const std::vector<std::string>& strays) {
    std::string joined = list;
    for (const std::string& stray : strays) {
        try {
            OperandWarnings unheard;
            for (const OperandText& operand : splitOperands(stray))
                operandValue(operand, nullptr, unheard);
        } catch (const NumeralError&) {
            continue;
        }
        joined += (stray.empty() || joined.ends_with(',') || stray.starts_with(',') ? "" : ",") + stray;
    }
    if (joined == list)
        return;
    const NumeralError error("the values need commas between them, and no spaces: write --input " + joined,
                             list.size());
    throw CompileError({aboutInputFlag(Diagnostic::Severity::Error, list, error)});
}

} // namespace backjump
