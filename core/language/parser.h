#pragma once

#include "core/base/progress.h"
#include "core/language/diagnostic.h"
#include "core/language/lexer.h"
#include "core/language/syntax.h"

#include <set>

namespace backjump {

/// Recursive descent, one file for each layer: tokens, expressions, instructions, statements, definitions.
/// What is not inlined is so that a level of nesting keeps only its own values on the stack.
class Parser {
public:
    Parser(std::string_view text, FileId file, syntax::SymbolTable& symbols, DiagnosticList& diagnostics,
           const Progress& progress, std::size_t begin = 0);

    /// Reports each faulty statement and goes on with the next. Throws only past a limit.
    syntax::File parseFile();
    /// The whole text as one expression. Throws SourceError.
    syntax::Expression parseCondition();

private:
    using Expression = syntax::Expression;

    /// Holds one level of nesting, and says whether line ends separate statements in it.
    class Nested {
    public:
        Nested(Parser& parser, bool lineEndsCount);
        ~Nested();
        Nested(const Nested&) = delete;
        Nested& operator=(const Nested&) = delete;

    private:
        Parser& parser_;
        bool outerLineEndsCount_;
    };

    struct OpenChain {
        int level = 0;
        std::size_t begin = 0;
        std::vector<Expression> operands;
        std::vector<Operator> operators;
    };

    // parser.cpp
    void advance();
    Token peek() const;
    bool accept(std::string_view spelling);
    void expect(std::string_view spelling, std::string_view purpose);
    void skipLineEnds();
    syntax::Symbol expectName(std::string_view what);
    std::string optionalText();
    SourceSpan here() const { return SourceSpan::between(file_, token_.begin, token_.end); }
    SourceSpan since(std::size_t begin) const {
        return SourceSpan::between(file_, begin, std::max(begin, previousEnd_));
    }
    [[noreturn]] void unexpected(std::string_view wanted) const;
    void countNode();
    void checkNesting(int extra) const;

    // parse_expressions.cpp
    Expression expression();
    Expression operations();
    [[gnu::noinline]] void choose(Expression& condition, std::size_t begin);
    /// Whether an operator follows. If not, `operand` becomes the whole expression.
    [[gnu::noinline]] bool joinOperand(std::vector<OpenChain>& open, Expression& operand, std::size_t begin);
    void raise(Expression& parent, std::uint16_t childHeight);
    Expression unary();
    [[gnu::noinline]] Expression negation();
    Expression power();
    [[gnu::noinline]] void wrap(Expression& first, Expression::Kind kind, std::size_t begin,
                                Expression&& second);
    [[gnu::noinline]] void apply(Expression& head, std::size_t begin, std::vector<Expression> operands);
    Expression postfix();
    Expression primary();
    Expression simpleOperand();
    Expression bracketed(std::string_view closing);
    Expression node(Expression::Kind kind, std::size_t begin, std::vector<Expression> operands = {});
    std::vector<Expression> arguments();
    void refuseBareSum(const Expression& operand, std::string_view prefix, bool beforeCommand) const;

    // parse_instructions.cpp
    [[gnu::noinline]] syntax::Statement instructionOrCall();
    [[noreturn]] void refuseBareRegister(Test test, const Expression& target, std::size_t begin) const;
    std::optional<Bank> bankOf(const Expression& place) const;
    [[gnu::noinline]] syntax::Statement jump();
    Method method();
    [[gnu::noinline]] syntax::Statement basic(Test test, Expression target, std::size_t begin);
    syntax::Statement call(Expression applied, bool inlined);
    std::optional<Expression> optionalCounter();
    [[gnu::noinline]] syntax::Statement withRepetition(syntax::Statement&& statement);

    // parse_statements.cpp
    syntax::Block statements(std::string_view closing);
    syntax::Block enclosed(std::string_view opening, std::string_view closing);
    void statementInto(syntax::Block& block, std::string_view closing);
    void skipStatement(std::string_view closing);
    syntax::Statement anyStatement();
    [[gnu::noinline]] syntax::Statement repeatable();
    [[gnu::noinline]] syntax::Statement bracketedGroup();
    syntax::Statement keywordStatement();
    [[gnu::noinline]] syntax::Statement oneLineStatement(std::size_t begin);
    [[gnu::noinline]] syntax::Statement label();
    void refuseForeignKeyword() const;
    [[gnu::noinline]] syntax::Statement forLoop(std::size_t begin);
    [[gnu::noinline]] syntax::Statement conditional(std::size_t begin);

    // parse_definitions.cpp
    [[gnu::noinline]] void definition();
    [[gnu::noinline]] void valueDefinition();
    std::vector<syntax::Symbol> parameters();
    void checkDoing(std::string_view doing, const std::vector<std::string>& parameters);
    void checkDoingValue(std::size_t begin, std::size_t end, const std::vector<std::string>& parameters,
                         bool inFirstClause);

    std::string_view text_;
    FileId file_;
    syntax::SymbolTable& symbols_;
    DiagnosticList& diagnostics_;
    const Progress& progress_;
    Lexer lexer_;
    Token token_;
    std::size_t previousEnd_ = 0;
    bool lineEndsCount_ = true;
    int depth_ = 0;
    bool awaitsColon_ = false; ///< After a `?` and outside brackets, where a colon gives no width.
    std::uint32_t nodes_ = 0;
    std::uint16_t tallest_ = 1;              ///< Of the expressions so far in the innermost `len`.
    std::set<syntax::Symbol> loopVariables_; ///< Of the definition being read.
    bool inlinesCall_ = false;
    std::unordered_map<syntax::Symbol, Bank> wordBanks_; ///< Only for the wording of hints.
    syntax::File result_;
};

} // namespace backjump
