#pragma once

#include "core/base/progress.h"
#include "core/flow/thread.h"

namespace backjump {

/// The thread of one frame, small enough to draw. Each frame inside it is a single node.
struct FlowGraph {
    using NodeIndex = std::size_t;

    struct Node {
        enum class Kind : std::uint8_t {
            Instruction,
            Frame,
            Fold,      ///< A long run of like frames
            Elsewhere, ///< An instruction that is not drawn, or is too far off for an edge
            Termination,
            Inaction,
        };

        Kind kind = Kind::Instruction;
        PositionRange range;       ///< For inaction, the position is 0.
        FrameId frame = rootFrame; ///< The frame of a Frame, or the first frame of a Fold.
        FrameId lastFrame = rootFrame;

        bool isBox() const { return kind == Kind::Frame || kind == Kind::Fold; }
    };

    /// One way out of a basic instruction.
    struct Way {
        Position position = 0;
        std::optional<bool> skips; ///< Whether this way skips. It is set only if the instruction branches.
    };

    struct Edge {
        NodeIndex from = 0;
        NodeIndex to = 0;
        std::optional<bool> reply; ///< It is set if the edge leaves an instruction on only that reply.
        std::optional<LoopId> loop;
        std::vector<Way> ways;
    };

    static constexpr std::size_t mostNodesOfAWholeFrame = 250;

    FrameId frame = rootFrame;
    PositionRange shown; ///< The frame, or in a larger one the neighbourhood of a position.
    /// The nodes that lie in `shown` come first, by position, and then those that edges lead out to.
    std::vector<Node> nodes;
    std::vector<Edge> edges;
    bool omitsEdges = false; ///< A box has more ways out than can be drawn.

    /// Returns the node that holds the position, or else the one that the jumps from there lead to, if any.
    std::optional<NodeIndex> nodeAt(const Program& program, Position position) const;
};

/// Returns the first position of a position's neighbourhood. Positions with the same neighbourhood get the
/// same graph, so that it holds still while a run steps.
Position neighbourhoodOf(Position position);

/// Returns the frame's graph, or for a large frame the part around `near`, a position in it. Throws
/// Cancelled.
FlowGraph flowOf(const Program& program, FrameId frame, Position near, const Progress& progress);

/// Returns the outermost frame that holds the position but not the graph's own frame, if there is one.
std::optional<FrameId> frameBeside(const Program& program, const FlowGraph& graph, Position position);

} // namespace backjump
