#pragma once

#include "core/debug/history.h"
#include "core/debug/statements.h"

namespace backjump {

/// A statement's run, with the machine as it was when the statement began.
struct Occasion : StatementRun {
    MachineState before;
    std::vector<LoopState> loops;
};

/// Where the value of some registers comes from.
struct WordOrigin {
    RegisterRange registers;
    BigInt value;
    std::optional<Occasion> writer;      ///< The last statement that wrote any of them.
    std::optional<std::uint64_t> edited; ///< The step at which the user changed them, if that was later.
};

/// Finds statements in a run by replaying parts of it. Every function throws Cancelled.
class WordTracer {
public:
    /// Both must outlive it.
    WordTracer(const History& history, const Progress& progress);

    const Statements& statements() const { return statements_; }
    /// It stays at that step until the next call of any function here.
    const Runner& runnerAt(std::uint64_t step);
    /// The statement that executed the step, which counts from 1, as far as it had come by step `until`.
    Occasion occasionOf(std::uint64_t step, std::uint64_t until = UINT64_MAX);
    WordOrigin originOf(const RegisterRange& registers, std::uint64_t step);
    /// The steps at which the run came to the positions, between steps `from` and `to`. Each counts from 1.
    std::vector<std::uint64_t> stepsAt(const std::vector<Position>& positions, std::uint64_t from,
                                       std::uint64_t to);

private:
    const History& history_;
    const Progress& progress_;
    Statements statements_;
    Replay replay_;
};

/// The positions that can write any of the registers, ascending.
std::vector<Position> writersOf(const Program& program, const RegisterRange& registers);
/// The words that the statement read before writing them, in the order first read. A register in no word
/// stands alone.
std::vector<RegisterRange> wordsReadBy(const Program& program, const StatementRun& run);
/// The same, but of a word only the part that the statement works on, such as one bit.
std::vector<RegisterRange> operandsOf(const Program& program, const Occasion& occasion);
/// The part of the registers that the statement is there to write. It may have left some bits of it alone.
RegisterRange partWrittenBy(const Program& program, const StatementRun& run, const RegisterRange& registers);

} // namespace backjump
