#include "core/repair/statement_edits.h"

#include <fmt/format.h>

namespace backjump::mending {

namespace {

using syntax::Expression;

std::string spanned(std::string_view text, SourceSpan span) {
    return std::string(text.substr(span.offset, span.length));
}

/// The start of it, for a sentence.
std::string quoted(std::string_view text, SourceSpan span) {
    const std::string whole = spanned(text, span);
    return whole.size() <= 40 && whole.find('\n') == std::string::npos
               ? whole
               : whole.substr(0, whole.find_first_of("( \n", 1)) + "…";
}

std::optional<std::string> indentOf(std::string_view text, std::size_t offset) {
    const std::size_t line = offset == 0 ? 0 : text.find_last_of('\n', offset - 1) + 1;
    return text.find_first_not_of(" \t", line) == offset
               ? std::optional(std::string(text.substr(line, offset - line)))
               : std::nullopt;
}

bool endsLine(std::string_view text, std::size_t end) {
    const std::size_t next = text.find_first_not_of(" \t\r", end);
    return next == std::string_view::npos || text[next] == '\n' || text.substr(next, 2) == "//";
}

class StatementEditor {
public:
    StatementEditor(std::string_view text, const std::vector<std::string>& names,
                    const std::vector<std::string>& labels, TextEdits& edits)
        : text_(text), names_(names), labels_(labels), edits_(edits) {}

    void edit(const syntax::Statement& statement) {
        statement_ = statement.span;
        std::visit(syntax::Overloaded{[&](const syntax::Basic& basic) {
                                          moveNumbersIn(basic.target);
                                          rename(basic.target);
                                          if (basic.value && basic.value->kind != Expression::Kind::Number)
                                              moveNumbersIn(*basic.value);
                                      },
                                      [&](const syntax::Jump& jump) { move(jump.distance); },
                                      [&](const syntax::Goto& /*jump*/) { relabel(); },
                                      [&](const syntax::Call& call) { editArguments(call.arguments); },
                                      [&](const syntax::Let& let) { move(let.value); },
                                      [&](const syntax::For& loop) {
                                          move(loop.from);
                                          move(loop.to);
                                      },
                                      [&](const syntax::If& branch) { moveNumbersIn(branch.condition); },
                                      [&](const syntax::Group& group) {
                                          if (group.power)
                                              move(*group.power);
                                      },
                                      [](const auto&) {}},
                   statement.form);
    }

private:
    void replace(std::size_t begin, std::size_t end, const std::string& replacement, double cost) {
        TextEdit edit{begin, end - begin, replacement, cost};
        // A number alone would not say which one is meant.
        const std::string whole = spanned(text_, statement_);
        const bool isShort = whole.size() <= 48 && whole.find('\n') == std::string::npos &&
                             begin >= statement_.offset && end <= statement_.end();
        edit.action =
            isShort
                ? fmt::format("change {} to {}", whole,
                              std::string(whole).replace(begin - statement_.offset, end - begin, replacement))
            : begin == end ? "add " + replacement
                           : fmt::format("change {} to {}", text_.substr(begin, end - begin),
                                         replacement.empty() ? "nothing" : replacement);
        edits_.push_back(std::move(edit));
    }

    /// `sign` is where the + or - before it stands, which goes with it if it becomes 0.
    void moveNumber(const Expression& number, std::optional<std::size_t> sign = {}) {
        if (!number.number.isWithin(0, INT32_MAX) || text_[number.span.offset] == '(')
            return;
        for (const int by : {1, -1, 2, -2, 3, -3, 4, -4}) {
            const std::int64_t moved = number.number.small() + by;
            const double cost = std::abs(by) <= 2 ? 9 + std::abs(by) : slipCost + std::abs(by);
            if (moved == 0 && sign)
                replace(*sign, number.span.end(), "", cost);
            else if (moved >= 0)
                replace(number.span.offset, number.span.end(), std::to_string(moved), cost);
        }
    }

    static bool endsInTerm(const Expression& sum) {
        return sum.kind == Expression::Kind::Chain &&
               (sum.operators.back() == Operator::Add || sum.operators.back() == Operator::Subtract) &&
               sum.operands.back().kind == Expression::Kind::Number;
    }

