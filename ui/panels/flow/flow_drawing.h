#pragma once

#include "core/flow/flow_graph.h"

#include <QPolygonF>
#include <QString>

namespace backjump::ui {

/// A frame's graph with its captions, laid out at 100% zoom. Immutable, and free of any run.
struct FlowDrawing {
    static constexpr double fontSize = 12.5;

    struct Node {
        QRectF rect;
        QString caption;
        bool test = false;
    };
    /// Where the edges of one backward jump meet, with room for its pass and its counter.
    struct LoopLabel {
        LoopId loop = 0;
        QRectF rect;
        QPolygonF onward; ///< To where the jump leads
    };
    struct Edge {
        QPolygonF points;
        std::optional<std::size_t> label; ///< It ends there, and not at its node.
    };

    ProgramPtr program;
    FlowGraph graph;
    Position neighbourhood = 1;
    std::vector<Node> nodes;
    std::vector<Edge> edges;
    std::vector<LoopLabel> labels;
    QSizeF size;

    bool isWhole() const { return graph.shown == program->frames()[graph.frame].range; }
    /// Whether drawFlow() would give this again.
    bool serves(FrameId frame, Position near) const {
        return graph.frame == frame && (isWhole() || neighbourhood == neighbourhoodOf(near));
    }
};

using FlowDrawingPtr = std::shared_ptr<const FlowDrawing>;

/// Too slow for the event loop. Throws Cancelled, or std::runtime_error if Graphviz fails.
FlowDrawingPtr drawFlow(ProgramPtr program, FrameId frame, Position near, const Progress& progress);

} // namespace backjump::ui
