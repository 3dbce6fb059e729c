#include "core/repair/statement_edits.h"

#include "core/language/emitted_block.h"
#include "core/language/lexer.h"
#include "core/repair/weights.h"

#include <fmt/format.h>

#include <set>

namespace backjump::repairs {

namespace {

using syntax::Expression;

constexpr std::size_t mostNames = 12;
constexpr std::size_t mostLabels = 24;

template <class... Forms>
bool isAnyOf(const syntax::Statement& statement) {
    return (std::holds_alternative<Forms>(statement.form) || ...);
}

/// Edits within one statement of a block.
class StatementEditor {
public:
    StatementEditor(const Program& program, const EmittedBlock& block, Proposals& edits)
        : program_(program), text_(program.sources()[userFile].text), environment_(block.environment),
          edits_(edits) {
        const syntax::Definition* definition = environment_.innermostDefinition();
        for (const Word& word : std::span(program.words()).first(std::min(program.words().size(), mostNames)))
            names_.push_back(word.name);
        for (const syntax::Symbol parameter :
             definition ? definition->parameters : std::vector<syntax::Symbol>())
            names_.push_back(environment_.name(parameter));
        for (const syntax::Block* seen :
             {&block.statements, definition ? &definition->body : &block.outermost}) {
            for (const syntax::Statement& statement : *seen) {
                const auto* label = std::get_if<syntax::Label>(&statement.form);
                if (label && labels_.size() < mostLabels)
                    labels_.insert(environment_.name(label->name));
            }
        }
    }

    /// Those that a `goto` in the block can see.
    const std::set<std::string>& labels() const { return labels_; }

    void edit(const syntax::Statement& statement) {
        statement_ = TextRange::of(statement.span);
        std::visit(syntax::Overloaded{[&](const syntax::Basic& basic) {
                                          changeNumbersIn(basic.target);
                                          renameIn(basic.target, weight::name);
                                          if (basic.value && basic.value->kind != Expression::Kind::Number)
                                              changeNumbersIn(*basic.value);
                                      },
                                      [&](const syntax::Jump& jump) { changeValue(jump.distance); },
                                      [&](const syntax::Goto& jump) { relabel(jump); },
                                      [&](const syntax::Call& call) { editCall(call); },
                                      [&](const syntax::Let& let) { changeValue(let.value); },
                                      [&](const syntax::For& loop) {
                                          changeValue(loop.from);
                                          changeValue(loop.to);
                                      },
                                      [&](const syntax::If& branch) { changeNumbersIn(branch.condition); },
                                      [&](const syntax::Group& group) {
                                          if (group.power)
                                              changeValue(*group.power);
                                      },
                                      [](const auto&) {}},
                   statement.form);
    }

private:
    std::string written(const Expression& expression) const {
        return TextRange::of(expression.span).in(text_);
    }

    void replace(std::size_t begin, std::size_t end, const std::string& replacement, double cost) {
        const TextRange range{userFile, begin, end};
        // A number alone would not say which one is meant.
        const std::string whole = statement_.in(text_);
        const bool isShort =
            whole.size() <= 48 && whole.find('\n') == std::string::npos && statement_.contains(range);
        const std::string action =
            isShort
                ? fmt::format("change `{}` to `{}`", whole,
                              std::string(whole).replace(begin - statement_.begin, range.size(), replacement))
            : begin == end        ? fmt::format("add `{}`", replacement)
            : replacement.empty() ? fmt::format("remove `{}`", range.in(text_))
                                  : fmt::format("change `{}` to `{}`", range.in(text_), replacement);
        edits_.push_back({{{range, replacement}}, cost, action});
    }

    /// Of several arguments, in one edit from the first to the last.
    void replaceArguments(std::vector<TextEdit> parts, double cost) {
        parts = inTextOrder(std::move(parts));
        const std::size_t begin = parts.front().range.begin;
        const std::size_t end = parts.back().range.end;
        for (TextEdit& part : parts)
            part.range = {userFile, part.range.begin - begin, part.range.end - begin};
        replace(begin, end, applied(text_.substr(begin, end - begin), std::move(parts)), cost);
    }

