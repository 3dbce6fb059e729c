#include "core/language/math_writer.h"

namespace backjump {
namespace {

void addRun(MathWriter::Runs& runs, std::string_view text, MathWriter::Height height,
            Notation::Run::Face face = Notation::Run::Face::Upright) {
    if (runs.empty() || runs.back().height != height || runs.back().face != face)
        runs.push_back({{}, height, face});
    runs.back().text += text;
}

int bracketsOpenedBy(const Token& token) {
    return token.is("(") || token.is("[") || token.is("{")   ? 1
           : token.is(")") || token.is("]") || token.is("}") ? -1
                                                             : 0;
}

/// The tokens between the bracket at `opening` and its partner.
std::span<const Token> insideBrackets(std::span<const Token> tokens, std::size_t opening) {
    std::size_t end = opening + 1;
    for (int depth = 1; end < tokens.size() && (depth += bracketsOpenedBy(tokens[end])) > 0;)
        ++end;
    return tokens.subspan(opening + 1, end - opening - 1);
}

/// The digits that end a name are an index, as in the paper's T₁.
void addVariable(MathWriter::Runs& runs, std::string_view name, MathWriter::Height height) {
    constexpr std::array lowered{"₀", "₁", "₂", "₃", "₄", "₅", "₆", "₇", "₈", "₉"};
    const std::size_t letters = name.find_last_not_of("0123456789") + 1;
    addRun(runs, name.substr(0, letters), height, Notation::Run::Face::Italic);
    for (const char digit : name.substr(letters))
        addRun(runs, lowered[digit - '0'], height);
}

/// How a sign is printed between two operands. Empty for one that takes no space around it.
std::string_view operatorSpelt(const Token& token) {
    constexpr auto spellings = std::to_array<std::pair<std::string_view, std::string_view>>(
        {{"+", "+"},  {"-", "−"},  {"*", "·"},  {"%", "mod"},   {"==", "="}, {"=", "="},  {"!=", "≠"},
         {"<=", "≤"}, {">=", "≥"}, {"<", "<"},  {">", ">"},     {"&&", "∧"}, {"||", "∨"}, {"&", "&"},
         {"|", "|"},  {"<<", "≪"}, {">>", "≫"}, {"xor", "xor"}, {"?", "?"},  {";", ";"}});
    const auto found = std::ranges::find_if(spellings, [&](auto each) { return token.is(each.first); });
    return found == spellings.end() ? "" : found->second;
}

bool endsOperand(const Token& token) {
    return operatorSpelt(token).empty() && (token.kind != Token::Kind::Sign || bracketsOpenedBy(token) < 0);
}

} // namespace

void MathWriter::write(Runs& runs, std::string_view text, Height height) const {
    std::vector<Token> tokens;
    Lexer lexer(text);
    for (Token token = lexer.next(); token.kind != Token::Kind::End; token = lexer.next()) {
        if (token.kind != Token::Kind::LineEnd && token.kind != Token::Kind::Comment)
            tokens.push_back(std::move(token));
    }
    writeTokens(runs, tokens, height);
}

void MathWriter::writeTokens(Runs& runs, Tokens tokens, Height height) const {
    const bool atBase = height == Height::Base;
    const Token none;
    for (std::size_t i = 0; i < tokens.size(); ++i) {
        const Token& token = tokens[i];
        const Token& before = i > 0 ? tokens[i - 1] : none;
        const Token& after = i + 1 < tokens.size() ? tokens[i + 1] : none;
        const Tokens inside = bracketsOpenedBy(after) > 0 ? insideBrackets(tokens, i + 1) : Tokens();
        const std::string_view sign = i > 0 && endsOperand(before) ? operatorSpelt(token) : "";
        if (token.is("log2") && after.is("(")) {
            addRun(runs, inside.size() == 1 ? "⌊log₂ " : "⌊log₂(", height);
            writeTokens(runs, inside, height);
            addRun(runs, inside.size() == 1 ? "⌋" : ")⌋", height);
            i += inside.size() + 2;
        } else if (atBase && after.is("(") && calls_.contains(token.text)) {
            writeCall(runs, std::string(token.text), inside);
            i += inside.size() + 2;
        } else if (atBase && token.is("^") && !inside.empty()) {
            writeTokens(runs, inside, Height::Raised);
            i += inside.size() + 2;
        } else if (atBase && token.is("^") && i + 1 < tokens.size() && endsOperand(after) &&
                   (i + 2 == tokens.size() || bracketsOpenedBy(tokens[i + 2]) <= 0)) {
            writeTokens(runs, tokens.subspan(++i, 1), Height::Raised);
        } else if (token.is("*") && before.kind == Token::Kind::Number && after.kind == Token::Kind::Name) {
            continue; // 2n needs no sign.
        } else if (!sign.empty()) {
            const std::string space = atBase || token.is("%") || token.is("xor") ? " " : "";
            addRun(runs, std::string(space).append(sign).append(space), height);
        } else if (isOneOf(token.text, keywords) || isOneOf(token.text, connectives) || token.is(",")) {
            const bool spaced = i > 0 && endsOperand(before) && !token.is(",");
            addRun(runs, std::string(spaced ? " " : "").append(token.text).append(" "), height);
        } else if (token.kind == Token::Kind::Name && !before.is(".") && !bankNamed(token.text) &&
                   !isOneOf(token.text, functionNames)) {
            addVariable(runs, token.text, height);
        } else {
            addRun(runs, token.is("-") ? "−" : token.text, height);
        }
    }
}

void MathWriter::writeCall(Runs& runs, const std::string& name, Tokens arguments) const {
    std::vector<Tokens> each;
    std::size_t first = 0;
    int depth = 0;
    for (std::size_t i = 0; i <= arguments.size() && !arguments.empty(); ++i) {
        depth += i < arguments.size() ? bracketsOpenedBy(arguments[i]) : 0;
        if (i < arguments.size() && (depth > 0 || !arguments[i].is(",")))
            continue;
        each.push_back(arguments.subspan(first, i - first));
        first = i + 1;
    }
    std::vector<Height> heights = calls_.at(name);
    heights.resize(each.size());

    addRun(runs, name, Height::Base);
    for (const Height height : {Height::Lowered, Height::Raised}) {
        if (const auto found = std::ranges::find(heights, height); found != heights.end())
            writeTokens(runs, each[found - heights.begin()], height);
    }
    bool opened = false;
    for (std::size_t i = 0; i < each.size(); ++i) {
        if (heights[i] == Height::Base) {
            addRun(runs, std::exchange(opened, true) ? ", " : "(", Height::Base);
            writeTokens(runs, each[i], Height::Base);
        }
    }
    if (opened)
        addRun(runs, ")", Height::Base);
}

} // namespace backjump
