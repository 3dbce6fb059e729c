#include "core/language/measurer.h"

namespace backjump {
namespace {

constexpr std::size_t mostRemembered = 1U << 16;

} // namespace

Measurer::Measurer(Environment& environment, Memo* shared)
    : environment_(environment),
      evaluator_(environment, [this](const syntax::Block& block) { return lengthOf(block); }),
      memo_(shared ? *shared : ownMemo_) {}

Value Measurer::lengthOf(const syntax::Block& block) {
    const int outerLevel = loopLevel_;
    try {
        Length measured = measure(block);
        return {std::move(measured.count), {}, measured.varies, measured.varies & ~measured.bends};
    } catch (const SourceError&) {
        loopLevel_ = outerLevel;
        throw;
    }
}

void Measurer::append(Length& total, const Length& more, SourceSpan span) {
    total.varies |= more.varies;
    total.bends |= more.bends;
    if (more.count.isZero())
        return;
    total.count = evaluator_.operate(Operator::Add, total.count, more.count, span);
    total.endsInTest = more.endsInTest;
}

Measurer::Length Measurer::times(const Length& each, const Evaluator::Turns& turns, SourceSpan span) {
    return {evaluator_.operate(Operator::Multiply, each.count, turns.count, span), each.endsInTest,
            each.varies | turns.varies, each.bends | turns.bends | (each.varies & turns.varies)};
}

Measurer::Length Measurer::measure(const syntax::Block& block) {
    const Environment::Scope scope(environment_);
    Length total;
    try {
        for (const syntax::Statement& statement : block) {
            const SourceSpan span = statement.span;
            const Environment::Descent descent(environment_, span);
            const auto* branch = std::get_if<syntax::If>(&statement.form);
            const auto* call = std::get_if<syntax::Call>(&statement.form);
            const auto* loop = std::get_if<syntax::For>(&statement.form);
            const auto* group = std::get_if<syntax::Group>(&statement.form);
            append(total,
                   branch  ? measure(*branch)
                   : call  ? measure(*call, span)
                   : loop  ? measure(*loop, span)
                   : group ? measure(*group, span)
                           : measureLeaf(statement, total.endsInTest),
                   span);
        }
    } catch (SourceError& error) {
        environment_.traceCalls(error);
        throw;
    }
    return total;
}

Measurer::Length Measurer::measureLeaf(const syntax::Statement& statement, bool afterTest) {
    const SourceSpan span = statement.span;
    Length measured;
    std::visit(
        syntax::Overloaded{
            [&](const syntax::Literals& run) {
                measured = {std::ssize(run.instructions), run.instructions.back().test() != Test::None};
            },
            [&](const syntax::Basic& basic) { measured = {1, basic.test != Test::None}; },
            [&](const syntax::Jump&) { measured = {1}; }, [&](const syntax::Goto&) { measured = {1}; },
            [&](const syntax::RepeatLast&) { measured = {afterTest ? 2 : 1}; },
            [&](const syntax::Let& let) { evaluator_.bind(let, span); },
            [&](const syntax::WordDeclaration& word) {
                const Place whole = *evaluator_.bind(word, span).place;
                highestRegister_ = std::max(highestRegister_, whole.number + whole.width - 1);
            },
            [&](const syntax::Require& require) { evaluator_.check(require, span); }, [](const auto&) {}},
        statement.form);
    return measured;
}

Measurer::Length Measurer::measure(const syntax::If& branch) {
    const Value condition = evaluator_.condition(branch.condition);
    Length measured = measure(condition.number.isZero() ? branch.otherwise : branch.then);
    measured.varies |= condition.varies;
    measured.bends |= condition.varies;
    return measured;
}

std::vector<std::int64_t> Measurer::memoKey(const syntax::Definition& called,
                                            const std::vector<Value>& arguments) const {
    if (!environment_.isInnermostCall(called))
        return {};
    std::vector<std::int64_t> key{called.name, static_cast<std::int64_t>(environment_.globalCount())};
    for (const Value& argument : arguments) {
        if (!argument.place && (argument.varies != 0 || !argument.number.isSmall()))
            return {};
        key.push_back(argument.place ? static_cast<std::int64_t>(argument.place->bank) : -1);
        key.push_back(argument.number.small());
    }
    return key;
}

Measurer::Length Measurer::measure(const syntax::Call& call, SourceSpan span) {
    const syntax::Definition& called = environment_.definition(call, span);
    const std::vector<Value> arguments = evaluator_.values(call.arguments);
    const std::vector<std::int64_t> key = memoKey(called, arguments);
    if (const auto known = key.empty() ? memo_.end() : memo_.find(key); known != memo_.end())
        return known->second;
    const Environment::Scope scope(environment_, called, arguments, span);
    Length measured = measure(called.body);
    // The key leaves out where the registers are, so a length that depends on that is not kept.
    if (!key.empty() && measured.varies == 0 && measured.count.isSmall() &&
        memo_.size() * key.size() < 16 * mostRemembered)
        memo_.emplace(key, measured);
    return measured;
}

void Measurer::bindTurn(const syntax::For& loop, const Evaluator::Turns& turns, const Integer& turn,
                        std::uint64_t ownBit, SourceSpan span) {
    const Integer variable =
        evaluator_.operate(loop.descending ? Operator::Subtract : Operator::Add, turns.first, turn, span);
    environment_.bind(loop.variable, Value{variable, {}, turns.varies | ownBit, ownBit}, span);
}

Measurer::Length Measurer::measure(const syntax::For& loop, SourceSpan span) {
    const Evaluator::Turns turns = evaluator_.turnsOf(loop);
    // A count cannot go below 0, so at 0 it is not a linear function of the outer variables.
    if (turns.count.isZero())
        return {0, false, turns.varies, turns.varies};
    // Past 63 levels there is no bit left, and every turn is measured.
    const std::uint64_t ownBit = loopLevel_ < 63 ? std::uint64_t{1} << loopLevel_ : 0;
    const auto measureTurn = [&](const Integer& turn) {
        const Environment::Descent descent(environment_, span);
        const Environment::Scope scope(environment_);
        bindTurn(loop, turns, turn, ownBit, span);
        ++loopLevel_;
        Length measured = measure(loop.body);
        --loopLevel_;
        return measured;
    };
    const auto isStraight = [&](const Length& turn) { return ownBit != 0 && (turn.bends & ownBit) == 0; };

    Length total = measureTurn(0);
    if (ownBit != 0 && (total.varies & ownBit) == 0)
        return times(total, turns, span);
    std::optional<Length> last;
    if (isStraight(total) && !turns.count.isWithin(0, 2))
        last = measureTurn(evaluator_.operate(Operator::Subtract, turns.count, 1, span));
    if (last && isStraight(*last)) {
        append(total, *last, span);
        total = times(total, turns, span);
        total.count = evaluator_.operate(Operator::Divide, total.count, 2, span);
    } else {
        for (std::int64_t turn = 1; !turns.count.isWithin(0, turn); ++turn)
            append(total, measureTurn(turn), span);
    }
    total.bends = total.varies = (total.varies | turns.varies) & ~ownBit;
    return total;
}

Measurer::Length Measurer::measure(const syntax::Group& group, SourceSpan span) {
    const Evaluator::Turns turns = evaluator_.turnsOf(group);
    if (turns.count.isZero())
        return {0, false, turns.varies, turns.varies};
    Length total = times(measure(group.body), turns, span);
    if (group.repeated)
        append(total, {total.endsInTest ? 2 : 1}, span);
    return total;
}

} // namespace backjump
