#include "core/language/environment.h"

#include "core/language/lexer.h"

#include <fmt/format.h>

#include <ranges>
#include <utility>

namespace backjump {

Environment::Environment(const syntax::SymbolTable& symbols, syntax::Definitions definitions,
                         const Progress& progress, std::uint64_t workLimit)
    : symbols_(symbols), definitions_(std::move(definitions)), progress_(progress),
      innermost_(symbols.size(), unbound), workLimit_(workLimit) {
    definitions_.sequences.resize(symbols.size());
    for (const auto& [symbol, number, registers] : definitions_.fromTask) {
        const std::optional<Place> place =
            registers ? std::optional(placeOfWord(symbol, *registers)) : std::nullopt;
        bind(symbol, Value{number, place}, {});
        // The answer's scratch words keep clear of the task's. Its own input and output words do not, since
        // they are other names for the task's.
        if (place && place->bank == Bank::Aux)
            words_.noteNamed(*place);
    }
}

std::optional<std::int64_t> Environment::taskWordHiddenBy(syntax::Symbol name, Bank bank) const {
    const auto found = std::ranges::find(definitions_.fromTask, name, &syntax::TaskName::name);
    if (scopes_ != 1 || found == definitions_.fromTask.end() || !found->registers ||
        found->registers->first.bank != bank)
        return std::nullopt;
    return found->registers->first.number;
}

Environment::Scope::Scope(Environment& environment)
    : environment_(environment),
      outerScopeStart_(std::exchange(environment.scopeStart_, environment.bindings_.size())) {
    ++environment.scopes_;
}

Environment::Scope::Scope(Environment& environment, const syntax::Definition& called,
                          const std::vector<Value>& arguments, SourceSpan site)
    : Scope(environment) {
    if (environment.calls_.size() >= limits::nesting) {
        throw limitError(
            site,
            fmt::format("calls are nested more than {} deep: check that {} does not call itself without end",
                        limits::nesting, environment.name(called.name)));
    }
    for (std::size_t i = 0; i < arguments.size(); ++i)
        environment.bind(called.parameters[i], arguments[i], called.nameSpan);
    environment.calls_.push_back({&called, site, environment.scopeStart_});
    isCall_ = true;
}

Environment::Scope::~Scope() {
    auto& bindings = environment_.bindings_;
    for (; bindings.size() > environment_.scopeStart_; bindings.pop_back())
        environment_.innermost_[bindings.back().name] = bindings.back().hidden;
    environment_.scopeStart_ = outerScopeStart_;
    --environment_.scopes_;
    if (isCall_)
        environment_.calls_.pop_back();
}

Environment::Descent::Descent(Environment& environment, SourceSpan span) : environment_(environment) {
    // Room for the deepest calls allowed, each inside a few blocks of its own.
    if (environment.depth_ >= 5 * limits::nesting) {
        throw limitError(
            span, fmt::format("calls and blocks together are nested more than {} deep, which is the limit",
                              5 * limits::nesting));
    }
    environment.spend(1, span);
    ++environment.depth_;
}

void Environment::bind(syntax::Symbol name, std::optional<Value> value, SourceSpan span) {
    const std::size_t hidden = innermost_[name];
    if (hidden != unbound && hidden >= scopeStart_)
        throw SourceError(
            span, fmt::format("`{}` is already defined here: choose another name", symbols_.name(name)));
    innermost_[name] = bindings_.size();
    bindings_.push_back({name, std::move(value), hidden, scopes_ <= 1 && calls_.empty()});
    globals_ += bindings_.back().global ? 1 : 0;
}

const Environment::Binding* Environment::find(syntax::Symbol name) const {
    std::size_t index = innermost_[name];
    if (index != unbound && !calls_.empty() && index < calls_.back().firstBinding) {
        while (index != unbound && !bindings_[index].global)
            index = bindings_[index].hidden;
    }
    return index == unbound ? nullptr : &bindings_[index];
}

bool Environment::hidesItsRegisters(syntax::Symbol name) const {
    const Binding& own = bindings_[innermost_[name]];
    for (std::size_t index = own.hidden; index != unbound; index = bindings_[index].hidden) {
        if (const auto& other = bindings_[index].value;
            other && other->place && other->place->sameRegister(*own.value->place))
            return true;
    }
    return false;
}

const syntax::Definition* Environment::calledValue(const syntax::Expression& expression) const {
    const bool applies = expression.kind == syntax::Expression::Kind::Apply;
    const syntax::Expression& head = applies ? expression.operands[0] : expression;
    if (head.kind != syntax::Expression::Kind::Name || head.name >= definitions_.values.size() ||
        !definitions_.values[head.name] || isBound(head.name))
        return nullptr;
    const syntax::Definition* called = definitions_.values[head.name];
    const std::size_t given = applies ? expression.operands.size() - 1 : 0;
    if (const std::size_t taken = called->parameters.size(); taken != given)
        throw SourceError(expression.span, fmt::format("{} takes {} argument{}, not {}", name(head.name),
                                                       taken, taken == 1 ? "" : "s", given));
    return called;
}

const Value& Environment::lookUp(syntax::Symbol name, SourceSpan span) const {
    const Binding* binding = find(name);
    if (binding && binding->value)
        return *binding->value;
    if (binding)
        throw SourceError(span, "");
    static const std::array<Value, 2> truthValues{Value{0}, Value{1}};
    if (const bool truth = equalsIgnoringCase(symbols_.name(name), "true");
        truth || equalsIgnoringCase(symbols_.name(name), "false"))
        return truthValues[truth ? 1 : 0];
    std::string message = fmt::format("`{}` is not defined", symbols_.name(name));
    for (const Binding& other : bindings_) {
        if (equalsIgnoringCase(symbols_.name(other.name), symbols_.name(name)) && isBound(other.name))
            throw SourceError(span, fmt::format("{}: did you mean `{}`?", message, symbols_.name(other.name)),
                              Diagnostic::Code::MiscasedName);
    }
    throw SourceError(span, message, Diagnostic::Code::UndefinedName);
}

const syntax::Definition& Environment::definition(const syntax::Call& call, SourceSpan span) const {
    const syntax::Definition* called = definitions_.sequences[call.name];
    if (!called)
        throw SourceError(span, fmt::format("there is no definition of `{}`", name(call.name)));
    // The user's own calls are checked beforehand, so this is the library calling an override.
    if (called->parameters.size() != call.arguments.size()) {
        throw SourceError(
            span, fmt::format("the library calls {} with {} arguments, but yours takes {}: give it the "
                              "same parameters, or another name",
                              name(call.name), call.arguments.size(), called->parameters.size()));
    }
    return *called;
}

std::string Environment::describe(const Value& value) const {
    if (!value.place)
        return value.number.brief();
    const Place& place = *value.place;
    std::string text =
        place.origin ? name(place.origin->word) : fmt::format("{}:{}", bankName(place.bank), place.number);
    const bool oneOfSeveral = place.origin && place.width == 1 && place.origin->wordWidth > 1 && !place.index;
    if (oneOfSeveral || (place.origin && place.origin->offset != 0))
        text += fmt::format("[{}]", place.origin->offset);
    if (place.indexWord)
        text += fmt::format("({})", name(*place.indexWord));
    else if (place.index)
        text += fmt::format("({}:{})", toString(place.index->first), place.index->width);
    return text;
}

std::string Environment::describe(const ActiveCall& call) const {
    std::string text = name(call.definition->name) + "(";
    for (std::size_t i = 0; i < call.definition->parameters.size(); ++i)
        text += (i > 0 ? ", " : "") + describe(*bindings_[call.firstBinding + i].value);
    return text + ")";
}

void Environment::traceCalls(SourceError& error) const {
    if (!error.calls.empty())
        return;
    for (std::size_t depth = calls_.size(); depth-- > 0;)
        error.calls.push_back({describe(calls_[depth]), calls_[depth].site});
}

void Environment::checkWork(SourceSpan span) {
    if (work_ > workLimit_) {
        throw limitError(span,
                         fmt::format("turning this text into instructions takes more than the limit of {} "
                                     "units of work: look for a `for` or a recursion that runs too long",
                                     workLimit_));
    }
    progress_.throwIfCancelled();
    nextCheck_ = std::min(work_ + 50'000, workLimit_);
}

} // namespace backjump
