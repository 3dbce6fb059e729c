#pragma once

#include "core/debug/debugger.h"
#include "core/debug/loops.h"
#include "core/flow/edge_counter.h"
#include "ui/panels/flow/flow_drawing.h"

namespace backjump::ui {

enum class EdgeLook : std::uint8_t {
    Pale, ///< Never taken so far
    Plain,
    Lit, ///< Taken since the run came into the frame
};

struct FlowPlace {
    FrameId frame = rootFrame;
    Position near = 1;

    bool operator==(const FlowPlace&) const = default;
};

/// A drawing, and the ways that a run has gone through it.
struct FlowSurvey {
    /// What stays the same while the run steps.
    struct Sheet {
        FlowDrawingPtr drawing;
        EdgeCounter edgeCounter;
        std::map<LoopId, Counter> counters;
    };

    std::shared_ptr<const Sheet> sheet;
    std::vector<EdgeLook> edges;
};

/// Uses `sheet` again if it serves the place. Throws as drawFlow() does.
FlowSurvey surveyFlow(const Snapshot& now, FlowPlace place, std::shared_ptr<const FlowSurvey::Sheet> sheet,
                      const Progress& progress);

} // namespace backjump::ui
