#pragma once

#include "core/base/progress.h"
#include "core/language/diagnostic.h"
#include "core/language/place.h"
#include "core/language/word_allocator.h"
#include "core/sequence/limits.h"

namespace backjump {

/// What an expression stands for during expansion: a number, or else a register.
struct Value {
    Integer number;
    std::optional<Place> place;
    /// A bit for each enclosing loop that is being measured and whose variable this value depends on.
    std::uint64_t varies = 0;
    /// The bits of those loops in which the value is known to be a + b × the variable.
    std::uint64_t straight = 0;
    /// For a parameter of a `value` whose argument only the run knows: its node in the formula being bound.
    std::optional<std::uint32_t> node;

    /// The bit of `varies` for a value that depends on where registers are.
    static constexpr std::uint64_t withLayout = std::uint64_t{1} << 63;
    std::uint64_t bends() const { return varies & ~straight; }
};

/// The names in scope, the calls under way and the work done, for one expansion. `symbols`, the definitions
/// and `progress` must outlive it. A fault in the text is thrown as a SourceError at the span that was given.
class Environment {
public:
    Environment(const syntax::SymbolTable& symbols, syntax::Definitions definitions, const Progress& progress,
                std::uint64_t workLimit = limits::expansionWork);

    /// Forgets the names that were bound during its life. With a definition it binds the parameters and hides
    /// the caller's names, and throws if calls are nested past limits::nesting.
    class Scope {
    public:
        explicit Scope(Environment& environment);
        Scope(Environment& environment, const syntax::Definition& called, const std::vector<Value>& arguments,
              SourceSpan site);
        ~Scope();
        Scope(const Scope&) = delete;
        Scope& operator=(const Scope&) = delete;

    private:
        Environment& environment_;
        std::size_t outerScopeStart_;
        bool isCall_ = false;
    };

    /// Bounds the depth of C++ recursion, which blocks, calls and operands all add to. It throws past that
    /// depth, and spends one unit of work.
    class Descent {
    public:
        Descent(Environment& environment, SourceSpan span);
        ~Descent() { --environment_.depth_; }
        Descent(const Descent&) = delete;
        Descent& operator=(const Descent&) = delete;

    private:
        Environment& environment_;
    };

    /// Binds a name, or throws if this scope has it already. Give no value if the name's definition had a
    /// fault: lookUp() then throws with an empty message, so that its uses are not reported as well.
    void bind(syntax::Symbol name, std::optional<Value> value, SourceSpan span);
    /// Returns the name's value, which is valid until the bindings change. Throws if it has none.
    const Value& lookUp(syntax::Symbol name, SourceSpan span) const;
    bool isBound(syntax::Symbol name) const { return find(name) != nullptr; }
    /// Whether the name is bound outside all blocks and calls, and is not hidden here.
    bool isOutermost(syntax::Symbol name) const { return isBound(name) && find(name)->global; }
    /// For a name just bound to registers, returns whether an outer block or call has that name for them too.
    bool hidesItsRegisters(syntax::Symbol name) const;
    /// Returns the first register of the task's word that a declaration of this name here would hide, if any.
    std::optional<std::int64_t> taskWordHiddenBy(syntax::Symbol name, Bank bank) const;
    /// Returns the definition that is called. Throws if there is none, or it takes another number of
    /// arguments.
    const syntax::Definition& definition(const syntax::Call& call, SourceSpan span) const;

    /// Returns the `value` that a name or `name(…)` calls, or null if there is none or a name in scope hides
    /// it. Throws if it takes another number of arguments.
    const syntax::Definition* calledValue(const syntax::Expression& expression) const;
    WordAllocator& words() { return words_; }
    const std::string& name(syntax::Symbol symbol) const { return symbols_.name(symbol); }
    /// Returns the value as a message shows it: a number, or a register by the name of its word if it has
    /// one.
    std::string describe(const Value& value) const;
    /// Returns the innermost call, such as `ADD(8, T1, T3, T3)`. A call must be under way.
    std::string innermostCall() const { return describe(calls_.back()); }
    bool isInnermostCall(const syntax::Definition& called) const {
        return !calls_.empty() && calls_.back().definition == &called;
    }
    /// Returns null outside all calls.
    const syntax::Definition* innermostDefinition() const {
        return calls_.empty() ? nullptr : calls_.back().definition;
    }
    /// How many outermost names have been bound.
    std::size_t globalCount() const { return globals_; }
    std::size_t callDepth() const { return calls_.size(); }
    std::size_t scopeDepth() const { return scopes_; }
    /// Notes the calls under way on an error that has none yet.
    void traceCalls(SourceError& error) const;

    /// Adds to the work done. It throws SourceError past the work limit, and Cancelled if that was asked for.
    void spend(std::uint64_t work, SourceSpan span) {
        work_ += work;
        if (work_ > nextCheck_)
            checkWork(span);
    }
    bool outOfWork() const { return work_ > workLimit_; }

private:
    static constexpr std::size_t unbound = SIZE_MAX;

    struct Binding {
        syntax::Symbol name;
        std::optional<Value> value;
        std::size_t hidden; ///< The binding of the same name that this one hides.
        bool global;
    };

    struct ActiveCall {
        const syntax::Definition* definition;
        SourceSpan site;
        std::size_t firstBinding;
    };

    const Binding* find(syntax::Symbol name) const;
    std::string describe(const ActiveCall& call) const;
    void checkWork(SourceSpan span);

    const syntax::SymbolTable& symbols_;
    syntax::Definitions definitions_;
    WordAllocator words_;
    const Progress& progress_;
    std::vector<Binding> bindings_;
    std::vector<std::size_t> innermost_; ///< By symbol
    std::vector<ActiveCall> calls_;
    std::size_t scopeStart_ = 0;
    std::size_t scopes_ = 0;
    std::size_t globals_ = 0;
    int depth_ = 0;
    std::uint64_t workLimit_;
    std::uint64_t work_ = 0;
    std::uint64_t nextCheck_ = 0;
};

} // namespace backjump
