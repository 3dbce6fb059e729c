#include "core/machine/row_crossing.h"

#include "core/machine/cell_bits.h"

namespace backjump {
namespace {

using Lanes = std::uint64_t;

constexpr Lanes everyLaneIf(bool condition) {
    return condition ? UINT64_MAX : 0;
}

Lanes mirrored(Lanes lanes, std::uint32_t count) {
    lanes = __builtin_bswap64(lanes);
    lanes = (lanes >> 4 & 0x0F0F0F0F0F0F0F0F) | (lanes & 0x0F0F0F0F0F0F0F0F) << 4;
    lanes = (lanes >> 2 & 0x3333333333333333) | (lanes & 0x3333333333333333) << 2;
    lanes = (lanes >> 1 & 0x5555555555555555) | (lanes & 0x5555555555555555) << 1;
    return lanes >> (64 - count);
}

/// std::popcount is a library call where the instruction cannot be assumed.
std::uint32_t laneCount(Lanes lanes) {
    lanes -= lanes >> 1 & 0x5555555555555555;
    lanes = (lanes & 0x3333333333333333) + (lanes >> 2 & 0x3333333333333333);
    return static_cast<std::uint32_t>(((lanes + (lanes >> 4)) & 0x0F0F0F0F0F0F0F0F) * 0x0101010101010101 >>
                                      56);
}

Lanes loadLanes(const std::uint8_t* first, std::int32_t stride, std::uint32_t count) {
    if (stride == 0)
        return everyLaneIf(*first != 0) & lowBits(count);
    return stride > 0 ? packCells(first, count) : mirrored(packCells(first - (count - 1), count), count);
}

void storeLanes(Lanes lanes, std::uint8_t* first, std::int32_t stride, std::uint32_t count) {
    if (stride == 0)
        *first = (lanes >> (count - 1)) & 1U;
    else if (stride > 0)
        unpackCells(lanes, first, count);
    else
        unpackCells(mirrored(lanes, count), first - (count - 1), count);
}

/// What each lane finds in the carry, given what it leaves there after finding 0 and after finding 1.
Lanes carriesInto(Lanes after0, Lanes after1, bool first) {
    // Each lane is x ↦ left xor (x and passes). Those compose, so six doublings join all 64.
    Lanes passes = after0 ^ after1;
    Lanes left = after0 ^ (passes & (first ? 1 : 0));
    for (int span = 1; span < 64; span *= 2) {
        left ^= passes & left << span;
        passes &= passes << span;
    }
    return left << 1 | (first ? 1 : 0);
}

template <std::uint32_t Slots>
class RowLanes {
public:
    RowLanes(const BlockTable& table, BlockId id, std::uint32_t count, MachineState& state)
        : block_(table.blocks()[id]), row_(table.rows()[block_.row]),
          paths_(&table.paths()[block_.firstPath]), values_(state.values.data()),
          written_(state.written.data()), count_(count) {
        std::array<Lanes, Slots> zeros{};
#pragma GCC unroll 16
        for (std::uint32_t slot = 0; slot < Slots; ++slot) {
            found_[slot] = slot == row_.carrySlot
                               ? UINT64_MAX
                               : loadLanes(values_ + block_.cells[slot], row_.strides[slot], count);
            zeros[slot] = slot == row_.carrySlot ? UINT64_MAX : ~found_[slot];
        }
        taking_[0] = lowBits(count);
#pragma GCC unroll 16
        for (std::uint32_t slot = 0; slot < Slots; ++slot) {
            const std::uint32_t bit =
                1U << slot; // UBSan's check of a shift in the condition would void the pragma.
#pragma GCC unroll 16
            for (std::uint32_t path = 0; path < bit; ++path) {
                taking_[path | bit] = taking_[path] & found_[slot];
                taking_[path] &= zeros[slot];
            }
        }
        if (row_.carrySlot < Slots)
            followCarry(row_.carrySlot);
    }

