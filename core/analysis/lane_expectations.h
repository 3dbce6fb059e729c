#pragma once

#include "core/analysis/check.h"
#include "core/analysis/lanes/lane_circuit.h"

namespace backjump::analysis {

/// A program's `expect`s as one circuit for a batch of lanes. Those too large for it are evaluated a lane at
/// a time. The program must outlive it, and the functions that take a Progress throw Cancelled.
class LaneExpectations {
public:
    LaneExpectations(const Program& program, const Progress& progress);

    const Circuit& circuit() const { return circuit_; }
    /// Returns the `expect`s that are left out of the circuit.
    const std::vector<const Formula*>& scalarFormulas() const { return scalarFormulas_; }
    /// Takes a mask of lanes in a group, and returns the mask of those that meet every scalar formula.
    std::uint64_t meetScalarFormulas(const Planes& cells, std::size_t group, std::uint64_t lanes,
                                     const Progress& progress) const;

private:
    const Program& program_;
    Circuit circuit_;
    std::vector<const Formula*> scalarFormulas_;
};

} // namespace backjump::analysis
