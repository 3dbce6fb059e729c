#include "core/debug/operations.h"

#include "core/debug/loops.h"

namespace backjump {
namespace {

/// Says which frames are an operation, unless one around them is.
class OperationTest {
public:
    explicit OperationTest(const Program& program)
        : program_(program),
          unrolled_(program.loops().empty() ? unrolledPasses(program) : std::vector<FrameId>()) {}

    bool operator()(FrameId id) const {
        const FrameTree& frames = program_.frames();
        const Frame& frame = frames[id];
        const auto loop = std::ranges::lower_bound(program_.loops(), frame.range.first, {},
                                                   [](const Loop& each) { return each.span.last; });
        const bool holdsLoop = loop != program_.loops().end() && frame.range.contains(loop->span.last);
        // The bits of one operation among others are no main loop, unless it is nearly all the program.
        const bool holdsMain = !unrolled_.empty() && id < unrolled_.front() &&
                               unrolled_.front() < frame.subtreeEnd &&
                               (frames[unrolled_.front()].subtreeEnd > unrolled_.front() + 1 ||
                                frame.range.length() > program_.length() / 10 * 9);
        return !holdsLoop && !holdsMain && (frame.kind == Frame::Kind::Call || frame.subtreeEnd == id + 1);
    }

private:
    const Program& program_;
    std::vector<FrameId> unrolled_;
};

} // namespace

std::optional<FrameId> operationAt(const Program& program, Position position) {
    const std::vector<FrameId> path = program.frames().path(position);
    const auto found = std::ranges::find_if(path, OperationTest(program));
    return found == path.end() ? std::nullopt : std::optional(*found);
}

std::vector<FrameId> operationsOf(const Program& program) {
    const FrameTree& frames = program.frames();
    const OperationTest isOperation(program);
    std::vector<FrameId> operations;
    for (FrameId id = frames.top() + 1; id < frames.size();)
        id = isOperation(id) ? frames[operations.emplace_back(id)].subtreeEnd : id + 1;
    return operations;
}

Snapshot entryInto(const Snapshot& now, PositionRange range, const Progress& progress) {
    if (!range.contains(now.state().previous))
        return now;
    Debugger probe(now.history);
    if (range.length() < now.program().length()) {
        probe.goTo(now.step(), progress);
        probe.runTo({range}, Direction::Backward, progress);
    }
    progress.throwIfCancelled();
    return probe.snapshot();
}

std::uint64_t lastStepIn(const Snapshot& now, FrameId frame, const Progress& progress) {
    const PositionRange range = now.program().frames()[frame].range;
    Debugger probe(now.history);
    probe.goTo(now.step(), progress);
    probe.runTo({range}, Direction::Backward, progress);
    Replay replay = now.history->replay();
    now.history->seek(replay, probe.runner().state().steps, progress);
    const Scanner exits(now.history->table(), {{Trigger::Kind::Leave, {range}}});
    return exits.next(replay, now.step(), progress) ? replay.steps() - 1 : now.step();
}

std::optional<FrameId> busiestDecision(const Runner& runner) {
    constexpr FrameId mostFrames = 500; // What comes later in a long program mostly repeats these.
    constexpr std::uint32_t longestFrame = 64;
    const Program& program = runner.program();
    const FrameTree& frames = program.frames();
    std::optional<FrameId> best;
    std::pair<std::size_t, std::uint64_t> bestScore{2, 0};
    for (FrameId id = frames.top() + 1; id < std::min(frames.size(), mostFrames); ++id) {
        const PositionRange range = frames[id].range;
        if (frames[id].subtreeEnd > id + 1 || range.length() > longestFrame)
            continue;
        std::pair<std::size_t, std::uint64_t> score;
        for (Position position = range.first; position <= range.last; ++position) {
            const Instruction& instruction = program.at(position);
            score.first += instruction.reads() && instruction.test() != Test::None ? 1 : 0;
            score.second += runner.runCount(position);
        }
        if (score.second > 0 && score > bestScore)
            std::tie(best, bestScore) = std::pair(id, score);
    }
    return best;
}

} // namespace backjump