    void moveNumbersIn(const Expression& expression) {
        if (expression.kind == Expression::Kind::Number)
            moveNumber(expression);
        for (const Expression& operand : expression.operands) {
            if (endsInTerm(expression) && &operand == &expression.operands.back())
                moveNumber(operand, (&operand - 1)->span.end());
            else if (expression.kind == Expression::Kind::Subscript && &operand == &expression.operands[1])
                move(operand);
            else
                moveNumbersIn(operand);
        }
    }

    /// As a whole too, where it has no number that would do that.
    void move(const Expression& expression) {
        moveNumbersIn(expression);
        if (expression.kind == Expression::Kind::Number || endsInTerm(expression))
            return;
        const std::string written = spanned(text_, expression.span);
        const std::size_t end =
            expression.span.end() - (written.starts_with('(') && written.ends_with(')') ? 1 : 0);
        for (const char* term : {"+1", "-1"})
            replace(end, end, term, 12);
    }

    void rename(const Expression& target) {
        const Expression* head = &target;
        while (!head->operands.empty() && head->kind != Expression::Kind::Register)
            head = head->operands.data();
        for (const std::string& name : names_) {
            if (head->kind == Expression::Kind::Name && name != spanned(text_, head->span))
                replace(head->span.offset, head->span.end(), name, 15);
        }
    }

    void relabel() {
        const std::size_t begin =
            text_.find_first_not_of(" \t", statement_.offset + std::string_view("goto").size());
        const std::size_t end = std::min<std::size_t>(text_.find_first_of(" \t", begin), statement_.end());
        for (const std::string& label : labels_) {
            if (label != text_.substr(begin, end - begin))
                replace(begin, end, label, 11);
        }
    }

    void editArguments(const std::vector<Expression>& arguments) {
        for (auto first = arguments.begin(); first != arguments.end(); ++first) {
            move(*first);
            for (auto second = first + 1; second != arguments.end(); ++second) {
                const std::string one = spanned(text_, first->span);
                const std::string other = spanned(text_, second->span);
                if (one != other)
                    replace(
                        first->span.offset, second->span.end(),
                        fmt::format("{}{}{}", other,
                                    text_.substr(first->span.end(), second->span.offset - first->span.end()),
                                    one),
                        13);
            }
        }
    }

    std::string_view text_;
    const std::vector<std::string>& names_;
    const std::vector<std::string>& labels_;
    TextEdits& edits_;
    SourceSpan statement_;
};

} // namespace

void addStatementEdits(const syntax::Block& block, std::string_view text,
                       const std::vector<std::string>& names, const std::vector<std::string>& labels,
                       TextEdits& edits) {
    StatementEditor editor(text, names, labels, edits);
    for (const syntax::Statement& statement : block) {
        editor.edit(statement);
        const bool runs = std::holds_alternative<syntax::Call>(statement.form) ||
                          std::holds_alternative<syntax::Basic>(statement.form) ||
                          std::holds_alternative<syntax::Label>(statement.form) ||
                          std::holds_alternative<syntax::Literals>(statement.form) ||
                          std::holds_alternative<syntax::Goto>(statement.form);
        for (const std::string& label : runs ? labels : std::vector<std::string>())
            edits.push_back(gapBefore(text, statement.span).filledWith("goto " + label, slipCost + 4));
    }
}

Gap gapBefore(std::string_view text, SourceSpan statement) {
    const std::optional<std::string> indent = indentOf(text, statement.offset);
    return {statement.offset, "", indent && endsLine(text, statement.end()) ? "\n" + *indent : "; ",
            "before " + quoted(text, statement)};
}

Gap gapAfter(std::string_view text, SourceSpan statement, std::size_t end) {
    const std::string where = "after " + quoted(text, statement);
    const std::optional<std::string> indent = indentOf(text, statement.offset);
    if (const std::size_t lineEnd = text.find('\n', end);
        indent && endsLine(text, end) && lineEnd != std::string_view::npos)
        return {lineEnd, "\n" + *indent, "", where};
    return {end, "; ", "", where};
}

TextEdit changeOf(std::string_view text, SourceSpan span, const std::string& replacement, double cost) {
    return {span.offset, span.length, replacement, cost,
            fmt::format("change {} to {}", quoted(text, span), replacement)};
}

TextEdit removalOf(std::string_view text, SourceSpan span, double cost) {
    const std::size_t end = text.substr(span.end(), 2) == "; " ? span.end() + 2 : span.end();
    return {span.offset, end - span.offset, "", cost, "remove " + quoted(text, span)};
}

} // namespace backjump::mending