    /// `sign` is where the + or - before it stands, which goes with it if it becomes 0.
    void changeNumber(const Expression& number, std::optional<std::size_t> sign = {}) {
        if (!number.number.isWithin(0, INT32_MAX) || text_[number.span.offset] == '(')
            return;
        for (const int by : {1, -1, 2, -2, 3, -3, 4, -4}) {
            const std::int64_t moved = number.number.small() + by;
            const double cost = (std::abs(by) <= 2 ? weight::number : weight::bigSlip) + std::abs(by) +
                                (number.number.isZero() ? weight::zeroChanged : 0);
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

    void changeNumbersIn(const Expression& expression) {
        if (expression.kind == Expression::Kind::Number)
            changeNumber(expression);
        for (const Expression& operand : expression.operands) {
            if (endsInTerm(expression) && &operand == &expression.operands.back())
                changeNumber(operand, (&operand - 1)->span.end());
            else if (expression.kind == Expression::Kind::Subscript && &operand == &expression.operands[1])
                changeValue(operand);
            else
                changeNumbersIn(operand);
        }
    }

    /// As a whole too, where it has no number that would do that.
    void changeValue(const Expression& expression) {
        changeNumbersIn(expression);
        if (expression.kind == Expression::Kind::Number || endsInTerm(expression))
            return;
        const std::string whole = written(expression);
        const std::size_t end =
            expression.span.end() - (whole.starts_with('(') && whole.ends_with(')') ? 1 : 0);
        for (const char* term : {"+1", "-1"})
            replace(end, end, term, weight::omission);
    }

    /// `mayBeNumber` is for an argument or a subscript, where only a word or a parameter is worth changing.
    void renameIn(const Expression& expression, double cost, bool mayBeNumber = false) {
        for (const Expression& operand : expression.operands)
            renameIn(operand, cost, mayBeNumber || &operand != expression.operands.data());
        const std::string old = expression.kind == Expression::Kind::Name ? written(expression) : "";
        if (old.empty() || (mayBeNumber && std::ranges::count(names_, old) == 0))
            return;
        const Word* was = program_.findWord(old);
        for (const std::string& name : names_) {
            const Word* word = program_.findWord(name);
            const bool fits = !was || !word || was->registers.width == word->registers.width;
            if (name != old)
                replace(expression.span.offset, expression.span.end(), name,
                        cost + (fits ? 0 : weight::otherWidth));
        }
    }

    /// A call on one word, such as `DEC(2, K, K)`, becomes the same call on another, with that one's width.
    void changeOnlyWord(const std::vector<Expression>& arguments) {
        const Word* was = program_.findWord(written(arguments.back()));
        for (const std::string& name : was ? names_ : std::vector<std::string>()) {
            const Word* word = program_.findWord(name);
            if (!word || word == was)
                continue;
            std::vector<TextEdit> parts;
            if (written(arguments.front()) == std::to_string(was->registers.width) &&
                word->registers.width != was->registers.width)
                parts.push_back(
                    {TextRange::of(arguments.front().span), std::to_string(word->registers.width)});
            for (const Expression& argument : arguments) {
                if (written(argument) == was->name)
                    parts.push_back({TextRange::of(argument.span), name});
            }
            if (parts.size() > 1)
                replaceArguments(std::move(parts), weight::name);
        }
    }

    void relabel(const syntax::Goto& jump) {
        Lexer lexer(text_, statement_.begin);
        lexer.next();
        const Token old = lexer.next();
        for (const std::string& label : labels_) {
            if (label != environment_.name(jump.label))
                replace(old.begin, old.end, label, weight::label);
        }
    }

    /// Whether the first argument is the width of the narrowest word among the others.
    bool isWidthOfWords(const std::vector<Expression>& arguments) const {
        std::uint32_t width = UINT32_MAX;
        for (const Expression& argument : arguments) {
            if (const Word* word = program_.findWord(written(argument)))
                width = std::min(width, word->registers.width);
        }
        const auto named = program_.constants().find(written(arguments.front()));
        return (named != program_.constants().end() ? named->second.brief() : written(arguments.front())) ==
               std::to_string(width);
    }

    void editCall(const syntax::Call& call) {
        const std::vector<Expression>& arguments = call.arguments;
        for (auto first = arguments.begin(); first != arguments.end(); ++first) {
            const std::size_t before = edits_.size();
            if (!program_.findWord(written(*first)))
                changeValue(*first);
            if (first == arguments.begin() && isWidthOfWords(arguments)) {
                for (Proposal& edit : std::span(edits_).subspan(before))
                    edit.cost += weight::widthSpoilt;
            }
            const bool isDestination =
                first + 1 == arguments.end() && !environment_.name(call.name).starts_with("TST");
            renameIn(*first, weight::argument + (isDestination ? weight::destination : 0), true);
            for (auto second = first + 1; second != arguments.end(); ++second) {
                if (written(*first) != written(*second))
                    replaceArguments({{TextRange::of(first->span), written(*second)},
                                      {TextRange::of(second->span), written(*first)}},
                                     weight::argument);
            }
        }
        if (!arguments.empty())
            changeOnlyWord(arguments);
        for (const std::string& sister : sisterCalls(environment_.name(call.name)))
            replace(statement_.begin, Lexer(text_, statement_.begin).next().end, sister, weight::name);
        edits_.push_back(removalOf(text_, statement_, weight::removal));
    }

    const Program& program_;
    std::string_view text_;
    const Environment& environment_;
    Proposals& edits_;
    std::vector<std::string> names_; ///< The words and the parameters that the block can use
    std::set<std::string> labels_;
    TextRange statement_;
};

std::string unusedLabel(std::string_view text, const std::string& stem) {
    std::string label = stem;
    for (int number = 2; text.find(label + ":") != std::string_view::npos; ++number)
        label = stem + std::to_string(number);
    return label;
}

/// A test skips one instruction, so one that is meant to skip a call needs a `goto` and a label.
void addJumpOverCall(std::string_view text, const TextRange& test, const Gap& call, const Gap& next,
                     Proposals& edits) {
    const Token first = Lexer(text, test.begin).next();
    const bool hasSign = first.is("+") || first.is("-");
    if (!hasSign && !first.text.starts_with("TST"))
        return;
    const std::string over = unusedLabel(text, "over");
    const std::string jumps =
        hasSign ? "goto " + over : fmt::format("goto {0}; goto {1}; {0}:", unusedLabel(text, "then"), over);
    const std::string sign = first.is("+") ? "-" : "+";
    Proposal edit{
        {insertionAt(text, call, jumps, false),
         insertionAt(text, next, over + ":", text[call.beside.end] != ';')},
        weight::omission,
        fmt::format("add `{}` before {} and the label `{}` after it, since a test skips only one instruction",
                    jumps, quoted(text, call.beside), over)};
    if (hasSign) {
        edit.parts.insert(edit.parts.begin(), {{userFile, first.begin, first.end}, sign});
        edit.action = fmt::format("change `{}` to `{}{}`, and {}", test.in(text), sign,
                                  text.substr(first.end, test.end - first.end), edit.action);
    }
    edits.push_back(std::move(edit));
}

void addGotos(std::string_view text, const Gap& gap, const std::set<std::string>& labels,
              const std::vector<std::string>& tests, Proposals& edits) {
    for (const std::string& label : labels) {
        edits.push_back(additionAt(text, gap, "goto " + label, weight::newGoto));
        if (!gap.after && gap.beside.in(text) == "!")
            edits.push_back(changeOf(text, gap.beside, "goto " + label, weight::newGoto));
        for (const std::string& test : tests)
            edits.push_back(
                additionAt(text, gap, fmt::format("{}; goto {}", test, label), weight::guardedLine, true));
    }
}

struct BlockGap {
    Gap gap;
    std::size_t block = 0;
    bool countsJumps = false;
};

/// Among the gaps of one definition or of the outermost level, so also into and out of a `for`.
void addMoves(std::string_view text, std::vector<BlockGap> gaps, Proposals& edits) {
    std::ranges::stable_sort(
        gaps, {}, [](const BlockGap& at) { return at.gap.after ? at.gap.beside.end : at.gap.beside.begin; });
    for (std::size_t from = 0; from < gaps.size(); ++from) {
        // A move would spoil every counted jump that it crosses, so among those only neighbours change
        // places.
        const std::size_t farthest = gaps[from].countsJumps ? 1 : 24;
        const std::size_t mostMoved = gaps[from].countsJumps ? 1 : 4;
        const TextRange& first = gaps[from].gap.beside;
        for (std::size_t last = from, count = 1; !gaps[last].gap.after && count <= mostMoved; ++count) {
            const TextRange statements{userFile, first.begin, gaps[last].gap.beside.end};
            for (++last; gaps[last].block != gaps[from].block;)
                ++last;
            for (std::size_t to = from - std::min(from, farthest); to <= last + farthest && to < gaps.size();
                 ++to) {
                // To move many statements past a few is to move the few the other way.
                const std::size_t passed = to < from ? from - to : to - std::min(to, last);
                if (passed < count)
                    continue;
                const double cost = (count == 1 && isLabel(text, first) ? weight::label : weight::move) +
                                    weight::statementMoved * static_cast<double>(count - 1) +
                                    weight::statementPassed * static_cast<double>(passed - 1);
                edits.push_back(moveOf(text, statements, first, count, gaps[to].gap, cost));
            }
        }
    }
}

} // namespace

std::string labelOfGoto(const Program& program, Position jump) {
    const SourceSpan span = program.span(jump);
    Lexer lexer(program.sources()[span.file].text, span.offset);
    return span.file == userFile && lexer.next().is("goto") ? std::string(lexer.next().text) : "";
}

std::vector<TextRange> rangesOf(const syntax::Statement& statement) {
    std::vector<TextRange> ranges;
    if (const auto* literals = std::get_if<syntax::Literals>(&statement.form))
        std::ranges::transform(literals->spans, std::back_inserter(ranges), &TextRange::of);
    else if (!isAnyOf<syntax::Let, syntax::WordDeclaration, syntax::Expect, syntax::Require>(statement))
        ranges.push_back({userFile, statement.span.offset, std::max(statement.end, statement.span.end())});
    return ranges;
}

bool countsJumps(const syntax::Block& block, std::string_view text) {
    return std::ranges::any_of(block, [text](const syntax::Statement& statement) {
        if (isAnyOf<syntax::Jump>(statement))
            return TextRange::of(statement.span).in(text).find("len(") == std::string::npos;
        const auto* literals = std::get_if<syntax::Literals>(&statement.form);
        return literals && std::ranges::any_of(literals->instructions, &Instruction::isJump);
    });
}

Proposals statementEditsOf(const Program& program, Edition edition, Progress& progress) {
    // In a longer text there would be more moves and guarded gotos than there is time to expand.
    constexpr std::size_t mostGaps = 200;
    const SourceFile& source = program.sources()[userFile];
    const std::vector<std::string> tests = testsFor(program);
    const std::vector<std::string> noTests;
    Proposals edits;
    std::set<const syntax::Block*> known;
    std::map<std::size_t, std::vector<BlockGap>> gapsByDefinition;
    watchExpansion(source, edition, progress, [&](const EmittedBlock& block) {
        if (block.statements.empty() || block.statements.front().span.file != userFile ||
            !known.insert(&block.statements).second)
            return;
        StatementEditor editor(program, block, edits);
        std::vector<Gap> gaps;
        std::vector<std::size_t> calls;
        for (const syntax::Statement& statement : block.statements) {
            progress.throwIfCancelled();
            editor.edit(statement);
            if (isAnyOf<syntax::Call>(statement) && !gaps.empty())
                calls.push_back(gaps.size());
            for (const TextRange& range : rangesOf(statement))
                gaps.push_back({range});
        }
        if (gaps.empty())
            return;
        gaps.push_back({gaps.back().beside, true});
        for (const std::size_t call : calls)
            addJumpOverCall(source.text, gaps[call - 1].beside, gaps[call], gaps[call + 1], edits);
        const syntax::Definition* definition = block.environment.innermostDefinition();
        const bool counts = countsJumps(block.statements, source.text);
        for (const Gap& gap : gaps) {
            progress.throwIfCancelled();
            addGotos(source.text, gap, editor.labels(),
                     gaps.size() * editor.labels().size() <= mostGaps ? tests : noTests, edits);
            gapsByDefinition[definition ? definition->end : 0].push_back({gap, known.size(), counts});
        }
    });
    for (auto& [definition, gaps] : gapsByDefinition) {
        if (gaps.size() <= mostGaps)
            addMoves(source.text, std::move(gaps), edits);
    }
    std::ranges::stable_sort(edits, {}, &Proposal::cost);
    return edits;
}

} // namespace backjump::repairs
