#include "ui/panels/flow/flow_survey.h"

#include "core/debug/operations.h"

namespace backjump::ui {

FlowSurvey surveyFlow(const Snapshot& now, FlowPlace place, std::shared_ptr<const FlowSurvey::Sheet> sheet,
                      const Progress& progress) {
    const Program& program = now.program();
    if (!sheet || !sheet->drawing->serves(place.frame, place.near)) {
        const FlowDrawingPtr drawn =
            drawFlow(now.runner->table().sharedProgram(), place.frame, place.near, progress);
        std::map<LoopId, Counter> counters;
        for (const FlowDrawing::LoopLabel& label : drawn->labels)
            counters.try_emplace(label.loop, counterOf(program, label.loop));
        sheet = std::make_shared<const FlowSurvey::Sheet>(
            FlowSurvey::Sheet{drawn, EdgeCounter(program, drawn->graph), std::move(counters)});
    }
    const FlowGraph& graph = sheet->drawing->graph;
    const PositionRange range = program.frames()[place.frame].range;
    const std::vector<std::uint64_t> taken = sheet->edgeCounter.countsIn(graph, *now.runner, progress);
    const std::vector<std::uint64_t> atEntry =
        range.contains(now.state().position)
            ? sheet->edgeCounter.countsIn(graph, *entryInto(now, range, progress).runner, progress)
            : taken;
    FlowSurvey survey{std::move(sheet)};
    for (std::size_t i = 0; i < taken.size(); ++i)
        survey.edges.push_back(taken[i] > atEntry[i] ? EdgeLook::Lit
                               : taken[i] > 0        ? EdgeLook::Plain
                                                     : EdgeLook::Pale);
    return survey;
}

} // namespace backjump::ui