    RowCrossing cross(Cell firstWatched, std::uint32_t firstLane, std::uint64_t* counters) {
        const bool fresh = !allWritten();
        if (fresh)
            stopBeforeUnwrittenRead(firstWatched);
        if (count_ == 0)
            return {};
#pragma GCC unroll 16
        for (std::uint32_t slot = 0; slot < Slots; ++slot) {
            if (((row_.writtenSlots >> slot) & 1U) == 0)
                continue;
            storeLanes(lanesWhere([&](const auto& path) { return path.values[slot] != 0; }),
                       values_ + block_.cells[slot], row_.strides[slot], count_);
            if (fresh)
                markWritten(slot);
        }
        addToCounts(firstLane, counters + block_.firstCounter);

        RowCrossing crossing{.blocks = count_, .lastPath = &pathOf(count_ - 1)};
#pragma GCC unroll 16
        for (std::uint32_t path = 0; path < pathCount; ++path)
            crossing.steps += laneCount(taking_[path]) * paths_[path].steps;
        if (const Lanes writing = lanesWhere([](const auto& path) { return path.writtenSlots != 0; });
            writing != 0) {
            const int lane = 63 - std::countl_zero(writing);
            const std::uint32_t slot = pathOf(lane).lastWrittenSlot;
            crossing.lastWritten = block_.cells[slot] + row_.strides[slot] * lane;
        }
        return crossing;
    }

private:
    static constexpr std::uint32_t pathCount = 1U << Slots;

    template <class Holds>
    Lanes lanesWhere(Holds holds) const {
        Lanes lanes = 0;
#pragma GCC unroll 16
        for (std::uint32_t path = 0; path < pathCount; ++path)
            lanes |= taking_[path] & everyLaneIf(holds(paths_[path]));
        return lanes;
    }

    const BlockTable::Path& pathOf(std::uint32_t lane) const {
        std::uint64_t contents = 0;
#pragma GCC unroll 16
        for (std::uint32_t slot = 0; slot < Slots; ++slot)
            contents |= ((found_[slot] >> lane) & 1U) << slot;
        return paths_[contents];
    }

    /// Until now each lane takes two paths, one for either content of the carry.
    void followCarry(std::uint32_t slot) {
        std::array<Lanes, 2> after{};
#pragma GCC unroll 16
        for (std::uint32_t path = 0; path < pathCount; ++path)
            after[(path >> slot) & 1U] |= taking_[path] & everyLaneIf(paths_[path].values[slot] != 0);
        found_[slot] = carriesInto(after[0], after[1], values_[block_.cells[slot]] != 0);
#pragma GCC unroll 16
        for (std::uint32_t path = 0; path < pathCount; ++path)
            taking_[path] &= found_[slot] ^ everyLaneIf(((path >> slot) & 1U) == 0);
    }

    /// A quick answer for 64 lanes, and otherwise no.
    bool allWritten() const {
        constexpr std::uint64_t eightOnes = 0x0101010101010101;
        std::uint64_t all = count_ == BlockTable::Row::lanes ? eightOnes : 0;
        for (std::uint32_t slot = 0; slot < Slots && all != 0; ++slot) {
            const std::uint8_t* first = written_ + block_.cells[slot] - (row_.strides[slot] < 0 ? 63 : 0);
            if (row_.strides[slot] == 0) {
                all &= *first * eightOnes;
                continue;
            }
#pragma GCC unroll 8
            for (int i = 0; i < 64; i += 8)
                all &= eightCells(first + i);
        }
        return all == eightOnes;
    }

    void stopBeforeUnwrittenRead(Cell firstWatched) {
        Lanes reading = 0;
#pragma GCC unroll 16
        for (std::uint32_t slot = 0; slot < Slots; ++slot) {
            if (block_.cells[slot] >= firstWatched)
                reading |=
                    lanesWhere([&](const auto& path) { return ((path.readSlots >> slot) & 1U) != 0; }) &
                    ~loadLanes(written_ + block_.cells[slot], row_.strides[slot], count_);
        }
        count_ = std::min<std::uint32_t>(count_, std::countr_zero(reading));
        for (Lanes& lanes : taking_)
            lanes &= lowBits(count_);
    }

