#include "core/debug/timeline.h"

#include "core/debug/loops.h"

namespace backjump {
namespace {

std::uint64_t strideOf(const TimelineQuery& query) {
    return (query.last - query.first) / std::max(1U, query.columns) + 1;
}

} // namespace

Timeline sampleTimeline(const History& history, const TimelineQuery& query, const Progress& progress) {
    const Program& program = history.program();
    const std::vector<FrameId> unrolled =
        program.loops().empty() ? unrolledPasses(program) : std::vector<FrameId>();
    Timeline timeline{query};
    Replay replay = history.replay();
    const auto passOf = [&](LoopId loop) {
        const LoopState& state = replay.runner().loops()[loop];
        return Timeline::Pass{loop, state.pass, state.passStart};
    };
    for (std::uint64_t step = query.first; step < query.last; step += strideOf(query)) {
        history.seek(replay, step, progress);
        Timeline::Sample sample{step, replay.state().position};
        const std::vector<LoopId> around = loopsRunningAt(program, sample.position);
        sample.outer = around.empty() ? Timeline::Pass{0, unrolledPassAt(program, unrolled, sample.position)}
                                      : passOf(around.front());
        if (around.size() > 1)
            sample.inner = passOf(around.back());
        std::vector<FrameId> path = program.frames().path(sample.position);
        if (!unrolled.empty() && sample.outer.number != 0)
            path.erase(path.begin(), std::ranges::upper_bound(path, unrolled[sample.outer.number - 1]));
        std::copy_n(path.begin(), std::min(path.size(), sample.frames.size()), sample.frames.begin());
        timeline.samples.push_back(sample);
    }
    return timeline;
}

std::vector<std::uint64_t> findHits(const HistoryPtr& history,
                                    const std::vector<PlacedBreakpoint>& breakpoints,
                                    const TimelineQuery& query, const Progress& progress) {
    const Scanner scanner(history->table(), triggersOf(history, breakpoints));
    std::vector<std::uint64_t> hits;
    if (scanner.empty())
        return hits;
    Replay replay = history->replay();
    const std::uint64_t stride = strideOf(query);
    for (std::uint64_t from = query.first; from <= query.last;) {
        const std::optional<Hit> hit = scanner.firstIn(*history, replay, from, query.last, progress);
        if (!hit)
            break;
        hits.push_back(hit->step);
        from = hit->step + stride - (hit->step - query.first) % stride;
    }
    return hits;
}

} // namespace backjump
