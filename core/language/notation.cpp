#include "core/language/notation.h"

#include "core/base/prose.h"
#include "core/language/math_writer.h"
#include "core/language/measurer.h"
#include "core/language/parsed_program.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace backjump {
namespace {

/// Writes the notation of one call, and through others of its kind those of the calls around the focus.
class NotationWriter {
public:
    using Term = Notation::Term;
    using Kind = Term::Kind;
    using Height = Notation::Run::Height;

    struct Shared {
        const Program& program;
        Position focus;
        Environment& environment;
        Measurer measurer{environment};
        MathWriter math;
        std::vector<Notation> notations; ///< Innermost first
    };

    NotationWriter(Shared& shared, PositionRange range)
        : shared_(shared), environment_(shared.environment), notation_{range}, next_(range.first) {}

    void writeHead(const syntax::Definition& called, const std::vector<Value>& arguments) {
        std::vector<std::string> names;
        for (std::size_t i = 0; i < arguments.size(); ++i) {
            names.push_back(environment_.name(called.parameters[i]));
            define(names.back(), arguments[i]);
        }
        add(math(fmt::format("{}({})", environment_.name(called.name), fmt::join(names, ","))));
        add({{{" = "}}, Kind::Plain, {}, true});
    }

    void writeBody(const syntax::Block& body) {
        writeBlock(body);
        if (next_ <= notation_.range.last) {
            add({{{fmt::format("… {} more instructions", grouped(notation_.range.last + 1 - next_))}},
                 Kind::Aside,
                 PositionRange{next_, notation_.range.last}});
            addToSum({next_, notation_.range.last});
        }
        if (const std::string total = grouped(notation_.range.length());
            notation_.length.back().runs[0].text != total)
            notation_.length.push_back({{{"= " + total}}});
        shared_.notations.push_back(std::move(notation_));
    }

private:
    /// No one reads more, and laying them out would hold up the window.
    static constexpr std::size_t mostTerms = 2000;

    Evaluator& evaluator() { return shared_.measurer.evaluator(); }
    bool isFull() const { return notation_.formula.size() >= mostTerms; }

    std::string_view textOf(FileId file, std::size_t begin, std::size_t end) const {
        return std::string_view(shared_.program.sources()[file].text).substr(begin, end - begin);
    }
    std::string textOf(SourceSpan span) const {
        return std::string(textOf(span.file, span.offset, span.end()));
    }

    /// Without brackets around the whole of it.
    std::string textOf(const syntax::Expression& expression) const {
        const std::string text = textOf(expression.span);
        std::size_t end = 0;
        for (int depth = 0; end < text.size() && (depth += text[end] == '('   ? 1
                                                           : text[end] == ')' ? -1
                                                                              : 0) > 0;)
            ++end;
        return end > 0 && end + 1 == text.size() ? text.substr(1, end - 1) : text;
    }

    Term math(std::string_view text, Kind kind = Kind::Plain) const {
        Term term{{}, kind};
        shared_.math.write(term.runs, text);
        return term;
    }

    Position lengthOf(const syntax::Block& block) {
        return static_cast<Position>(shared_.measurer.lengthOf(block).number.small());
    }

    /// It follows an opening bracket directly, and another operand after a semicolon.
    void add(Term term) {
        if (afterOperand_ && !term.joinsPrevious)
            notation_.formula.push_back({{{";"}}, Kind::Plain, {}, true});
        term.joinsPrevious = term.joinsPrevious || std::exchange(afterBracket_, false);
        afterOperand_ = term.range.has_value();
        notation_.formula.push_back(std::move(term));
    }

    void addOperand(Term term, Position length) {
        term.range = {next_, next_ + length - 1};
        addToSum(*term.range);
        next_ += length;
        add(std::move(term));
    }

    void open(Term bracket) {
        bracket.runs.push_back({"("});
        add(std::move(bracket));
        afterBracket_ = true;
        ++depth_;
    }

    void close(Term suffix = {}) {
        suffix.runs.insert(suffix.runs.begin(), {")"});
        suffix.joinsPrevious = true;
        add(std::move(suffix));
        afterBracket_ = false;
        afterOperand_ = true;
        --depth_;
    }

    /// Single instructions in a row count as one number, and what is in brackets counts with them.
    void addToSum(PositionRange range, std::string text = {}) {
        if (depth_ > 0)
            return;
        std::vector<Term>& sum = notation_.length;
        if (std::exchange(afterSingle_, range.length() == 1) && afterSingle_) {
            sum.back().range->last = range.last;
            sum.back().runs = {{grouped(sum.back().range->length())}};
            return;
        }
        sum.push_back({{{sum.empty() ? "len =" : "+"}}});
        sum.push_back({{{text.empty() ? grouped(range.length()) : std::move(text)}}, Kind::Plain, range});
    }

    /// `name = expression = value`, or less where the expression says no more than the value.
    void define(const std::string& name, const Value& value, const syntax::Expression* expression = nullptr) {
        std::string text = environment_.describe(value);
        if (expression && textOf(*expression) != text) {
            learnCallsIn(*expression);
            text = textOf(*expression) + (value.place ? "" : "=" + text);
        }
        std::vector<Term>& clause = notation_.where;
        clause.push_back({{{clause.empty() ? "where " : ", "}}, Kind::Plain, {}, !clause.empty()});
        clause.push_back(math(name + "=" + text));
    }

