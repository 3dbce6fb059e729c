#include "core/course/moments.h"

#include "core/debug/loops.h"
#include "core/debug/operations.h"
#include "core/debug/scanner.h"
#include "core/files/text_file.h"
#include "core/sequence/limits.h"

namespace backjump {
namespace {

/// Of the outermost loops, or else of the unrolled repetition.
Trigger passBeginnings(const Program& program) {
    return program.loops().empty() ? Trigger{Trigger::Kind::Enter, rangesOf(program, unrolledPasses(program))}
                                   : Trigger{Trigger::Kind::Pass, outermostLoopSpans(program)};
}

/// The operations, and the stretches of instructions between them.
Trigger boundariesOf(const std::vector<PositionRange>& operations, Position length) {
    Trigger trigger{Trigger::Kind::Enter};
    Position next = 1;
    for (const PositionRange& operation : operations) {
        if (operation.first > next)
            trigger.ranges.push_back({next, operation.first - 1});
        trigger.ranges.push_back(operation);
        next = operation.last + 1;
    }
    if (next <= length)
        trigger.ranges.push_back({next, length});
    return trigger;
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

    const Program& program = history.program();
    const bool byPass = choice.every == MomentChoice::Every::Pass;
    const auto operations = byPass ? std::vector<PositionRange>() : rangesOf(program, operationsOf(program));
    const Scanner scanner(history.table(),
                          {byPass ? passBeginnings(program) : boundariesOf(operations, program.length())});
    Replay replay = history.replay();
    const auto advance = [&](std::uint64_t limit) {
        const Position position = replay.state().position;
        const auto around = std::ranges::lower_bound(operations, position, {}, &PositionRange::last);
        if (byPass || !replay.before(limit) || (around != operations.end() && around->contains(position)))
            return scanner.next(replay, limit, progress).has_value();
        replay.step(); // As in Play, an instruction outside any operation counts as one.
        return true;
    };
    history.seek(replay, steps[0], progress);
    for (std::uint64_t limit = steps[0]; steps.size() <= most;) {
        const std::uint64_t further = reach(std::min(wanted, limit + stepsPerSlice));
        if (further <= limit) {
            if (steps.back() < limit)
                steps.push_back(limit);
            break;
        }
        limit = further;
        while (steps.size() <= most && advance(limit))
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
    throw FileError("Too many pictures",
                    QString("the limit is %1. Use %2").arg(MomentChoice::most).arg(fits));
}

} // namespace backjump
