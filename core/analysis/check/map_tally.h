#pragma once

#include "core/analysis/check.h"
#include "core/analysis/lanes/input_space.h"

namespace backjump::analysis {

/// The lanes of one group that did not pass.
using FaultLanes = ByFault<std::uint64_t>;

/// Collects one worker's share of a FailureMap.
class MapTally {
public:
    static bool appliesTo(const Program& program);

    MapTally(const Program& program, const InputSpace& inputs);

    void record(std::uint64_t group, const FaultLanes& faults);
    void merge(const MapTally& other);
    FailureMap finish(const Progress& progress) const;

private:
    /// The least is the one to show: failures come before undecided inputs.
    struct Example {
        bool undecided = true;
        Ordinal ordinal = UINT64_MAX;
        Fault fault = Fault::Undecided;

        auto operator<=>(const Example&) const = default;
    };

    struct Tile {
        std::uint64_t inputs = 0;
        FaultCounts counts;
        Example example;
    };

    const Program& program_;
    const InputSpace& inputs_;
    std::array<FailureMap::Axis, 2> axes_;
    std::vector<std::uint32_t> tileBits_; ///< The input bits that make a tile's index, lowest first.
    std::vector<Tile> tiles_;
};

} // namespace backjump::analysis
