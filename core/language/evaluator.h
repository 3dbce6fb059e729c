#pragma once

#include "core/language/environment.h"

#include <functional>
#include <utility>

namespace backjump {

/// Gives expressions their values during expansion. Everything throws SourceError.
class Evaluator {
public:
    /// `measure` gives `len` its value.
    Evaluator(Environment& environment, std::function<Value(const syntax::Block&)> measure)
        : environment_(environment), measure_(std::move(measure)) {}

    Value value(const syntax::Expression& expression);
    Value number(const syntax::Expression& expression);
    Value place(const syntax::Expression& expression);
    /// Of an `if`.
    Value condition(const syntax::Expression& expression);
    /// What follows `set:`, where T and F are truth values unless the program defines them.
    Integer bitToWrite(const syntax::Expression& expression);
    std::vector<Value> values(const std::vector<syntax::Expression>& expressions);
    Integer operate(Operator op, const Integer& left, const Integer& right, SourceSpan span);

    /// The operator behind `log2(x)` and the like, unless a name in scope hides it.
    std::optional<Operator> arithmeticFunction(const syntax::Expression& apply) const;

    // What measuring and emitting do alike

    /// Binds the name, or marks it as faulty and throws.
    Value bind(const syntax::Let& let, SourceSpan span);
    Value bind(const syntax::WordDeclaration& word, SourceSpan span);
    void check(const syntax::Require& require, SourceSpan span);

    struct Turns {
        Integer first;
        Integer count;
        std::uint64_t varies = 0;
        std::uint64_t bends = 0;
    };
    Turns turnsOf(const syntax::For& loop);
    Turns turnsOf(const syntax::Group& group);

private:
    // Not inlined, so that a level of nesting keeps only its own values on the stack.
    [[gnu::noinline]] Value numbered(const syntax::Expression& expression);
    [[gnu::noinline]] Value widened(const syntax::Expression& expression);
    [[gnu::noinline]] Value unary(const syntax::Expression& expression);
    [[gnu::noinline]] Value subscript(const syntax::Expression& expression);
    [[gnu::noinline]] Value apply(const syntax::Expression& expression);
    [[gnu::noinline]] Value chain(const syntax::Expression& expression);
    [[gnu::noinline]] Value apart(const syntax::Expression& expression);
    [[gnu::noinline]] Value named(const syntax::Expression& expression);
    [[gnu::noinline]] Value conditional(const syntax::Expression& expression);
    [[gnu::noinline]] Value call(const syntax::Definition& called, const syntax::Expression& expression);
    template <class Compute>
    Value bindResult(syntax::Symbol name, SourceSpan span, Compute compute);

    Environment& environment_;
    std::function<Value(const syntax::Block&)> measure_;
};

} // namespace backjump
