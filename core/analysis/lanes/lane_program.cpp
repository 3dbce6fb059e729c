#include "core/analysis/lanes/lane_program.h"

#include "core/machine/stepper.h"

namespace backjump::analysis {
namespace {

/// By position, up to two past the end: the first operation from there on, and the steps before it.
std::vector<LaneProgram::Edge> findArrivals(const Program& program, const Progress& progress) {
    std::uint32_t count = 0;
    for (Position position = 1; position <= program.length(); ++position) {
        progress.throwIfCancelled();
        count += LaneProgram::becomesOperation(program, position) ? 1 : 0;
    }
    const std::uint32_t terminated = count;
    const std::uint32_t inaction = count + 1;
    std::vector<LaneProgram::Edge> arrivals(program.length() + 3, {inaction, 0});
    for (Position position = program.length(); position >= 1; --position) {
        progress.throwIfCancelled();
        const std::int64_t successor = program.at(position).successor(position);
        if (LaneProgram::becomesOperation(program, position))
            arrivals[position] = {--count, 0};
        else if (successor > position && successor <= program.length())
            arrivals[position] = {arrivals[successor].target, arrivals[successor].steps + 1};
        else
            arrivals[position] = {program.at(position).opcode() == Opcode::Halt ? terminated : inaction, 1};
    }
    return arrivals;
}

/// A mask is in use from the first operation that can add lanes to it until its own has taken them.
void shareMasks(LaneProgram& lanes, const Progress& progress) {
    std::vector<std::uint32_t> spare;
    const auto provide = [&](std::uint32_t target) {
        std::uint32_t& mask = lanes.operations[target].mask;
        if (mask != LaneProgram::noMask)
            return;
        if (spare.empty())
            spare.push_back(lanes.maskCount++);
        mask = spare.back();
        spare.pop_back();
    };
    provide(lanes.entry.target);
    for (const std::uint32_t target : lanes.loopTargets)
        provide(target);
    for (const LaneProgram::Operation& operation : std::span(lanes.operations).first(lanes.firstEnd())) {
        progress.throwIfCancelled();
        if (operation.mask == LaneProgram::noMask)
            continue;
        spare.push_back(operation.mask);
        for (const LaneProgram::Edge& edge : operation.next)
            provide(edge.target);
    }
}

} // namespace

bool LaneProgram::becomesOperation(const Program& program, Position position) {
    const Instruction& instruction = program.at(position);
    return instruction.isBasic() ||
           (instruction.opcode() == Opcode::BackJump &&
            statusAfter(program, position, instruction.successor(position)) == Status::Running);
}

LaneProgram::LaneProgram(const Program& program, const Progress& progress)
    : source(program), cellCount(program.cellCount()), firstAuxCell(program.cell({Bank::Aux, 1})) {
    const std::vector<Edge> arrivals = findArrivals(program, progress);
    entry = arrivals[1];
    operations.reserve(arrivals.back().target + 1);
    for (Position position = 1; position <= program.length(); ++position) {
        progress.throwIfCancelled();
        if (!becomesOperation(program, position))
            continue;
        const Instruction& instruction = program.at(position);
        Operation operation{.jumpsBack = !instruction.isBasic()};
        for (const bool content : {false, true}) {
            const Edge& arrival = arrivals[instruction.successor(position, content)];
            operation.next[content ? 1 : 0] = {arrival.target, arrival.steps + 1};
        }
        if (instruction.isBasic()) {
            operation.branches = operation.next[0] != operation.next[1];
            operation.effect = instruction.method().effect;
            operation.operand = program.cell(instruction.base());
            operation.indexWidth = static_cast<std::uint8_t>(instruction.index().width);
            operation.firstIndexCell = program.cell(instruction.index().first);
        } else {
            operation.operand = static_cast<std::uint32_t>(loopTargets.size());
            loopTargets.push_back(operation.next[0].target);
        }
        operations.push_back(operation);
    }
    operations.push_back({.mask = terminatedMask});
    operations.push_back({.mask = inactionMask});
    shareMasks(*this, progress);
}

} // namespace backjump::analysis
