#include "core/files/moments.h"

#include "core/debug/loops.h"
#include "core/debug/scanner.h"
#include "core/files/text_file.h"
#include "core/sequence/limits.h"

#include <ranges>

namespace backjump {
namespace {

/// Of the outermost loops, or else of the unrolled repetition.
Trigger passBeginnings(const Program& program) {
    if (program.loops().empty())
        return {Trigger::Kind::Enter, rangesOf(program, unrolledPasses(program))};
    Trigger outermost{Trigger::Kind::Pass};
    for (const Loop& loop : std::views::reverse(program.loops())) {
        if (outermost.ranges.empty() || loop.span.last < outermost.ranges.back().first)
            outermost.ranges.push_back(loop.span);
    }
    std::ranges::reverse(outermost.ranges);
    return outermost;
}

/// Of the outermost calls, and of each stretch of instructions between them.
Trigger operationBeginnings(const Program& program) {
    const FrameTree& frames = program.frames();
    Trigger trigger{Trigger::Kind::Enter};
    Position next = 1;
    for (FrameId id = frames.top() + 1; id < frames.size();) {
        const Frame& frame = frames[id];
        if (frame.kind != Frame::Kind::Call) {
            ++id;
            continue;
        }
        if (frame.range.first > next)
            trigger.ranges.push_back({next, frame.range.first - 1});
        trigger.ranges.push_back(frame.range);
        next = frame.range.last + 1;
        id = frame.subtreeEnd;
    }
    if (next <= program.length())
        trigger.ranges.push_back({next, program.length()});
    return trigger;
}

std::vector<Trigger> triggersFor(const Program& program, MomentChoice::Every every) {
    if (every == MomentChoice::Every::Pass)
        return {passBeginnings(program)};
    const Trigger operations = operationBeginnings(program);
    // Where there are calls, the longest unrolled repetition may be no more than the bits of one.
    if (program.loops().empty() && operations.ranges.size() > 1)
        return {operations};
    return {operations, passBeginnings(program)};
}

} // namespace

std::optional<std::vector<std::uint64_t>> momentsOf(History& history, const MomentChoice& choice,
                                                    std::size_t most, const Progress& progress) {
    // A repeat is found up to twice as late as it happens, so the run is explored beyond each step asked for.
    const auto reach = [&](std::uint64_t step) {
        return std::min(step, history.explore(3 * step + 2, progress));
    };
    const std::uint64_t wanted = choice.last.value_or(std::max(choice.first, limits::defaultSteps));
    std::vector<std::uint64_t> steps{reach(choice.first)};
    if (choice.every == MomentChoice::Every::Step) {
        for (const std::uint64_t last = reach(std::min(wanted, steps[0] + most)); steps.back() < last;)
            steps.push_back(steps.back() + 1);
        return steps.size() > most ? std::nullopt : std::optional(steps);
    }

    const Scanner scanner(history.table(), triggersFor(history.program(), choice.every));
    Replay replay = history.replay();
    history.seek(replay, steps[0], progress);
    for (std::uint64_t limit = steps[0]; steps.size() <= most;) {
        const std::uint64_t further = reach(std::min(wanted, limit + stepsPerSlice));
        if (further <= limit) {
            if (steps.back() < limit)
                steps.push_back(limit);
            break;
        }
        limit = further;
        while (steps.size() <= most && scanner.next(replay, limit, progress))
            steps.push_back(replay.steps());
    }
    return steps.size() > most ? std::nullopt : std::optional(steps);
}

std::vector<std::uint64_t> chooseMoments(History& history, const MomentChoice& choice,
                                         const Progress& progress) {
    if (const std::uint64_t end = history.explore(choice.first, progress); end < choice.first)
        throw FileError("--steps",
                        QString("the run ends at step %1, before step %2").arg(end).arg(choice.first));
    if (auto steps = momentsOf(history, choice, MomentChoice::most, progress))
        return *steps;
    QString fits = QString("--steps %1..%2").arg(choice.first).arg(choice.first + MomentChoice::most - 1);
    for (MomentChoice coarser = choice; coarser.every != MomentChoice::Every::Pass;) {
        coarser.every = static_cast<MomentChoice::Every>(static_cast<int>(coarser.every) + 1);
        if (const auto steps = momentsOf(history, coarser, MomentChoice::most, progress)) {
            fits = QString("--every %1, which gives %2, or ")
                       .arg(MomentChoice::everyNames().at(static_cast<int>(coarser.every)))
                       .arg(steps->size()) +
                   fits;
            break;
        }
    }
    throw FileError("Too many moments", QString("the limit is %1. Use %2").arg(MomentChoice::most).arg(fits));
}

} // namespace backjump
