#pragma once

#include "core/language/evaluator.h"

namespace backjump {

/// Finds the length of a sequence without building it. A loop whose turns are all equally long is
/// measured once and multiplied, so LMUL2(1000000) takes no longer than LMUL2(1).
class Measurer {
public:
    explicit Measurer(Environment& environment);
    Measurer(const Measurer&) = delete;
    Measurer& operator=(const Measurer&) = delete;

    /// Throws SourceError.
    Value lengthOf(const syntax::Block& block);
    /// Of the words declared so far.
    std::int64_t highestRegister() const { return highestRegister_; }
    /// An evaluator whose `len` is this measurer.
    Evaluator& evaluator() { return evaluator_; }

private:
    struct Extent {
        Integer length;
        bool endsInTest = false; ///< A repetition then needs a second backward jump, for the skip.
    };

    Extent measure(const syntax::Block& block);
    void add(const syntax::Statement& statement, Extent& total);
    Extent measure(const syntax::For& loop, SourceSpan span);
    Extent measure(const syntax::Group& group, SourceSpan span);
    void append(Extent& total, const Extent& more, SourceSpan span);

    Environment& environment_;
    Evaluator evaluator_;
    /// The loops, as in Value::varies, whose variable has decided a length so far.
    std::uint64_t shapedBy_ = 0;
    int loopLevel_ = 0;
    std::int64_t highestRegister_ = 0;
};

} // namespace backjump
