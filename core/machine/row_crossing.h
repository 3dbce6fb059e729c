#pragma once

#include "core/machine/block_table.h"

/// Up to 64 blocks of a row at once, with one bit of a machine word, a lane, for each.
namespace backjump {

struct RowCrossing {
    std::uint32_t blocks = 0; ///< May be fewer than asked for, or none.
    std::uint32_t steps = 0;
    Cell lastWritten = noCell;
    const BlockTable::Path* lastPath = nullptr;
};

/// Crosses `count` blocks from `id` on, which must be counted together. If `stopsAtUnwritten`, it stops
/// before one that may read an auxiliary register which nothing has written. Of the state it changes only the
/// cells.
RowCrossing crossRow(const BlockTable& table, BlockId id, std::uint32_t count, bool stopsAtUnwritten,
                     MachineState& state, std::uint64_t* counters);

/// How often a path of a block, in a row or not, was taken.
std::uint64_t timesTaken(const BlockTable& table, BlockId id, std::uint32_t contents,
                         const std::uint64_t* counters);
void countTaken(const BlockTable& table, BlockId id, std::uint32_t contents, std::uint64_t* counters);

} // namespace backjump
