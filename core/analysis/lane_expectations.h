#pragma once

#include "core/analysis/check.h"
#include "core/analysis/lanes/lane_circuit.h"

namespace backjump::analysis {

/// A program's `expect`s for a batch of lanes: as one circuit, but for those too large for it.
class LaneExpectations {
public:
    LaneExpectations(const Program& program, const Progress& progress);

    const Circuit& circuit() const { return circuit_; }
    /// Those that are left out of the circuit.
    const std::vector<const Formula*>& scalarFormulas() const { return scalarFormulas_; }
    /// Which of these lanes of a group meet the scalar formulas.
    std::uint64_t meetScalarFormulas(const Planes& cells, std::size_t group, std::uint64_t lanes,
                                     const Progress& progress) const;

private:
    const Program& program_;
    Circuit circuit_;
    std::vector<const Formula*> scalarFormulas_;
};

} // namespace backjump::analysis