    /// The paper lowers a definition's first number and raises its second. A number whose bits are read
    /// stands for a word, and stays in the brackets with the words.
    void learn(const syntax::Definition& called, const std::vector<Value>& arguments) {
        std::vector<Height> heights(arguments.size());
        std::vector<Height> free{Height::Raised, Height::Lowered};
        for (std::size_t i = 0; i < arguments.size() && !free.empty(); ++i) {
            if (!arguments[i].place && !takesBitsOf(called, called.parameters[i])) {
                heights[i] = free.back();
                free.pop_back();
            }
        }
        shared_.math.learn(environment_.name(called.name), std::move(heights));
    }

    bool takesBitsOf(const syntax::Definition& called, syntax::Symbol parameter) const {
        Lexer lexer(textOf(called.nameSpan.file, called.begin, called.end));
        for (Token before, token = lexer.next(); token.kind != Token::Kind::End;
             before = std::exchange(token, lexer.next())) {
            if (token.is("[") && before.is(environment_.name(parameter)))
                return true;
        }
        return false;
    }

    void learnCallsIn(const syntax::Expression& expression) {
        for (const syntax::Expression& operand : expression.operands)
            learnCallsIn(operand);
        try {
            for (const syntax::Statement& statement : expression.body) {
                if (const auto* call = std::get_if<syntax::Call>(&statement.form))
                    learn(environment_.definition(*call, statement.span),
                          evaluator().values(call->arguments));
            }
        } catch (const SourceError&) {
            return; // Its arguments have no value here, so the call stays as it is written.
        }
    }

    void writeBlock(const syntax::Block& block) {
        const Environment::Scope scope(environment_);
        for (const syntax::Statement& statement : block) {
            if (isFull())
                return;
            const SourceSpan span = statement.span;
            const Environment::Descent descent(environment_, span);
            std::visit(syntax::Overloaded{
                           [&](const syntax::Literals& run) { writeLiterals(run); },
                           [&](const syntax::Basic&) { addOperand(math(textOf(span)), 1); },
                           [&](const syntax::Jump& jump) { writeJump(&jump.distance); },
                           [&](const syntax::Goto&) { writeJump(nullptr); },
                           [&](const syntax::Call& call) { writeCall(call, statement); },
                           [&](const syntax::For& loop) { writeFor(loop, statement); },
                           [&](const syntax::Group& group) { writeGroup(group, statement); },
                           [&](const syntax::If& branch) { writeIf(branch); },
                           [&](const syntax::RepeatLast&) {
                               addOperand(math(textOf(span), Kind::BackJump),
                                          notation_.range.last + 1 - next_);
                           },
                           [&](const syntax::Let& let) {
                               define(environment_.name(let.name), evaluator().bind(let, span), &let.value);
                           },
                           [&](const syntax::WordDeclaration& word) { evaluator().bind(word, span); },
                           [](const auto&) {}},
                       statement.form);
        }
    }

    static Kind kindOf(const Instruction& instruction) {
        return instruction.opcode() == Opcode::BackJump ? Kind::BackJump
               : instruction.isJump()                   ? Kind::Jump
                                                        : Kind::Plain;
    }

    void writeLiterals(const syntax::Literals& run) {
        for (std::size_t i = 0; i < run.instructions.size() && !isFull(); ++i)
            addOperand(math(toString(run.instructions[i]), kindOf(run.instructions[i])), 1);
    }

    /// A distance that was worked out gets a name, as in the paper, and its value is the sequence's own.
    void writeJump(const syntax::Expression* distance) {
        // A text that measures differently from its sequence must not lead outside that.
        const Instruction& jump = shared_.program.at(std::min(next_, shared_.program.length()));
        if (distance && distance->kind == syntax::Expression::Kind::Number) {
            addOperand(math(toString(jump), kindOf(jump)), 1);
            return;
        }
        const std::string name = fmt::format("l{}", ++namedJumps_);
        define(name, Value{jump.distance()}, distance);
        notation_.where.back().kind = kindOf(jump);
        addOperand(math((jump.opcode() == Opcode::BackJump ? "\\#" : "#") + name, kindOf(jump)), 1);
    }

    void writeCall(const syntax::Call& call, const syntax::Statement& statement) {
        const Position length = lengthOf({statement});
        if (length == 0)
            return;
        const syntax::Definition& called = environment_.definition(call, statement.span);
        const std::vector<Value> arguments = evaluator().values(call.arguments);
        learn(called, arguments);
        addOperand(math(textOf(statement.span), Kind::Call), length);
        if (const PositionRange range = *notation_.formula.back().range; range.contains(shared_.focus)) {
            const Environment::Scope scope(environment_, called, arguments, statement.span);
            NotationWriter inner(shared_, range);
            inner.writeHead(called, arguments);
            inner.writeBody(called.body);
        }
    }

