#include "core/language/measurer.h"

namespace backjump {

Measurer::Measurer(Environment& environment)
    : environment_(environment),
      evaluator_(environment, [this](const syntax::Block& block) { return lengthOf(block); }) {}

Value Measurer::lengthOf(const syntax::Block& block) {
    const std::uint64_t outerShapedBy = std::exchange(shapedBy_, 0);
    const int outerLevel = loopLevel_;
    try {
        Integer length = measure(block).length;
        return {std::move(length), {}, std::exchange(shapedBy_, outerShapedBy)};
    } catch (const SourceError&) {
        loopLevel_ = outerLevel;
        throw;
    }
}

void Measurer::append(Extent& total, const Extent& more, SourceSpan span) {
    if (!more.length.isZero())
        total = {evaluator_.operate(Operator::Add, total.length, more.length, span), more.endsInTest};
}

Measurer::Extent Measurer::measure(const syntax::Block& block) {
    const Environment::Scope scope(environment_);
    Extent total;
    try {
        for (const syntax::Statement& statement : block)
            add(statement, total);
    } catch (SourceError& error) {
        environment_.traceCalls(error);
        throw;
    }
    return total;
}

void Measurer::add(const syntax::Statement& statement, Extent& total) {
    const SourceSpan span = statement.span;
    const Environment::Descent descent(environment_, span);
    const auto grow = [&](const Extent& more) { append(total, more, span); };
    std::visit(syntax::Overloaded{
                   [&](const syntax::Literals& run) {
                       grow({std::ssize(run.instructions), run.instructions.back().test() != Test::None});
                   },
                   [&](const syntax::Basic& basic) { grow({1, basic.test != Test::None}); },
                   [&](const syntax::Jump&) { grow({1}); }, [&](const syntax::Goto&) { grow({1}); },
                   [&](const syntax::Label&) {}, [&](const syntax::Expect&) {},
                   [&](const syntax::Let& let) { evaluator_.bind(let, span); },
                   [&](const syntax::WordDeclaration& word) {
                       const Place whole = *evaluator_.bind(word, span).place;
                       highestRegister_ = std::max(highestRegister_, whole.number + whole.width - 1);
                   },
                   [&](const syntax::Require& require) { evaluator_.check(require, span); },
                   [&](const syntax::For& loop) { grow(measure(loop, span)); },
                   [&](const syntax::Group& group) { grow(measure(group, span)); },
                   [&](const syntax::RepeatLast&) { grow({total.endsInTest ? 2 : 1}); },
                   [&](const syntax::If& branch) {
                       const Value condition = evaluator_.number(branch.condition);
                       shapedBy_ |= condition.varies;
                       grow(measure(condition.number.isZero() ? branch.otherwise : branch.then));
                   },
                   [&](const syntax::Call& call) {
                       const syntax::Definition& called = environment_.definition(call, span);
                       const Environment::Scope scope(environment_, called, evaluator_.values(call.arguments),
                                                      span);
                       grow(measure(called.body));
                   }},
               statement.form);
}

Measurer::Extent Measurer::measure(const syntax::For& loop, SourceSpan span) {
    const Evaluator::Turns turns = evaluator_.turnsOf(loop);
    shapedBy_ |= turns.varies;
    // Past 64 levels there is no bit left, and every turn is measured.
    const std::uint64_t ownBit = loopLevel_ < 64 ? std::uint64_t{1} << loopLevel_ : 0;
    shapedBy_ &= ~ownBit;
    ++loopLevel_;
    Extent total;
    for (std::int64_t turn = 0; !turns.count.isWithin(0, turn); ++turn) {
        const Environment::Descent descent(environment_, span);
        const Environment::Scope scope(environment_);
        const Integer variable =
            evaluator_.operate(Operator::Add, turns.first, loop.descending ? -turn : turn, span);
        environment_.bind(loop.variable, Value{variable, {}, turns.varies | ownBit}, span);
        append(total, measure(loop.body), span);
        if (ownBit != 0 && (shapedBy_ & ownBit) == 0) {
            total.length = evaluator_.operate(Operator::Multiply, total.length, turns.count, span);
            break;
        }
    }
    --loopLevel_;
    shapedBy_ &= ~ownBit;
    return total;
}

Measurer::Extent Measurer::measure(const syntax::Group& group, SourceSpan span) {
    const Value count = evaluator_.powerOf(group);
    shapedBy_ |= count.varies;
    if (count.number.isZero())
        return {};
    Extent total = measure(group.body);
    total.length = evaluator_.operate(Operator::Multiply, total.length, count.number, span);
    if (group.repeated)
        append(total, {total.endsInTest ? 2 : 1}, span);
    return total;
}

} // namespace backjump
