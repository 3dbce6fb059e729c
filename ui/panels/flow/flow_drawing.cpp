#include "ui/panels/flow/flow_drawing.h"

#include "ui/painting/text.h"
#include "ui/panels/flow/graph_layout.h"

namespace backjump::ui {
namespace {

/// Captions are in the fixed font, so no font is needed to measure them.
constexpr double letterWidth = FlowDrawing::fontSize * 0.61;
constexpr qsizetype longestCaption = 36;
constexpr QSizeF loopLabelSize(104, 36);

QString shortened(const QString& text, qsizetype most) {
    return text.size() <= most ? text : text.left(most - 1) + "…";
}

QString captionOfNode(const Program& program, const FlowGraph& graph, const FlowGraph::Node& node) {
    using Kind = FlowGraph::Node::Kind;
    const auto label = [&](FrameId id, qsizetype most) {
        return shortened(qs(program.frames().label(id)), most);
    };
    const auto instruction = [&] {
        return shortened(qs(captionOf(program, program.at(node.range.first))), longestCaption);
    };
    switch (node.kind) {
    case Kind::Instruction: return instruction();
    case Kind::Frame: return label(node.frame, longestCaption);
    case Kind::Fold:
        return label(node.frame, longestCaption / 2) + " … " + label(node.lastFrame, longestCaption / 2);
    case Kind::Termination: return "terminated";
    case Kind::Inaction: return "inaction";
    case Kind::Elsewhere: break;
    }
    if (const auto frame = frameBeside(program, graph, node.range.first))
        return label(*frame, longestCaption);
    return QString("%1 at %2").arg(instruction(), groupedText(node.range.first));
}

} // namespace

FlowDrawingPtr drawFlow(ProgramPtr program, FrameId frame, Position near, const Progress& progress) {
    using Kind = FlowGraph::Node::Kind;
    auto drawing = std::make_shared<FlowDrawing>();
    drawing->graph = flowOf(*program, frame, near, progress);
    drawing->neighbourhood = neighbourhoodOf(near);
    const FlowGraph& graph = drawing->graph;

    std::vector<GraphLayout::Box> boxes;
    std::size_t tests = 0;
    for (const FlowGraph::Node& node : graph.nodes) {
        const bool test = node.kind == Kind::Instruction && branches(program->at(node.range.first));
        const QString caption = captionOfNode(*program, graph, node);
        const double padding = test ? 34 : node.isBox() || node.kind == Kind::Elsewhere ? 32 : 18;
        boxes.push_back({{std::max(58.0, static_cast<double>(caption.size()) * letterWidth + padding),
                          test ? 28.0 : 23.0},
                         test});
        drawing->nodes.push_back({{}, caption, test});
        tests += test ? 1 : 0;
    }

    std::vector<GraphLayout::Link> links;
    std::vector<GraphLayout::Link> onward;
    std::map<std::pair<LoopId, std::size_t>, std::size_t> labelOfLoop;
    for (const FlowGraph::Edge& edge : graph.edges) {
        drawing->edges.emplace_back();
        if (!edge.loop) {
            links.push_back({edge.from, edge.to, false,
                             edge.to == edge.from + 1 && tests < graph.nodes.size() / 4 ? 6 : 2});
            continue;
        }
        const bool upward = edge.to < edge.from;
        const auto [entry, added] = labelOfLoop.try_emplace({*edge.loop, edge.to}, drawing->labels.size());
        const std::size_t box = graph.nodes.size() + entry->second;
        if (added) {
            drawing->labels.push_back({*edge.loop});
            boxes.push_back({.size = loopLabelSize, .leftward = true});
            onward.push_back({box, edge.to, edge.to <= edge.from});
        }
        drawing->edges.back().label = entry->second;
        links.push_back({edge.from, box, upward});
    }
    links.insert(links.end(), onward.begin(), onward.end());

    progress.throwIfCancelled();
    // A row of boxes needs no room between them for edges to cross, or for their replies.
    GraphLayout layout = layOutGraph(boxes, links, tests < graph.nodes.size() / 4 ? 15 : 34);
    for (std::size_t i = 0; i < graph.nodes.size(); ++i)
        drawing->nodes[i].rect = layout.boxes[i];
    for (std::size_t i = 0; i < graph.edges.size(); ++i)
        drawing->edges[i].points = std::move(layout.links[i]);
    for (std::size_t i = 0; i < drawing->labels.size(); ++i) {
        drawing->labels[i].rect = layout.boxes[graph.nodes.size() + i];
        drawing->labels[i].onward = std::move(layout.links[graph.edges.size() + i]);
    }
    drawing->size = layout.size;
    drawing->program = std::move(program);
    return drawing;
}

} // namespace backjump::ui
