#pragma once

#include "core/machine/block_table.h"
#include "core/machine/cell_bits.h"

/// What the runner's single steps and its glides have in common.
namespace backjump {

using SlotCells = std::array<Cell, BlockTable::mostSlots>;

inline std::uint32_t contentsOf(const std::uint8_t* values, const SlotCells& cells) {
    return values[cells[0]] + 2U * values[cells[1]] + 4U * (values[cells[2]] + 2U * values[cells[3]]);
}

inline std::uint32_t indexOf(const BlockTable::Block& block, const std::uint8_t* values) {
    const std::uint8_t* const cells = values + block.indexCell;
    // A wide load has to wait for narrow stores that it overlaps, and the low bits have usually just changed.
    std::uint64_t index = contentsOf(cells, {0, 1, 2, 3}) | packEight(cells + 4) << 4;
    if (block.indexWidth > 12)
        index |= packEight(cells + 12) << 12;
    return static_cast<std::uint32_t>(index) & ((1U << block.indexWidth) - 1);
}

inline SlotCells cellsAt(const BlockTable::Block& block, std::uint32_t index) {
    return {block.cells[0] + index * block.indexed[0], block.cells[1] + index * block.indexed[1],
            block.cells[2] + index * block.indexed[2], block.cells[3] + index * block.indexed[3]};
}

/// Whether an indexed slot is another slot, or a bit of the index. The block's paths then do not hold.
bool slotsCoincide(const BlockTable::Block& block, std::uint32_t index);

} // namespace backjump