    /// After brackets that stand for `turns` copies of `each` instructions, or of other lengths.
    void leaveBrackets(PositionRange range, const Integer& turns, Position each) {
        const bool even = turns.isWithin(2, range.length()) && turns.small() * each == range.length();
        addToSum(range, even ? grouped(turns.small()) + " · " + grouped(each) : "");
        next_ = range.last + 1;
    }

    void writeFor(const syntax::For& loop, const syntax::Statement& statement) {
        const Position length = lengthOf({statement});
        if (length == 0)
            return;
        const PositionRange range{next_, next_ + length - 1};
        const Position shown = range.contains(shared_.focus) ? shared_.focus : range.first;
        const std::string& name = environment_.name(loop.variable);
        Term sign{{{";", Height::Base, Notation::Run::Face::Large}}};
        shared_.math.write(sign.runs, name + "=" + textOf(loop.from), Height::Lowered);
        shared_.math.write(sign.runs, (loop.descending ? "downto " : "") + textOf(loop.to), Height::Raised);
        open(std::move(sign));

        const Evaluator::Turns turns = evaluator().turnsOf(loop);
        Position each = 0;
        for (std::int64_t turn = 0; next_ <= shown && !turns.count.isWithin(0, turn); ++turn) {
            const Environment::Scope scope(environment_);
            const Value variable{evaluator().operate(Operator::Add, turns.first,
                                                     loop.descending ? -turn : turn, statement.span)};
            environment_.bind(loop.variable, variable, statement.span);
            each = lengthOf(loop.body);
            const Position end = next_ + each;
            if (end > shown) {
                define(name, variable);
                ++loops_;
                writeBlock(loop.body);
                --loops_;
            }
            next_ = end;
        }
        close();
        leaveBrackets(range, turns.count, each);
    }

    void writeGroup(const syntax::Group& group, const syntax::Statement& statement) {
        const Position length = lengthOf({statement});
        if (length == 0)
            return;
        const PositionRange range{next_, next_ + length - 1};
        const Position each = lengthOf(group.body);
        if (group.power && range.contains(shared_.focus))
            next_ += (shared_.focus - range.first) / each * each;
        open({});
        writeBlock(group.body);
        Term power;
        if (group.power)
            shared_.math.write(power.runs, textOf(*group.power), Height::Raised);
        else if (group.repeated) // It stands for the jumps back.
            power = {{{"ω", Height::Raised}}, Kind::BackJump, PositionRange{range.first + each, range.last}};
        close(std::move(power));
        leaveBrackets(range, evaluator().turnsOf(group).count, each);
    }

    /// Only the branch that is chosen is in the sequence. In a loop, other passes may choose the other.
    void writeIf(const syntax::If& branch) {
        const bool holds = !evaluator().condition(branch.condition).number.isZero();
        if (loops_ == 0) {
            writeBlock(holds ? branch.then : branch.otherwise);
            return;
        }
        for (const bool then : {true, false}) {
            const syntax::Block& block = then ? branch.then : branch.otherwise;
            if (block.empty() && !then)
                return;
            Term head = math(then ? "if " + textOf(branch.condition) : "else", Kind::Aside);
            head.runs.push_back({then ? " " : ""});
            afterOperand_ = afterOperand_ && then;
            open(std::move(head));
            if (then == holds)
                writeBlock(block);
            for (const syntax::Statement& each :
                 then == holds ? std::span<const syntax::Statement>() : block) {
                const SourceSpan span = each.span;
                add(math(textOf(span.file, span.offset, std::max(span.end(), each.end)), Kind::Aside));
                afterOperand_ = true;
            }
            close({{}, Kind::Aside});
        }
    }

    Shared& shared_;
    Environment& environment_;
    Notation notation_;
    Position next_;
    int depth_ = 0; ///< Of brackets
    int loops_ = 0;
    int namedJumps_ = 0;
    bool afterOperand_ = false;
    bool afterBracket_ = false;
    bool afterSingle_ = false; ///< The sum's last number counts single instructions.
};

} // namespace

Typesetter::Typesetter(ProgramPtr program) : program_(std::move(program)) {}

Typesetter::~Typesetter() = default;

std::vector<Notation> Typesetter::around(Position position, const Progress& progress) {
    if (!parsed_) {
        const std::vector<SourceFile>& sources = program_->sources();
        const bool printed =
            std::ranges::count(sources.begin() + 1, sources.end(), libraryFiles(Edition::Printed).back().name,
                               &SourceFile::name) > 0;
        DiagnosticList unread(sources);
        parsed_ = std::make_unique<ParsedProgram>(sources[userFile],
                                                  printed ? Edition::Printed : Edition::Corrected,
                                                  std::nullopt, unread, progress);
    }
    Environment environment(parsed_->symbols(), parsed_->definitions(), progress, limits::mostExpansionWork);
    NotationWriter::Shared shared{*program_, position, environment};
    NotationWriter(shared, {1, program_->length()}).writeBody(parsed_->body());
    std::vector<Notation>& notations = shared.notations;
    if (notations.size() > 1 && notations.back().formula.size() == 1)
        notations.pop_back();
    std::ranges::reverse(notations);
    return std::move(notations);
}

} // namespace backjump
