#pragma once

#include "core/analysis/check_options.h"
#include "core/analysis/circuit/gates.h"
#include "core/analysis/lanes/planes.h"
#include "core/sequence/program.h"

namespace backjump::analysis {

/// In a finished circuit, a wire is the plane that holds it.
struct Gate {
    enum class Kind : std::uint8_t { Constant, Load, And, Or, Xor, AndNot };

    Kind kind = Kind::Constant;
    Wire left = zeroWire; ///< For Load, a cell.
    Wire right = zeroWire;
    Wire output = zeroWire;
};

/// A Boolean function of the registers, computed for a whole batch of lanes at once.
struct Circuit {
    std::vector<Gate> gates;
    std::uint32_t planeCount = 2;
    Wire result = oneWire;

    /// `scratch` has planeCount planes and starts as zeros. Returns the plane of the result.
    const std::uint64_t* evaluate(VectorWidth width, const Planes& cells, Planes& scratch) const;
};

/// It is too large at the size past which taking the lanes one at a time is no slower.
class CircuitBuilder final : public Gates {
public:
    Wire load(Cell cell);
    Wire both(Wire a, Wire b) override;
    Wire either(Wire a, Wire b) override;
    Wire differ(Wire a, Wire b) override;
    Wire butNot(Wire a, Wire b) override;
    Wire choose(Wire condition, Wire ifOne, Wire ifZero) override;
    void spend(std::uint64_t units) override;

    /// Drops the gates that the result does not need, and lets wires share planes.
    Circuit finish(Wire result) const;

private:
    Wire add(Gate::Kind kind, Wire left, Wire right);

    std::vector<Gate> gates_{2}; ///< By wire, from the two constants on.
    std::uint64_t spent_ = 0;
};

} // namespace backjump::analysis