    void markWritten(std::uint32_t slot) {
        std::uint8_t* const first = written_ + block_.cells[slot];
        const Lanes writing =
            lanesWhere([&](const auto& path) { return ((path.writtenSlots >> slot) & 1U) != 0; });
        const Lanes marked = loadLanes(first, row_.strides[slot], count_);
        if ((writing & ~marked) != 0)
            storeLanes(row_.strides[slot] == 0 ? UINT64_MAX : marked | writing, first, row_.strides[slot],
                       count_);
    }

    void addToCounts(std::uint32_t firstLane, std::uint64_t* counts) const {
        std::array<Lanes, pathCount> carries{};
#pragma GCC unroll 16
        for (std::uint32_t path = 0; path < pathCount; ++path)
            carries[path] = taking_[path] << firstLane;
        for (Lanes any = 1; any != 0; counts += pathCount) {
            any = 0;
#pragma GCC unroll 16
            for (std::uint32_t path = 0; path < pathCount; ++path) {
                const Lanes before = counts[path];
                counts[path] = before ^ carries[path];
                carries[path] &= before;
                any |= carries[path];
            }
        }
    }

    const BlockTable::Block block_;
    const BlockTable::Row row_;
    const BlockTable::Path* paths_;
    std::uint8_t* values_;
    std::uint8_t* written_;
    std::uint32_t count_;
    std::array<Lanes, Slots> found_{};      ///< The contents with which each lane begins.
    std::array<Lanes, pathCount> taking_{}; ///< The lanes that take each path.
};

std::uint32_t laneOf(const BlockTable& table, BlockId id) {
    return (id - table.rows()[table.blocks()[id].row].first) % BlockTable::Row::lanes;
}

} // namespace

RowCrossing crossRow(const BlockTable& table, BlockId id, std::uint32_t count, bool stopsAtUnwritten,
                     MachineState& state, std::uint64_t* counters) {
    const Cell firstWatched = stopsAtUnwritten ? table.program().cell({Bank::Aux, 1}) : noCell;
    const std::uint32_t lane = laneOf(table, id);
    switch (table.blocks()[id].slotCount) {
    case 1: return RowLanes<1>(table, id, count, state).cross(firstWatched, lane, counters);
    case 2: return RowLanes<2>(table, id, count, state).cross(firstWatched, lane, counters);
    case 3: return RowLanes<3>(table, id, count, state).cross(firstWatched, lane, counters);
    default: return RowLanes<4>(table, id, count, state).cross(firstWatched, lane, counters);
    }
}

std::uint64_t timesTaken(const BlockTable& table, BlockId id, std::uint32_t contents,
                         const std::uint64_t* counters) {
    const BlockTable::Block& block = table.blocks()[id];
    const std::uint64_t* const first = counters + block.firstCounter + contents;
    if (block.row == BlockTable::noRow)
        return *first;
    const std::uint32_t lane = laneOf(table, id);
    std::uint64_t count = 0;
    for (std::uint32_t bit = 0; bit < BlockTable::Row::countBits; ++bit)
        count |= ((first[bit << block.slotCount] >> lane) & 1U) << bit;
    return count;
}

void countTaken(const BlockTable& table, BlockId id, std::uint32_t contents, std::uint64_t* counters) {
    const BlockTable::Block& block = table.blocks()[id];
    std::uint64_t* count = counters + block.firstCounter + contents;
    if (block.row == BlockTable::noRow) {
        ++*count;
        return;
    }
    const Lanes lane = Lanes{1} << laneOf(table, id);
    while (((*count ^= lane) & lane) == 0)
        count += std::size_t{1} << block.slotCount;
}

} // namespace backjump
