#pragma once

#include "core/analysis/circuit/aig.h"

namespace backjump::analysis {

/// A way to lay out long multiplication. A proof needs partial sums that the program has too, so the
/// layout decides whether there is one within reach.
struct ProductShape {
    bool swapsOperands = false;  ///< The rows follow the bits of the first operand.
    bool startsAtTheTop = false; ///< The row of the highest bit comes first.
    bool skipsRows = false;      ///< A 0 keeps the sum as it was, and does not add a row of 0s.
};

/// Of two numbers without a sign, lowest bit first.
std::vector<Wire> product(Gates& gates, std::span<const Wire> a, std::span<const Wire> b, ProductShape shape);

/// Finds the shape that has the most signals in common with the gates that an Aig had at the start.
class ShapeMatcher {
public:
    explicit ShapeMatcher(const Aig& aig) : aig_(aig), known_(aig.size()), memory_(aig.effort()) {}

    ProductShape bestFor(std::span<const Wire> a, std::span<const Wire> b);

private:
    class Trial;

    /// Its bit in `seen_`, the same for a signal and its inverse.
    std::size_t placeOf(std::uint64_t value) const;

    const Aig& aig_;
    Aig::Node known_;
    Effort::Lease memory_;
    std::vector<std::uint64_t> values_;
    std::vector<bool> seen_;
};

} // namespace backjump::analysis
