#pragma once

#include "core/repair/search_state.h"

namespace backjump::repairs {

/// Something in the user's text that had no effect on any input that was tried.
struct LooseEnd {
    /// Those that say most about a fault come first.
    enum class Kind : std::uint8_t { UnsetWord, UnusedResult, NeverRuns, OneWayTest, Other };

    Kind kind = Kind::Other;
    SourceSpan site;  ///< The statement, which for an UnsetWord is one that reads it.
    std::string word; ///< Of an UnsetWord
};

/// How much of a text its runs make use of. A statement here is an instruction or a library call in it.
struct Usage {
    std::vector<LooseEnd> looseEnds; ///< By kind, and then in the order of the text
    std::size_t idleWords = 0;       ///< Those of them that are words
    std::size_t loopsWritten = 0;
    std::size_t loopsRepeated = 0;
    std::size_t outputsRewritten = 0; ///< Statements that set one output bit twice in a run
    std::uint64_t steps = 0;
};

/// Runs the search's inputs, or as many as a few milliseconds allow. `judged` has the instructions of `own`,
/// and the `expect`s that count. Throws Cancelled.
Usage usageOf(const Program& own, const Program& judged, SearchState& state);

} // namespace backjump::repairs
