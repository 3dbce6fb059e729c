#pragma once

#include "core/language/emitted_block.h"
#include "core/language/evaluator.h"
#include "core/language/sequence_builder.h"

namespace backjump {

/// Walks the syntax tree and hands each instruction to the builder, inside the frames that produce it.
class Emitter {
public:
    Emitter(Environment& environment, Evaluator& evaluator, SequenceBuilder& builder,
            DiagnosticList& diagnostics)
        : environment_(environment), evaluator_(evaluator), builder_(builder), diagnostics_(diagnostics) {}

    /// Reports each faulty statement of the user's and goes on with the next. Throws only past a limit.
    void emitProgram(const syntax::Block& body, BlockWatcher watcher = {});

private:
    struct Mark {
        syntax::Symbol label;
        Position position;
        SourceSpan span;
    };

    void emitBlock(const syntax::Block& block);
    void emitStatement(const syntax::Statement& statement);
    // Not inlined, so that a level of nesting keeps only its own values on the stack.
    [[gnu::noinline]] void emitLeaf(const syntax::Statement& statement);
    [[gnu::noinline]] const syntax::Block& chosenBy(const syntax::If& branch);
    [[gnu::noinline]] std::uint32_t titleOfCall(const syntax::Definition& called,
                                                const std::vector<Value>& arguments, SourceSpan span);
    [[gnu::noinline]] void emitCall(const syntax::Call& call, SourceSpan span);
    [[gnu::noinline]] void emitFor(const syntax::For& loop, SourceSpan span);
    [[gnu::noinline]] void emitGroup(const syntax::Group& group, SourceSpan span);
    [[gnu::noinline]] void showToWatcher(const syntax::Block& block, std::size_t firstStart);
    void declareWord(const syntax::WordDeclaration& word, SourceSpan span);
    /// For a later warning. A place in the library has the calls that led to it.
    SourceError placeOf(SourceSpan span) const;
    void emitRepeatLast(const syntax::RepeatLast& repeat, SourceSpan span);
    void emitJump(Instruction jump, const std::optional<syntax::Expression>& counter, SourceSpan span);
    std::int64_t payForTurns(const Integer& count, SourceSpan span);
    void noteConstant(syntax::Symbol name, const Value& value);
    CodeLabel keptLabel(const Mark& label);
    /// Aims the gotos from `firstGoto` on that name a label from `firstLabel` on, and forgets both.
    void resolveGotos(std::size_t firstLabel, std::size_t firstGoto);
    void rejectGotos(std::size_t firstGoto);
    void report(SourceError error);

    Environment& environment_;
    Evaluator& evaluator_;
    SequenceBuilder& builder_;
    DiagnosticList& diagnostics_;
    BlockWatcher watcher_;
    const syntax::Block* outermost_ = nullptr;
    std::vector<Position>
        starts_; ///< Of the statements so far in the blocks under way, if there is a watcher.
    std::vector<Mark> labels_;
    std::vector<Mark> gotos_;
    std::map<std::string, Integer> firstCallConstants_;
    bool inFirstCall_ = false;
    bool firstCallExpects_ = false;
    /// The position after a repetition, until a label or an instruction takes it.
    std::optional<Position> afterRepetition_;
};

} // namespace backjump
