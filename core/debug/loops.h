#pragma once

#include "core/machine/runner.h"

namespace backjump {

/// Returns the loops whose spans hold a position, longest first. A loop with several jumps is listed once, by
/// the id of its last jump.
std::vector<LoopId> loopsAround(const Program& program, Position position);
/// Returns the same loops, without those that are already over at that position: see Loop::exits.
std::vector<LoopId> loopsRunningAt(const Program& program, Position position);
/// Returns the positions of the loop's backward jumps, in order.
std::vector<Position> jumpsOf(const Program& program, LoopId loop);
/// Returns the loop's label, or else where its head is: `again`, `line 12` or `position 48`.
std::string loopName(const Program& program, LoopId loop);
/// Returns a phrase that names the loop in the same way in a sentence, such as `the loop on line 12`.
std::string describeLoop(const Program& program, LoopId loop);
/// Returns the spans of the loops that lie in no other, in order. Of two that cross, only the later counts.
std::vector<PositionRange> outermostLoopSpans(const Program& program);

/// Returns the pass frames of the `for` or power that covers the most instructions, or none if there is none.
/// One that is in a library operation, or is expanded more than once, does not count.
std::vector<FrameId> unrolledPasses(const Program& program);
/// Returns which of those frames holds the position, counting from 1, or 0 if none does.
std::size_t unrolledPassAt(const Program& program, const std::vector<FrameId>& passes, Position position);

/// Returns the instructions of each frame, in the same order.
std::vector<PositionRange> rangesOf(const Program& program, const std::vector<FrameId>& frames);

/// Lets a formula read a run. Its `pass` is that of the innermost loop, or else of the unrolled passes. Both
/// arguments must outlive it.
class RunInputs : public StateInputs {
public:
    RunInputs(const Runner& runner, const std::vector<FrameId>& unrolled)
        : StateInputs(runner.program(), runner.state()), runner_(runner), unrolled_(unrolled) {}

    using StateInputs::read;
    Integer read(RunVariable variable) const override;

private:
    const Runner& runner_;
    const std::vector<FrameId>& unrolled_;
};

/// The registers that say how far a loop has come.
struct Counter {
    std::string name;
    std::vector<Register> bits; ///< The lowest comes first. There are none if no test decides the jump.
    bool inferred = false;

    BigInt valueIn(const Program& program, const MachineState& state) const;
    /// Returns a word that is good only for its name and width, since the bits need not be neighbours. `bits`
    /// must not be empty.
    Word asWord() const { return {name, {bits.front(), static_cast<std::uint32_t>(bits.size())}}; }
};

/// Returns the declared counter, or else infers one from the tests that decide whether the jump is reached.
Counter counterOf(const Program& program, LoopId loop);

/// Returns the words that instructions in the span write, in the order declared.
std::vector<const Word*> wordsSetIn(const Program& program, PositionRange span);
/// Does the same for a loop's passes, and leaves out its exits.
std::vector<const Word*> wordsSetByPasses(const Program& program, const Loop& loop);

} // namespace backjump
