#pragma once

#include "core/analysis/lanes/input_space.h"
#include "core/analysis/lanes/lane_program.h"
#include "core/analysis/lanes/planes.h"

namespace backjump::analysis {

/// The lanes of one group by how their runs ended.
struct GroupEnds {
    std::uint64_t terminated = 0;
    std::uint64_t inaction = 0;
    std::uint64_t diverges = 0;
    std::uint64_t undecided = 0;
};

/// What a batch of runs works on.
struct LaneMemory {
    enum Special : std::uint8_t { Started, Diverged, Undecided, SpecialCount };
    static constexpr std::size_t stepCounterBits = 64;

    LaneMemory(const LaneProgram& program, std::size_t groups);
    static std::size_t planeCount(const LaneProgram& program);

    Planes cells;
    Planes masks;
    Planes waiting; ///< By backward jump: the lanes that took it in this sweep.
    Planes anchorAux;
    Planes anchorWaiting;
    Planes stepCounters;
    Planes special;
    std::vector<std::uint64_t> pending; ///< A bit for each operation whose mask has lanes.
    std::vector<std::uint32_t> takenLoops;
    std::vector<std::uint32_t> anchorLoops;
    /// By operation and its register's content: whether any lane has met that. Empty unless it is asked for.
    std::vector<std::array<bool, 2>> contentsMet;
};

/// Runs a program on a batch of inputs at once, one to a lane.
class LaneRunner {
public:
    LaneRunner(const LaneProgram& program, VectorWidth width);

    /// Runs the inputs from `firstGroup` on. Returns false if any needs more than `stepLimit` steps.
    bool run(const InputSpace& inputs, std::uint64_t firstGroup, std::uint64_t stepLimit,
             const Progress& progress);
    /// Runs one input, in its lane of the first group.
    void runAlone(const InputSpace& inputs, Ordinal ordinal, std::uint64_t stepLimit,
                  const Progress& progress);

    /// Makes the runs from now on keep what positionsNeverRun() needs.
    void noteContentsMet() { memory_.contentsMet.resize(program_.operations.size()); }
    void addContentsMet(const LaneRunner& other);
    /// True only if no run was cut off by the step limit.
    std::vector<Position> positionsNeverRun() const;

    std::size_t groups() const { return groups_; }
    GroupEnds ends(std::size_t group) const;
    const Planes& cells() const { return memory_.cells; }

private:
    void load(const InputSpace& inputs, std::uint64_t firstGroup, const Progress& progress);

    const LaneProgram& program_;
    VectorWidth width_;
    std::size_t groups_;
    LaneMemory memory_;
    bool countsEachLane_ = false;
};

} // namespace backjump::analysis
