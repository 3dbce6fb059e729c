#pragma once

#include "core/base/integer.h"

#include <optional>

namespace backjump::analysis {

/// A gate's output.
using Wire = std::uint32_t;
inline constexpr Wire zeroWire = 0;
inline constexpr Wire oneWire = 1;

/// A circuit has outgrown what its builder allows.
struct CircuitTooLarge : std::exception {
    std::optional<Operator> operation; ///< Of an `expect`, if one was being laid out.
};

/// Builds a circuit, and folds constants as it goes. Every function may throw CircuitTooLarge.
class Gates {
public:
    struct BitSum {
        Wire sum;
        Wire carry;
    };

    virtual ~Gates() = default;

    virtual Wire both(Wire a, Wire b) = 0;
    virtual Wire either(Wire a, Wire b) = 0;
    virtual Wire differ(Wire a, Wire b) = 0;
    virtual Wire butNot(Wire a, Wire b) = 0;
    virtual Wire choose(Wire condition, Wire ifOne, Wire ifZero) = 0;
    /// Accounts for work, or for wires that are copied without a gate.
    virtual void spend(std::uint64_t units) = 0;

    virtual BitSum addBits(Wire a, Wire b, Wire carry) {
        const Wire half = differ(a, b);
        return {differ(half, carry), either(both(a, b), both(half, carry))};
    }
    Wire invert(Wire a) { return differ(a, oneWire); }
};

} // namespace backjump::analysis
