#include "core/course/starting_text.h"

#include "core/language/lexer.h"

#include <set>

namespace backjump {
namespace {

struct TextLine {
    std::size_t begin = 0;
    std::string_view text; ///< With its line end
    std::string code;      ///< Its tokens, with one space after each and no comment
    bool outermost = true; ///< It begins outside all braces.

    bool isBlank() const { return text.find_first_not_of(" \t\n") == std::string_view::npos; }
    bool isOneStatement() const {
        return code.find("; ") + 2 >= code.size() || code.find("; ") == std::string::npos;
    }
    /// `X` in `word X = …` or `let X = …`
    std::string declaredName() const {
        const bool isValue = code.starts_with("value ") && code.find("= ") != std::string::npos;
        if (!code.starts_with("word ") && !code.starts_with("let ") && !isValue)
            return {};
        const std::size_t name = code.find(' ') + 1;
        return code.substr(name, code.find(' ', name) - name);
    }
    bool isExpectation() const { return code.starts_with("expect ") || text.starts_with("// expect "); }
};

std::vector<TextLine> textLinesOf(std::string_view text) {
    std::vector<TextLine> lines;
    int depth = 0;
    for (std::size_t begin = 0; begin < text.size(); begin += lines.back().text.size()) {
        const std::size_t end = std::min(text.find('\n', begin), text.size() - 1) + 1;
        TextLine line{begin, text.substr(begin, end - begin), {}, depth == 0};
        Lexer lexer(line.text);
        for (Token token = lexer.next(); token.kind != Token::Kind::End; token = lexer.next()) {
            depth += token.is("{") ? 1 : token.is("}") ? -1 : 0;
            if (token.kind != Token::Kind::Comment && token.kind != Token::Kind::LineEnd)
                line.code.append(token.kind == Token::Kind::Text ? "\"" : token.text).append(" ");
        }
        lines.push_back(std::move(line));
    }
    return lines;
}

bool sameNodes(const Formula& a, const Formula& b) {
    return std::ranges::equal(a.nodes, b.nodes, [](const Formula::Node& x, const Formula::Node& y) {
        return std::tie(x.kind, x.registers, x.op, x.left, x.right, x.arguments) ==
                   std::tie(y.kind, y.registers, y.op, y.left, y.right, y.arguments) &&
               x.constant.big() == y.constant.big();
    });
}

} // namespace

std::string startingText(const std::string& assignment) {
    return assignment + "\n// Your instructions\n\n!\n";
}

std::string withAssignment(const std::string& text, const std::string& oldAssignment,
                           const std::string& assignment) {
    if (oldAssignment == assignment)
        return text;
    std::set<std::string> names;
    for (const std::string* each : {&oldAssignment, &assignment}) {
        for (const TextLine& line : textLinesOf(*each))
            names.insert(line.declaredName());
    }
    names.erase("");
    std::string result;
    bool placed = false;
    for (const TextLine& line : textLinesOf(text)) {
        if (!line.outermost || !line.isOneStatement() ||
            !(line.isExpectation() || names.contains(line.declaredName())))
            result += line.text;
        else if (!std::exchange(placed, true))
            result += assignment;
    }
    return result;
}

bool showsAnotherTask(const Program& text, const Program& task) {
    const auto declaredOtherwise = [&](const Word& word) {
        const Word* own = text.findWord(word.name);
        return word.declared && own && own->registers != word.registers;
    };
    const auto shown = [&](const Formula& asked) {
        return std::ranges::any_of(text.expectations(), [&](const Formula& own) {
            return own.text == asked.text || sameNodes(own, asked);
        });
    };
    return std::ranges::any_of(task.words(), declaredOtherwise) ||
           (!text.expectations().empty() && !std::ranges::all_of(task.expectations(), shown));
}

std::size_t placeForInstructions(const std::string& text) {
    const std::vector<TextLine> lines = textLinesOf(text);
    const auto last =
        std::find_if(lines.rbegin(), lines.rend(), [](const TextLine& line) { return !line.code.empty(); });
    if (last == lines.rend() || last->isExpectation() || !last->declaredName().empty())
        return text.size();
    const auto before = std::next(last);
    return before != lines.rend() && before->isBlank() ? before->begin : last->begin;
}

} // namespace backjump
