#pragma once

#include "core/base/integer.h"
#include "core/sequence/frames.h"
#include "core/sequence/source.h"

#include <deque>
#include <unordered_map>
#include <variant>

namespace backjump::syntax {

/// A name as a small number, so that expansion looks names up by index.
using Symbol = std::uint32_t;

inline constexpr std::string_view howToBranch =
    "an `if` is decided before the run, so it cannot read a register: to branch during the run, write a "
    "test, as in `+X[0].get; Y[0].set:1`, which skips the next instruction if the bit is 0";

class SymbolTable {
public:
    /// It adds to the names of `base`, which must have no base itself and must outlive this table.
    explicit SymbolTable(const SymbolTable* base = nullptr) : base_(base), first_(base ? base->size() : 0) {}
    SymbolTable(const SymbolTable&) = delete;
    SymbolTable& operator=(const SymbolTable&) = delete;

    /// Returns the name's symbol, which is a new one if neither this table nor its base has the name.
    Symbol intern(std::string_view name) {
        if (base_) {
            if (const auto found = base_->symbols_.find(name); found != base_->symbols_.end())
                return found->second;
        }
        if (const auto found = symbols_.find(name); found != symbols_.end())
            return found->second;
        const Symbol symbol = size();
        symbols_.emplace(names_.emplace_back(name), symbol);
        return symbol;
    }
    const std::string& name(Symbol symbol) const {
        return symbol < first_ ? base_->names_[symbol] : names_[symbol - first_];
    }
    Symbol size() const { return first_ + static_cast<Symbol>(names_.size()); }

private:
    const SymbolTable* base_;
    Symbol first_;
    std::deque<std::string> names_; ///< A deque, since the map's keys point into it.
    std::unordered_map<std::string_view, Symbol> symbols_;
};

struct Statement;
using Block = std::vector<Statement>;

struct Expression {
    enum class Kind : std::uint8_t {
        Number,
        Name,
        WholeBank, ///< `in`
        Register,  ///< `aux:` operand 0
        Subscript, ///< operand 0 `[` operand 1 `]`
        Width,     ///< operand 0 `:` operand 1
        Apply,     ///< operand 0 `(` the others `)`: a function, or an index on a register
        Unary,
        Chain, ///< Operands with operators between them, from left to right. Flat, so a long sum is not deep.
        Length,      ///< `len(` body `)`
        Conditional, ///< operand 0 `?` operand 1 `:` operand 2
    };

    Kind kind = Kind::Number;
    Bank bank = Bank::Aux;
    std::uint16_t height = 1; ///< The height of the tree, which bounds the recursion that frees it.
    Symbol name = 0;
    SourceSpan span;
    Integer number;
    std::vector<Operator> operators;
    std::vector<Expression> operands;
    Block body;
};

/// A run of instructions in flat notation, kept finished so that a large file stays small in memory.
struct Literals {
    std::vector<Instruction> instructions;
    std::vector<SourceSpan> spans;
};

struct Basic {
    Test test = Test::None;
    Expression target;
    std::optional<Expression> value; ///< What follows `set:`.
    Method method;                   ///< It applies if there is no value.
};

struct Jump {
    bool backward = false;
    Expression distance;
    std::optional<Expression> counter;
};

struct Label {
    Symbol name = 0;
};

struct Goto {
    Symbol label = 0;
    std::optional<Expression> counter;
};

struct Call {
    Symbol name = 0;
    std::vector<Expression> arguments;
    bool inlined = false; ///< The call makes no frame of its own.
};

struct Let {
    Symbol name = 0;
    Expression value;
};

struct WordDeclaration {
    Symbol name = 0;
    Expression first;
    Expression width;
    std::string role;
};

struct Expect {
    Expression condition;
    std::string text;
};

struct Require {
    Expression condition;
    std::string message;
};

struct For {
    Symbol variable = 0;
    Expression from;
    Expression to;
    bool descending = false;
    Block body;
};

struct If {
    Expression condition;
    Block then;
    Block otherwise;
};

/// `(P)`, `(P)^n` or `(P)*`
struct Group {
    Block body;
    std::optional<Expression> power;
    bool repeated = false;
};

/// The PGA Toolset's `\\#k`
struct RepeatLast {
    Expression count;
};

struct Statement {
    SourceSpan span; ///< For a statement with a block, this covers only the head.
    std::variant<Literals, Basic, Jump, Label, Goto, Call, Let, WordDeclaration, Expect, Require, For, If,
                 Group, RepeatLast>
        form;
    std::uint32_t end = 0; ///< The byte after all of it, for one that stands on its own in a block.
};

struct Definition {
    Symbol name = 0;
    SourceSpan nameSpan;
    std::size_t begin = 0; ///< The bytes from `def` to the closing brace.
    std::size_t end = 0;
    std::vector<Symbol> parameters;
    std::string purpose;
    std::shared_ptr<const Doing> doing;
    Block body;
    std::optional<Expression> value; ///< A `value` has this in place of a body.
};

/// A number or a word that the text has from its task.
struct TaskName {
    Symbol name = 0;
    Integer number;
    std::optional<RegisterRange> registers;
};

/// The definitions in force, indexed by symbol, with null where a name has none. A sequence and a value may
/// share a name.
struct Definitions {
    std::vector<const Definition*> sequences;
    std::vector<const Definition*> values;
    std::vector<TaskName> fromTask;
};

struct CallSite {
    Symbol name = 0;
    std::size_t argumentCount = 0;
    SourceSpan span;
};

struct File {
    std::vector<Definition> definitions;
    std::vector<Definition> values;
    bool allocatesWords = false; ///< Some word is declared without an address.
    Block body;
    std::vector<CallSite> calls; ///< All of them, so that a definition is checked before anything uses it.
};

template <class... Cases>
struct Overloaded : Cases... {
    using Cases::operator()...;
};
template <class... Cases>
Overloaded(Cases...) -> Overloaded<Cases...>;

} // namespace backjump::syntax
