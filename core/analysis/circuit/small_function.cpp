#include "core/analysis/circuit/small_function.h"

#include <algorithm>

namespace backjump::analysis {
namespace {

constexpr std::array<std::uint8_t, 3> leafTables{0xAA, 0xCC, 0xF0};

std::uint8_t tableWith(std::uint8_t table, std::uint8_t leaf, bool value) {
    const unsigned half = value ? (table & leafTables[leaf]) >> (1 << leaf) : table & ~leafTables[leaf];
    return static_cast<std::uint8_t>(half | half << (1 << leaf));
}

/// The table of a function whose leaves are replaced by functions with these tables.
std::uint8_t substituted(std::uint8_t table, const std::array<std::uint8_t, 3>& leaves, std::uint8_t count) {
    unsigned result = 0;
    for (unsigned row = 0; row < 1U << count; ++row) {
        unsigned where = (table >> row & 1) != 0 ? 0xFF : 0;
        for (std::uint8_t leaf = 0; leaf < count; ++leaf)
            where &= (row >> leaf & 1) != 0 ? leaves[leaf] : ~unsigned{leaves[leaf]};
        result |= where;
    }
    return static_cast<std::uint8_t>(result);
}

} // namespace

SmallFunction::SmallFunction(Wire wire)
    : leaves_{wire & ~1U}, count_(wire > oneWire ? 1 : 0),
      table_(static_cast<std::uint8_t>((wire > oneWire ? leafTables[0] : 0) ^
                                       (Aig::isInverted(wire) ? 0xFF : 0))) {}

SmallFunction SmallFunction::inverted() const {
    SmallFunction result = *this;
    result.table_ ^= 0xFF;
    return result;
}

std::optional<Wire> SmallFunction::wire() const {
    return count_ <= 1 ? std::optional(leaves_[0] | (table_ & 1U)) : std::nullopt;
}

std::uint8_t SmallFunction::tableOver(const SmallFunction& wider) const {
    if (count_ == 0 || count_ == wider.count_)
        return table_;
    std::array<std::uint8_t, mostLeaves> places{};
    for (std::uint8_t leaf = 0; leaf < count_; ++leaf)
        places[leaf] = leafTables[std::ranges::find(wider.leaves_, leaves_[leaf]) - wider.leaves_.begin()];
    return substituted(table_, places, count_);
}

void SmallFunction::dropIdleLeaves() {
    std::array<Wire, mostLeaves> kept{};
    std::array<std::uint8_t, mostLeaves> places{};
    std::uint8_t count = 0;
    for (std::uint8_t leaf = 0; leaf < count_; ++leaf) {
        if (tableWith(table_, leaf, false) == table_)
            continue;
        places[leaf] = leafTables[count];
        kept[count++] = leaves_[leaf];
    }
    if (count == count_)
        return;
    table_ = substituted(table_, places, count_);
    leaves_ = kept;
    count_ = count;
}

SmallFunction SmallFunction::with(std::uint8_t leaf, bool value) const {
    SmallFunction result = *this;
    result.table_ = tableWith(table_, leaf, value);
    result.dropIdleLeaves();
    return result;
}

std::optional<SmallFunction> SmallFunction::choose(const SmallFunction& condition, const SmallFunction& ifOne,
                                                   const SmallFunction& ifZero) {
    if (condition.count_ == 0 || ifOne == ifZero)
        return condition.table_ != 0 ? ifOne : ifZero;
    SmallFunction result = condition;
    for (const SmallFunction* operand : {&ifOne, &ifZero}) {
        for (const Wire leaf : std::span(operand->leaves_).first(operand->count_)) {
            if (std::ranges::find(result.leaves_, leaf) != result.leaves_.end())
                continue;
            if (result.count_ == mostLeaves)
                return std::nullopt;
            std::uint8_t place = result.count_++;
            for (; place > 0 && result.leaves_[place - 1] > leaf; --place)
                result.leaves_[place] = result.leaves_[place - 1];
            result.leaves_[place] = leaf;
        }
    }
    const std::uint8_t where = condition.tableOver(result);
    result.table_ =
        static_cast<std::uint8_t>((where & ifOne.tableOver(result)) | (~where & ifZero.tableOver(result)));
    result.dropIdleLeaves();
    return result;
}

SmallFunction SmallFunction::choose(Aig& aig, const SmallFunction& condition, const SmallFunction& ifOne,
                                    const SmallFunction& ifZero) {
    if (const std::optional<SmallFunction> result = choose(condition, ifOne, ifZero))
        return *result;
    // In a fixed order, so that every compiler numbers the gates alike.
    const std::array built{condition.build(aig), ifOne.build(aig), ifZero.build(aig)};
    return *choose(built[0], built[1], built[2]);
}

Wire SmallFunction::build(Aig& aig) const {
    if (const std::optional<Wire> plain = wire())
        return *plain;
    // Splits on the leaf that leaves the least to do, which for a choice is its condition. Among three
    // equals it takes the latest, an adder's carry. Of two it takes the earlier, which the other may rest on.
    std::uint8_t best = 0;
    std::array halves{with(0, false), with(0, true)};
    for (std::uint8_t leaf = 1; count_ == mostLeaves && leaf < count_; ++leaf) {
        const std::array other{with(leaf, false), with(leaf, true)};
        if (other[0].count_ + other[1].count_ <= halves[0].count_ + halves[1].count_) {
            best = leaf;
            halves = other;
        }
    }
    const Wire ifZero = halves[0].build(aig);
    return aig.choose(leaves_[best], halves[1].build(aig), ifZero);
}

} // namespace backjump::analysis
