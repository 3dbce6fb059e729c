#include "core/analysis/lanes/lane_runner.h"

#include "core/analysis/lanes/lane_sweeper.h"
#include "core/sequence/jump_chain.h"

namespace backjump::analysis {
namespace {

/// Returns false if the sweeper gave up.
template <bool CountsEachLane>
bool sweepToTheEnd(VectorWidth width, const LaneProgram& program, LaneMemory& memory, std::uint64_t stepLimit,
                   const Progress& progress) {
    bool finished = false;
    withVector(width, [&]<class Vector>(Vector) {
        LaneSweeper<Vector, CountsEachLane> sweeper(program, memory, stepLimit, progress);
        Vector::run(sweeper);
        finished = !sweeper.gaveUp();
    });
    return finished;
}

} // namespace

LaneMemory::LaneMemory(const LaneProgram& program, std::size_t groups)
    : cells(program.cellCount, groups), masks(program.maskCount, groups),
      waiting(program.loopTargets.size(), groups), anchorAux(program.auxCount(), groups),
      anchorWaiting(program.loopTargets.size(), groups), stepCounters(stepCounterBits, groups),
      special(SpecialCount, groups), pending(program.operations.size() / 64 + 1) {}

std::size_t LaneMemory::planeCount(const LaneProgram& program) {
    return program.cellCount + program.auxCount() + program.maskCount + 2 * program.loopTargets.size() +
           stepCounterBits + SpecialCount;
}

LaneRunner::LaneRunner(const LaneProgram& program, VectorWidth width)
    : program_(program), width_(width), groups_(groupsPerPlane(width)), memory_(program, groups_) {}

void LaneRunner::load(const InputSpace& inputs, std::uint64_t firstGroup, const Progress& progress) {
    memory_.cells.clear();
    memory_.masks.clear();
    memory_.special.clear();
    memory_.takenLoops.clear();
    for (std::size_t group = 0; group < groups_; ++group)
        memory_.special[LaneMemory::Started][group] = inputs.lanesIn(firstGroup + group);
    for (std::uint32_t bit = 0; bit < inputs.bitCount(); ++bit) {
        progress.throwIfCancelled();
        // In a comparison the other program may have more registers.
        if (const Register reg = inputs.registerOf(bit); program_.source.has({reg}))
            inputs.fill(bit, firstGroup, {memory_.cells[program_.source.cell(reg)], groups_});
    }
}

bool LaneRunner::run(const InputSpace& inputs, std::uint64_t firstGroup, std::uint64_t stepLimit,
                     const Progress& progress) {
    // Counting each lane's steps is several times slower, so it starts only once the bound proves too coarse.
    if (!countsEachLane_) {
        load(inputs, firstGroup, progress);
        if (sweepToTheEnd<false>(width_, program_, memory_, stepLimit, progress))
            return true;
        countsEachLane_ = true;
    }
    load(inputs, firstGroup, progress);
    sweepToTheEnd<true>(width_, program_, memory_, stepLimit, progress);
    return std::ranges::all_of(std::span(memory_.special[LaneMemory::Undecided], groups_),
                               [](std::uint64_t lanes) { return lanes == 0; });
}

void LaneRunner::runAlone(const InputSpace& inputs, Ordinal ordinal, std::uint64_t stepLimit,
                          const Progress& progress) {
    load(inputs, ordinal / lanesPerGroup, progress);
    memory_.special.clear();
    memory_.special[LaneMemory::Started][0] = std::uint64_t{1} << ordinal % lanesPerGroup;
    sweepToTheEnd<true>(width_, program_, memory_, stepLimit, progress);
}

void LaneRunner::addContentsMet(const LaneRunner& other) {
    for (std::size_t index = 0; index < memory_.contentsMet.size(); ++index) {
        for (std::size_t content = 0; content < 2; ++content)
            memory_.contentsMet[index][content] |= other.memory_.contentsMet[index][content];
    }
}

std::vector<Position> LaneRunner::positionsNeverRun() const {
    const Program& source = program_.source;
    std::vector<bool> reached(source.length() + 1);
    // Follows the jumps that were folded into an edge.
    const auto arriveAt = [&](std::int64_t next) {
        next = followJumps(source, next, [&](Position jump) {
            const bool isNew = !reached[jump];
            reached[jump] = true;
            return isNew && source.at(jump).opcode() == Opcode::Jump;
        });
        if (next >= 1 && next <= source.length())
            reached[next] = true;
    };
    arriveAt(1);
    for (Position position = 1, index = 0; position <= source.length(); ++position) {
        if (!LaneProgram::becomesOperation(source, position))
            continue;
        for (const bool content : {false, true}) {
            if (memory_.contentsMet[index][content ? 1 : 0])
                arriveAt(source.at(position).successor(position, content));
        }
        ++index;
    }
    std::vector<Position> never;
    for (Position position = 1; position <= source.length(); ++position) {
        if (!reached[position])
            never.push_back(position);
    }
    return never;
}

GroupEnds LaneRunner::ends(std::size_t group) const {
    return {memory_.masks[LaneProgram::terminatedMask][group],
            memory_.masks[LaneProgram::inactionMask][group], memory_.special[LaneMemory::Diverged][group],
            memory_.special[LaneMemory::Undecided][group]};
}

} // namespace backjump::analysis
