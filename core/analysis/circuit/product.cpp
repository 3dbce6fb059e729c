#include "core/analysis/circuit/product.h"

#include "core/analysis/common/scramble.h"

#include <bit>

namespace backjump::analysis {

std::vector<Wire> product(Gates& gates, std::span<const Wire> a, std::span<const Wire> b,
                          ProductShape shape) {
    if (shape.swapsOperands)
        std::swap(a, b);
    gates.spend(a.size() + b.size());
    // No partial sum is larger than the product, so a carry out of these bits is 0.
    std::vector<Wire> sum(a.size() + b.size(), zeroWire);
    for (std::size_t turn = 0; turn < b.size(); ++turn) {
        const std::size_t row = shape.startsAtTheTop ? b.size() - 1 - turn : turn;
        Wire carry = zeroWire;
        for (std::size_t bit = 0;
             b[row] != zeroWire && row + bit < sum.size() && (bit < a.size() || carry != zeroWire); ++bit) {
            const Wire addend = bit >= a.size()   ? zeroWire
                                : shape.skipsRows ? a[bit]
                                                  : gates.both(a[bit], b[row]);
            Wire& place = sum[row + bit];
            const Gates::BitSum column = gates.addBits(addend, place, carry);
            place = shape.skipsRows ? gates.choose(b[row], column.sum, place) : column.sum;
            carry = column.carry;
        }
    }
    return sum;
}

/// Gates that only simulate, and count the signals which the Aig has too.
class ShapeMatcher::Trial final : public Gates {
public:
    explicit Trial(const ShapeMatcher& matcher) : matcher_(matcher), memory_(matcher.aig_.effort()) {}

    std::vector<Wire> copy(std::span<const Wire> number) {
        std::vector<Wire> result;
        for (const Wire bit : number)
            result.push_back(add(valueOf(matcher_.values_, bit)));
        return result;
    }
    std::size_t matches() const { return matches_; }

    Wire both(Wire a, Wire b) override { return add(values_[a] & values_[b]); }
    Wire either(Wire a, Wire b) override { return add(values_[a] | values_[b]); }
    Wire differ(Wire a, Wire b) override { return add(values_[a] ^ values_[b]); }
    Wire butNot(Wire a, Wire b) override { return add(values_[a] & ~values_[b]); }
    Wire choose(Wire condition, Wire ifOne, Wire ifZero) override {
        return add((values_[condition] & values_[ifOne]) | (~values_[condition] & values_[ifZero]));
    }
    BitSum addBits(Wire a, Wire b, Wire carry) override {
        const std::uint64_t half = values_[a] ^ values_[b];
        return {add(half ^ values_[carry]), add((half & values_[carry]) | (values_[a] & values_[b]))};
    }
    void spend(std::uint64_t units) override { matcher_.aig_.effort().spend(units); }

private:
    Wire add(std::uint64_t value) {
        spend(1);
        if (value == 0)
            return zeroWire;
        // A signal that is hardly ever 1, or hardly ever 0, matches by chance.
        if (const int ones = std::popcount(value);
            ones > 8 && ones < 56 && matcher_.seen_[matcher_.placeOf(value)])
            ++matches_;
        if (values_.size() == values_.capacity())
            memory_.resize(2 * values_.size() * sizeof value);
        values_.push_back(value);
        return static_cast<Wire>(values_.size() - 1);
    }

    const ShapeMatcher& matcher_;
    Effort::Lease memory_;
    std::vector<std::uint64_t> values_{0, UINT64_MAX};
    std::size_t matches_ = 0;
};

std::size_t ShapeMatcher::placeOf(std::uint64_t value) const {
    return scramble(0, (value & 1) != 0 ? ~value : value) & (seen_.size() - 1);
}

ProductShape ShapeMatcher::bestFor(std::span<const Wire> a, std::span<const Wire> b) {
    const std::size_t places = std::bit_ceil(std::size_t{known_} * 32);
    memory_.resize(aig_.size() * sizeof(std::uint64_t) + places / 8);
    for (Aig::Node node = static_cast<Aig::Node>(values_.size()); node < aig_.firstGate(); ++node)
        values_.push_back(node == 0 ? 0 : scramble(1, node));
    aig_.simulate(values_);
    if (seen_.empty()) {
        seen_.resize(places);
        for (Aig::Node node = aig_.firstGate(); node < known_; ++node) {
            aig_.effort().spend();
            seen_[placeOf(values_[node])] = true;
        }
    }
    ProductShape best;
    std::size_t mostMatches = 0;
    for (unsigned number = 0; number < 8; ++number) {
        const ProductShape shape{(number & 1) != 0, (number & 2) != 0, (number & 4) == 0};
        Trial trial(*this);
        const std::vector<Wire> first = trial.copy(a);
        product(trial, first, trial.copy(b), shape);
        if (trial.matches() > mostMatches) {
            mostMatches = trial.matches();
            best = shape;
        }
    }
    return best;
}

} // namespace backjump::analysis
