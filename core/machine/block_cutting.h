#pragma once

#include "core/machine/block_table.h"

/// Where BlockTable cuts a program.
namespace backjump {

/// What a slot stands for: a register, with or without the block's index added.
struct Slot {
    Register base;
    bool indexed = false;

    static Slot of(const Instruction& instruction) { return {instruction.base(), instruction.isIndexed()}; }
    bool operator==(const Slot&) const = default;
};

/// The end of the stretch from `start` that is one block, or several if jumps land inside it. `limit` is
/// the last position before the next loop's head.
Position regionEnd(const Program& code, Position start, Position limit);

/// The lowest index at which an indexed slot of the stretch is one of its plain slots, or is written while
/// it is a bit of the index that is used again. UINT32_MAX if there is none.
std::uint32_t firstDoubtfulIndex(const Program& code, PositionRange stretch);

/// The row that begins at `start` and ends before `limit`, if there is one, with its `first` yet to be set.
/// `entered` marks the positions that earlier jumps land on.
std::optional<BlockTable::Row> rowAt(const Program& code, Position start, Position limit,
                                     const std::vector<bool>& entered);

} // namespace backjump
