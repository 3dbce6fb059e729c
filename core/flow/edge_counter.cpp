#include "core/flow/edge_counter.h"

#include "core/machine/stepper.h"

namespace backjump {

EdgeCounter::EdgeCounter(const Program& program, const FlowGraph& graph) {
    std::vector<bool> needed(program.length() + 1);
    for (const FlowGraph::Edge& edge : graph.edges) {
        for (const FlowGraph::Way& way : edge.ways) {
            for (Position test = way.position;
                 way.skips && test > 0 && !needed[test] && branches(program.at(test)); --test) {
                needed[test] = true;
                tests_.push_back(test);
            }
        }
    }
    std::ranges::sort(tests_);
    for (Position position = 1; position <= program.length() && !tests_.empty(); ++position) {
        if (!program.at(position).isJump())
            continue;
        const std::int64_t target = program.at(position).successor(position);
        if (target > tests_.front() && target <= tests_.back() + 1 && needed[target - 1] &&
            statusAfter(program, position, target) == Status::Running)
            jumpsTo_.emplace(static_cast<Position>(target), position);
    }
}

std::vector<std::uint64_t> EdgeCounter::countsIn(const FlowGraph& graph, const Runner& runner,
                                                 const Progress& progress) const {
    const Program& program = runner.program();
    const MachineState& state = runner.state();
    std::vector<std::uint64_t> skips;
    skips.reserve(tests_.size());
    for (const Position test : tests_) {
        progress.throwIfCancelled();
        const std::uint64_t runs = runner.runCount(test);
        if (runs == 0 || test == program.length()) {
            skips.push_back(0); // After the last instruction, both ways lead to inaction.
            continue;
        }
        std::uint64_t arrivals =
            runner.runCount(test + 1) + (state.running() && state.position == test + 1 ? 1 : 0);
        for (auto [jump, end] = jumpsTo_.equal_range(test + 1); jump != end; ++jump)
            arrivals -= runner.runCount(jump->second);
        if (test > 1 && branches(program.at(test - 1)))
            arrivals -= skips.back();
        else if (test > 1 && program.at(test - 1).isBasic() &&
                 program.at(test - 1).successor(test - 1) > test)
            arrivals -= runner.runCount(test - 1);
        skips.push_back(runs - arrivals);
    }

    std::vector<std::uint64_t> counts;
    for (const FlowGraph::Edge& edge : graph.edges) {
        std::uint64_t& count = counts.emplace_back();
        for (const auto& [position, skipping] : edge.ways) {
            progress.throwIfCancelled();
            const std::uint64_t skipped =
                skipping ? skips[std::ranges::lower_bound(tests_, position) - tests_.begin()] : 0;
            count += skipping == true ? skipped : runner.runCount(position) - skipped;
        }
    }
    return counts;
}

} // namespace backjump
