#pragma once

#include "core/language/evaluator.h"

#include <map>

namespace backjump {

/// Finds the length of a sequence without building it, and without visiting all of it:
/// - A loop whose turns are equally long is measured once, and multiplied.
/// - One whose turns grow evenly, through the ranges of the loops inside it, is measured at both ends.
/// - A definition that calls itself is measured once for each size.
/// So a fault in what it passes over shows only when the sequence is built.
class Measurer {
public:
    struct Length {
        Integer count;
        bool endsInTest = false;  ///< A repetition then needs a second backward jump, for the skip.
        std::uint64_t varies = 0; ///< As in Value.
        std::uint64_t bends = 0;  ///< As Value::bends().
    };
    /// The recursive calls measured so far. It may serve many measurers of one ParsedProgram.
    using Memo = std::map<std::vector<std::int64_t>, Length>;

    explicit Measurer(Environment& environment, Memo* shared = nullptr);
    Measurer(const Measurer&) = delete;
    Measurer& operator=(const Measurer&) = delete;

    /// Throws SourceError.
    Value lengthOf(const syntax::Block& block);
    /// Of the words declared so far.
    std::int64_t highestRegister() const { return highestRegister_; }
    /// An evaluator whose `len` is this measurer.
    Evaluator& evaluator() { return evaluator_; }

private:
    // Each form has a function of its own, so that a level of nesting keeps only its own values on the stack.
    Length measure(const syntax::Block& block);
    [[gnu::noinline]] Length measureLeaf(const syntax::Statement& statement, bool afterTest);
    [[gnu::noinline]] Length measure(const syntax::If& branch);
    [[gnu::noinline]] Length measure(const syntax::Call& call, SourceSpan span);
    [[gnu::noinline]] Length measure(const syntax::For& loop, SourceSpan span);
    [[gnu::noinline]] Length measure(const syntax::Group& group, SourceSpan span);
    [[gnu::noinline]] void bindTurn(const syntax::For& loop, const Evaluator::Turns& turns,
                                    const Integer& turn, std::uint64_t ownBit, SourceSpan span);
    [[gnu::noinline]] void append(Length& total, const Length& more, SourceSpan span);
    [[gnu::noinline]] Length times(const Length& each, const Evaluator::Turns& turns, SourceSpan span);
    /// Empty for a call that is not to be remembered.
    std::vector<std::int64_t> memoKey(const syntax::Definition& called,
                                      const std::vector<Value>& arguments) const;

    Environment& environment_;
    Evaluator evaluator_;
    Memo ownMemo_;
    Memo& memo_;
    int loopLevel_ = 0;
    std::int64_t highestRegister_ = 0;
};

} // namespace backjump
