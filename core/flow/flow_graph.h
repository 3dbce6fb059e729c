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
        PositionRange range;       ///< Position 0 for inaction
        FrameId frame = rootFrame; ///< Of a Frame, or the first of a Fold
        FrameId lastFrame = rootFrame;

        bool isBox() const { return kind == Kind::Frame || kind == Kind::Fold; }
    };

    /// One way out of a basic instruction.
    struct Way {
        Position position = 0;
        std::optional<bool> skips; ///< If the instruction branches
    };

    struct Edge {
        NodeIndex from = 0;
        NodeIndex to = 0;
        std::optional<bool> reply; ///< If it leaves an instruction, and only on that reply
        std::optional<LoopId> loop;
        std::vector<Way> ways;
    };

    static constexpr std::size_t mostNodesOfAWholeFrame = 250;

    FrameId frame = rootFrame;
    PositionRange shown; ///< The frame, or in a larger one the neighbourhood of a position.
    /// First those that lie in `shown`, by position, and then those that edges lead out to.
    std::vector<Node> nodes;
    std::vector<Edge> edges;
    bool omitsEdges = false; ///< A box has more ways out than can be drawn.

    /// The node that holds the position, or else the one that the jumps from there lead to.
    std::optional<NodeIndex> nodeAt(const Program& program, Position position) const;
};

/// Positions with the same neighbourhood get the same graph, so that it holds still while a run steps.
Position neighbourhoodOf(Position position);

/// `near` lies in the frame. Throws Cancelled.
FlowGraph flowOf(const Program& program, FrameId frame, Position near, const Progress& progress);

/// The outermost frame that holds the position and not the graph's own frame.
std::optional<FrameId> frameBeside(const Program& program, const FlowGraph& graph, Position position);

} // namespace backjump
