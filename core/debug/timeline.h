#pragma once

#include "core/debug/breakpoint.h"

namespace backjump {

struct TimelineQuery {
    std::uint64_t first = 0;
    std::uint64_t last = 0;
    std::uint32_t columns = 1; ///< The most samples to take. With fewer steps than that, every step is one.

    bool operator==(const TimelineQuery&) const = default;
};

/// A stretch of a run at the resolution of a screen, so its size does not depend on the run's length.
struct Timeline {
    struct Pass {
        LoopId loop = 0;
        std::uint64_t number = 0; ///< The pass, or 0 outside any. With no loop, it counts unrolled passes.
        std::uint64_t start = 0;

        bool operator==(const Pass&) const = default;
    };

    struct Sample {
        std::uint64_t step = 0;
        Position position = 1;
        Pass outer;
        Pass inner; ///< It is set only where loops are nested.
        /// The two outermost frames inside the pass, or the root for none.
        std::array<FrameId, 2> frames{};
    };

    TimelineQuery query;
    std::vector<Sample> samples;
};

/// Returns evenly spaced samples of the steps from `first` up to, but not including, `last`. Throws
/// Cancelled.
Timeline sampleTimeline(const History& history, const TimelineQuery& query, const Progress& progress);
/// Returns the step of the first breakpoint hit in each column that has one, up to `last`. Throws Cancelled.
std::vector<std::uint64_t> findHits(const HistoryPtr& history,
                                    const std::vector<PlacedBreakpoint>& breakpoints,
                                    const TimelineQuery& query, const Progress& progress);

} // namespace backjump
