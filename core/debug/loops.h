#pragma once

#include "core/machine/runner.h"

namespace backjump {

/// The loops whose spans hold a position, longest first. A loop with several jumps goes by its last.
std::vector<LoopId> loopsAround(const Program& program, Position position);
/// The same, less those that are over at that position.
std::vector<LoopId> loopsRunningAt(const Program& program, Position position);
/// The positions of the loop's backward jumps, in order.
std::vector<Position> jumpsOf(const Program& program, LoopId loop);
/// Its label, or else where its head is: `again`, `line 12`, `position 48`.
std::string loopName(const Program& program, LoopId loop);
/// `the loop 'again'`, `the loop on line 12`, `the loop at position 48`
std::string describeLoop(const Program& program, LoopId loop);
/// In order, and apart. Of two loops that cross, the later one stays.
std::vector<PositionRange> outermostLoopSpans(const Program& program);

/// The pass frames of the program's own `for` or power that covers the most instructions. One that is in a
/// library operation, or is expanded more than once, does not count. Empty if there is none.
std::vector<FrameId> unrolledPasses(const Program& program);
/// Which of those frames holds the position, from 1, or 0.
std::size_t unrolledPassAt(const Program& program, const std::vector<FrameId>& passes, Position position);

std::vector<PositionRange> rangesOf(const Program& program, const std::vector<FrameId>& frames);

/// Lets a formula read a run. Its `pass` is that of the innermost loop, or else of the unrolled passes.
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
    std::vector<Register> bits; ///< Lowest first. Empty if no test decides the jump.
    bool inferred = false;

    BigInt valueIn(const Program& program, const MachineState& state) const;
    /// As a word, for its name and width. The bits need not be neighbours.
    Word asWord() const { return {name, {bits.front(), static_cast<std::uint32_t>(bits.size())}}; }
};

/// As declared, or else the registers whose tests decide whether the jump is reached.
Counter counterOf(const Program& program, LoopId loop);

/// The words that instructions in the span set, in the order declared.
std::vector<const Word*> wordsSetIn(const Program& program, PositionRange span);
/// The same for a loop's passes, without its exits.
std::vector<const Word*> wordsSetByPasses(const Program& program, const Loop& loop);

} // namespace backjump
