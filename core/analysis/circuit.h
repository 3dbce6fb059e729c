#pragma once

#include "core/analysis/check.h"
#include "core/analysis/planes.h"

namespace backjump::analysis {

/// A gate's output. In a finished circuit, the plane that holds it.
using Wire = std::uint32_t;
inline constexpr Wire zeroWire = 0;
inline constexpr Wire oneWire = 1;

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

/// Past this size, taking the lanes one at a time is no slower.
struct CircuitTooLarge : std::exception {};

/// Folds constants as it goes. Every function throws CircuitTooLarge.
class CircuitBuilder {
public:
    Wire load(Cell cell);
    Wire both(Wire a, Wire b);
    Wire either(Wire a, Wire b);
    Wire differ(Wire a, Wire b);
    Wire butNot(Wire a, Wire b);
    Wire invert(Wire a) { return differ(a, oneWire); }
    Wire choose(Wire condition, Wire ifOne, Wire ifZero);
    /// Accounts for work, or for wires that are copied without a gate.
    void spend(std::uint64_t units);

    /// Drops the gates that the result does not need, and lets wires share planes.
    Circuit finish(Wire result) const;

private:
    Wire add(Gate::Kind kind, Wire left, Wire right);

    std::vector<Gate> gates_{2}; ///< By wire, from the two constants on.
    std::uint64_t spent_ = 0;
};

} // namespace backjump::analysis
