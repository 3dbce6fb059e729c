#include "core/language/emitter.h"

#include "core/base/prose.h"
#include "core/language/formula_binder.h"
#include "core/sequence/limits.h"

#include <fmt/format.h>

namespace backjump {
namespace {

// In units of work. They stand for memory that is kept, and bound it.
constexpr std::uint64_t gotoWork = 20;
constexpr std::uint64_t callFrameWork = 80;
/// Labels are kept only to be shown, so a program with more loses the names of the rest and nothing else.
constexpr std::size_t mostLabelsKept = 1U << 18;

class OpenFrame {
public:
    template <class... Arguments>
    explicit OpenFrame(SequenceBuilder& builder, Arguments... arguments) : builder_(builder) {
        builder.openFrame(arguments...);
    }
    ~OpenFrame() { builder_.closeFrame(); }
    OpenFrame(const OpenFrame&) = delete;
    OpenFrame& operator=(const OpenFrame&) = delete;

private:
    SequenceBuilder& builder_;
};

CallArgument keptArgument(const Value& value) {
    if (!value.place)
        return {value.number};
    const auto clamped = [](std::int64_t number) {
        return static_cast<std::uint32_t>(std::min<std::int64_t>(number, limits::registersPerBank + 1));
    };
    const Place& place = *value.place;
    return {0, RegisterRange{{place.bank, clamped(place.number)}, clamped(place.width)}, place.index};
}

} // namespace

void Emitter::emitProgram(const syntax::Block& body, BlockWatcher watcher) {
    watcher_ = std::move(watcher);
    outermost_ = &body;
    emitBlock(body);
    rejectGotos(0);
    if (std::ranges::count_if(
            body, [](const auto& s) { return std::holds_alternative<syntax::Call>(s.form); }) != 1)
        return;
    for (const auto& constant : firstCallConstants_) {
        if (builder_.parts().constants.insert(constant).second && !firstCallExpects_)
            builder_.places().modelNumbers.push_back(constant.first);
    }
}

void Emitter::report(SourceError error) {
    environment_.traceCalls(error);
    // A fault in the library is a fault of the user's call, so the rest of that call is skipped.
    if (error.pastLimit || error.span.file != userFile)
        throw error;
    diagnostics_.error(error);
}

void Emitter::emitBlock(const syntax::Block& block) {
    const Environment::Scope scope(environment_);
    const std::size_t firstLabel = labels_.size();
    const std::size_t firstGoto = gotos_.size();
    const std::size_t firstStart = starts_.size();
    for (const syntax::Statement& statement : block) {
        if (watcher_)
            starts_.push_back(builder_.next());
        const std::size_t labelCount = labels_.size();
        const std::size_t gotoCount = gotos_.size();
        try {
            emitStatement(statement);
        } catch (SourceError& error) {
            environment_.traceCalls(error);
            if (error.pastLimit || statement.span.file != userFile)
                throw;
            labels_.resize(labelCount);
            gotos_.resize(gotoCount);
            diagnostics_.error(error);
            // What follows a failed requirement would only fail in its wake.
            if (std::holds_alternative<syntax::Require>(statement.form)) {
                gotos_.resize(firstGoto);
                break;
            }
        }
    }
    if (labels_.size() > firstLabel)
        resolveGotos(firstLabel, firstGoto);
    if (watcher_)
        showToWatcher(block, firstStart);
}

void Emitter::showToWatcher(const syntax::Block& block, std::size_t firstStart) {
    starts_.push_back(builder_.next());
    watcher_({block, std::span(starts_).subspan(firstStart), environment_, *outermost_});
    starts_.resize(firstStart);
}

void Emitter::emitStatement(const syntax::Statement& statement) {
    const SourceSpan span = statement.span;
    const Environment::Descent descent(environment_, span);
    const std::optional<Position> unreachable = afterRepetition_;
    if (const auto* branch = std::get_if<syntax::If>(&statement.form))
        emitBlock(chosenBy(*branch));
    else if (const auto* call = std::get_if<syntax::Call>(&statement.form))
        emitCall(*call, span);
    else if (const auto* loop = std::get_if<syntax::For>(&statement.form))
        emitFor(*loop, span);
    else if (const auto* group = std::get_if<syntax::Group>(&statement.form))
        emitGroup(*group, span);
    else
        emitLeaf(statement);

    if (unreachable && builder_.next() > *unreachable && span.file == userFile) {
        diagnostics_.warning({span, "this is never reached, since the repetition before it goes on for ever",
                              Diagnostic::Code::Unreached});
        if (afterRepetition_ == unreachable)
            afterRepetition_.reset();
    }
}

const syntax::Block& Emitter::chosenBy(const syntax::If& branch) {
    return evaluator_.condition(branch.condition).number.isZero() ? branch.otherwise : branch.then;
}

void Emitter::emitLeaf(const syntax::Statement& statement) {
    const SourceSpan span = statement.span;
    std::visit(
        syntax::Overloaded{
            [&](const syntax::Literals& run) {
                for (std::size_t i = 0; i < run.instructions.size(); ++i)
                    builder_.append(run.instructions[i], run.spans[i]);
            },
            [&](const syntax::Basic& basic) {
                const Value target = evaluator_.place(basic.target);
                const Method method =
                    basic.value ? setMethod(evaluator_.bitToWrite(*basic.value), span) : basic.method;
                builder_.append(basicInstruction(basic.test, *target.place, method, span), span);
            },
            [&](const syntax::Jump& jump) {
                emitJump(jumpInstruction(jump.backward, evaluator_.number(jump.distance).number, span),
                         jump.counter, span);
            },
            [&](const syntax::Goto& jump) {
                environment_.spend(gotoWork, span);
                emitJump(Instruction::jump(0), jump.counter, span);
                gotos_.push_back({jump.label, builder_.next() - 1, span});
            },
            [&](const syntax::Label& label) {
                labels_.push_back({label.name, builder_.next(), span});
                if (span.file == userFile && builder_.parts().labels.size() < mostLabelsKept)
                    builder_.parts().labels.push_back(keptLabel(labels_.back()));
                afterRepetition_.reset();
            },
            [&](const syntax::Let& let) { noteConstant(let.name, evaluator_.bind(let, span)); },
            [&](const syntax::WordDeclaration& word) { declareWord(word, span); },
            [&](const syntax::Expect& expect) {
                environment_.spend(callFrameWork + expect.text.size(), span);
                builder_.parts().expectations.push_back(
                    FormulaBinder(environment_, evaluator_, false).bind(expect.condition, expect.text));
                builder_.places().expects.push_back(placeOf(span));
                firstCallExpects_ = firstCallExpects_ || (inFirstCall_ && environment_.callDepth() > 0);
            },
            [&](const syntax::Require& require) { evaluator_.check(require, span); }, [](const auto&) {},
            [&](const syntax::RepeatLast& repeat) { emitRepeatLast(repeat, span); }},
        statement.form);
}

SourceError Emitter::placeOf(SourceSpan span) const {
    SourceError place(span, "");
    if (span.file != userFile)
        environment_.traceCalls(place);
    return place;
}

void Emitter::declareWord(const syntax::WordDeclaration& word, SourceSpan span) {
    const RegisterRange registers = registersOf(*evaluator_.bind(word, span).place, span);
    const std::string& name = environment_.name(word.name);
    const bool placedFreely = word.first.kind == syntax::Expression::Kind::WholeBank;
    const std::size_t known = builder_.parts().words.size();
    environment_.spend(known + word.role.size(), span);
    builder_.declare({name, registers, word.role}, span);
    if (placedFreely && environment_.taskWordHiddenBy(word.name, registers.first.bank))
        builder_.places().taskWords.push_back({name, registers});
    if (builder_.parts().words.size() > known)
        builder_.places().words.push_back({{name, registers}, placeOf(span), placedFreely});
    else if (placedFreely && registers.first.bank == Bank::Aux && environment_.innermostDefinition() &&
             environment_.hidesItsRegisters(word.name))
        diagnostics_.warning(
            {span,
             fmt::format(
                 "all calls of {0} share one word {1}, at `{2}`, so an inner call can overwrite the {1} of "
                 "its caller: declare a wider word outside {0}, and give each call its own part",
                 environment_.name(environment_.innermostDefinition()->name), name, toString(registers)),
             Diagnostic::Code::SharedInRecursion});
}

void Emitter::emitJump(Instruction jump, const std::optional<syntax::Expression>& counter, SourceSpan span) {
    if (counter) {
        environment_.spend(callFrameWork, span);
        builder_.parts().counters[builder_.next()] =
            registersOf(*evaluator_.place(*counter).place, counter->span);
    }
    builder_.append(jump, span);
}

void Emitter::noteConstant(syntax::Symbol name, const Value& value) {
    // A call adds two scopes, one for its parameters and one for its body.
    const bool outermost = environment_.scopeDepth() == 1;
    if (!value.place && (outermost || (inFirstCall_ && environment_.scopeDepth() <= 3)))
        (outermost ? builder_.parts().constants : firstCallConstants_)
            .emplace(environment_.name(name), value.number);
}

std::uint32_t Emitter::titleOfCall(const syntax::Definition& called, const std::vector<Value>& arguments,
                                   SourceSpan span) {
    FrameTitle title{environment_.name(called.name), environment_.innermostCall(), called.purpose,
                     called.doing};
    if (called.doing)
        std::ranges::transform(arguments, std::back_inserter(title.arguments), keptArgument);
    environment_.spend(callFrameWork + title.text.size() + title.purpose.size() / 2, span);
    return builder_.title(std::move(title));
}

void Emitter::emitCall(const syntax::Call& call, SourceSpan span) {
    const syntax::Definition& called = environment_.definition(call, span);
    const std::vector<Value> arguments = evaluator_.values(call.arguments);
    if (environment_.scopeDepth() == 1)
        inFirstCall_ = builder_.next() == 1;
    const Environment::Scope scope(environment_, called, arguments, span);
    for (std::size_t i = 0; i < arguments.size(); ++i)
        noteConstant(called.parameters[i], arguments[i]);

    std::optional<OpenFrame> frame;
    if (!call.inlined)
        frame.emplace(builder_, Frame::Kind::Call, titleOfCall(called, arguments, span), span);
    const std::size_t firstGoto = gotos_.size();
    emitBlock(called.body);
    rejectGotos(firstGoto);
}

std::int64_t Emitter::payForTurns(const Integer& count, SourceSpan span) {
    // Paid in advance, so that a loop of 10^12 turns is refused before its first.
    const bool affordable = count.isWithin(0, limits::mostExpansionWork);
    environment_.spend(affordable ? 4 * count.small() : limits::mostExpansionWork + 1, span);
    return count.small();
}

void Emitter::emitFor(const syntax::For& loop, SourceSpan span) {
    const Evaluator::Turns turns = evaluator_.turnsOf(loop);
    const std::int64_t count = payForTurns(turns.count, span);
    const std::string& name = environment_.name(loop.variable);
    environment_.spend(8 + name.size(), span);
    const std::uint32_t title = builder_.title({name, name, ""});
    for (std::int64_t turn = 0; turn < count; ++turn) {
        const Integer variable =
            evaluator_.operate(Operator::Add, turns.first, loop.descending ? -turn : turn, span);
        const Environment::Scope scope(environment_);
        environment_.bind(loop.variable, Value{variable}, span);
        const OpenFrame frame(builder_, Frame::Kind::Pass, title, span,
                              variable.isSmall() ? variable.small() : turn);
        emitBlock(loop.body);
    }
}

void Emitter::emitGroup(const syntax::Group& group, SourceSpan span) {
    const Position first = builder_.next();
    if (!group.power) {
        emitBlock(group.body);
        if (group.repeated) {
            builder_.repeatFrom(first, span);
            afterRepetition_ = builder_.next();
        }
        return;
    }
    const std::int64_t count = payForTurns(evaluator_.turnsOf(group).count, span);
    const std::uint32_t title = builder_.title({"pass", "pass", ""});
    for (std::int64_t pass = 1; pass <= count; ++pass) {
        const OpenFrame frame(builder_, Frame::Kind::Pass, title, span, pass);
        emitBlock(group.body);
    }
}

void Emitter::emitRepeatLast(const syntax::RepeatLast& repeat, SourceSpan span) {
    const Integer count = evaluator_.number(repeat.count).number;
    const Position before = builder_.next() - 1;
    if (count.isWithin(1, before)) {
        builder_.repeatFrom(builder_.next() - static_cast<Position>(count.small()), span);
    } else if (!diagnostics_.hasErrors()) {
        throw SourceError(
            span,
            fmt::format("`\\\\#{0}` repeats the {0} instructions before it, but {1} before it: "
                        "for a backward jump, write one backslash, as in `\\#1`",
                        count.brief(),
                        before == 1 ? "only 1 instruction comes" : grouped(before) + " instructions come"));
    }
}

CodeLabel Emitter::keptLabel(const Mark& label) {
    const std::string& name = environment_.name(label.label);
    environment_.spend(name.size() / 32, label.span);
    return {name, label.position, label.span};
}

void Emitter::resolveGotos(std::size_t firstLabel, std::size_t firstGoto) {
    const auto own = std::span(labels_).subspan(firstLabel);
    std::ranges::stable_sort(own, {}, &Mark::label);
    if (const auto twin = std::ranges::adjacent_find(own, {}, &Mark::label); twin != own.end())
        report({std::next(twin)->span,
                fmt::format("the label `{}` is already used in this block: choose another name",
                            environment_.name(twin->label))});
    environment_.spend(gotos_.size() - firstGoto, own.front().span);

    std::size_t kept = firstGoto;
    for (const Mark& jump : std::span(gotos_).subspan(firstGoto)) {
        const auto label = std::ranges::lower_bound(own, jump.label, {}, &Mark::label);
        if (label == own.end() || label->label != jump.label) {
            gotos_[kept++] = jump;
            continue;
        }
        builder_.aimJump(jump.position, label->position);
        if (auto& named = builder_.parts().backwardGotos;
            label->position < jump.position && named.size() < mostLabelsKept)
            named[jump.position] = keptLabel(*label);
    }
    gotos_.resize(kept);
    labels_.resize(firstLabel);
}

void Emitter::rejectGotos(std::size_t firstGoto) {
    for (const Mark& jump : std::span(gotos_).subspan(firstGoto)) {
        report({jump.span, fmt::format("there is no label `{0}` in this block or around it: write `{0}:` "
                                       "before the instruction to go to",
                                       environment_.name(jump.label))});
    }
    gotos_.resize(firstGoto);
}

} // namespace backjump
