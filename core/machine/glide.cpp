#include "core/machine/glide.h"

#include "core/machine/row_crossing.h"
#include "core/machine/runner.h"

#include <utility>

namespace backjump {
namespace {

constexpr std::uint64_t noWrite = UINT64_MAX;

/// A loop that is unrolled whatever the compiler's settings.
template <std::size_t Count, class Body>
[[gnu::always_inline]] inline void repeat(Body body) {
    [&]<std::size_t... Each>(std::index_sequence<Each...>) {
        (body(Each), ...);
    }(std::make_index_sequence<Count>());
}

/// How many of the blocks after the first are before a trap, and the first.
std::uint32_t blocksBeforeTrap(const std::uint8_t* trapped, std::uint32_t count) {
    std::uint32_t clear = 1;
    if (count == BlockTable::Row::lanes) {
        std::uint64_t any = 0;
        for (std::uint32_t i = 0; i < count; i += 8)
            any |= eightCells(trapped + i);
        clear = any == 0 ? count : 1;
    }
    while (clear < count && trapped[clear] == 0)
        ++clear;
    return clear;
}

/// For an indexed block at an index from `safeBelow` on: whether it is for the stepper, because slots
/// coincide, or it marks a register as written, or reads one that the run should warn of.
/// It raises `safeBelow` past the indices at which none of that can happen any more.
[[gnu::noinline]] bool needsStepper(const Runner& runner, const BlockTable::Block& block, std::uint32_t index,
                                    std::uint64_t& safeBelow) {
    const MachineState& state = runner.state();
    const std::uint32_t indexedSlots = contentsOf(block.indexed.data(), {0, 1, 2, 3});
    const auto unwrittenAt = [&](std::uint64_t at) {
        return indexedSlots &
               ~contentsOf(state.written.data(), cellsAt(block, static_cast<std::uint32_t>(at)));
    };
    while (safeBelow <= index && safeBelow < block.firstDoubtfulIndex && unwrittenAt(safeBelow) == 0)
        ++safeBelow;
    if (index >= block.firstDoubtfulIndex && slotsCoincide(block, index))
        return true;
    const BlockTable::Path& path =
        runner.table().paths()[block.firstPath + contentsOf(state.values.data(), cellsAt(block, index))];
    const std::uint32_t unwritten = unwrittenAt(index);
    for (std::uint32_t slot = 0; slot < block.slotCount && !runner.unwrittenRead(); ++slot) {
        if ((((path.readSlots & unwritten) >> slot) & 1U) != 0 &&
            block.cells[slot] >= runner.program().cell({Bank::Aux, 1}))
            return true;
    }
    return (path.writtenSlots & unwritten) != 0;
}

} // namespace

bool slotsCoincide(const BlockTable::Block& block, std::uint32_t index) {
    const SlotCells cells = cellsAt(block, index);
    for (std::uint32_t slot = 0; slot < block.slotCount; ++slot) {
        if (block.indexed[slot] != 0 &&
            (std::ranges::count(cells, cells[slot]) > 1 || cells[slot] - block.indexCell < block.indexWidth))
            return true;
    }
    return false;
}

/// A glide's working values. They are kept apart from the runner's members, all of which the compiler
/// would have to reload after each store through a byte pointer.
struct Runner::Glide {
    const BlockTable::Block* blocks;
    const BlockTable::Path* paths;
    const std::uint8_t* trapped;
    std::uint8_t* values;
    std::uint64_t* counters;
    std::uint64_t stepsLeft;
    std::size_t id;
    /// The last write's block, index and slot, which are cheaper to note than its cell. A path that writes
    /// nothing is noted after it, which spares a branch on the data.
    std::uint64_t* lastWrite;
    const BlockTable::Path* lastPath = nullptr;

    // Each of these returns false if the block is for the stepper.

    template <std::uint32_t Slots, bool Indexed, bool Writes>
    [[gnu::always_inline]] bool cross(const Runner& runner, const BlockTable::Block& block) {
        std::uint64_t* const own = counters + block.firstCounter;
        std::uint32_t index = 0;
        if constexpr (Indexed) {
            index = indexOf(block, values);
            if (index >= own[1U << Slots] && needsStepper(runner, block, index, own[1U << Slots]))
                [[unlikely]]
                return false;
        }
        std::array<std::uint8_t*, Slots> cells{};
        std::size_t contents = 0;
        repeat<Slots>([&](std::size_t slot) {
            cells[slot] = values + (block.cells[slot] + (Slots == 1 ? index : index * block.indexed[slot]));
            contents += std::size_t{*cells[slot]} << slot;
        });
        const BlockTable::Path& path = (paths + block.firstPath)[contents];
        if (own[contents] == 0 || path.steps > stepsLeft) [[unlikely]]
            return false;
        ++own[contents];
        stepsLeft -= path.steps;
        lastPath = &path;
        if constexpr (Writes) {
            lastWrite[path.lastWrittenSlot / BlockTable::mostSlots] =
                std::uint64_t{id} << 32 | index << 2 | path.lastWrittenSlot;
            repeat<Slots>([&](std::size_t each) { *cells[each] = path.values[each]; });
        }
        // Here a branch lets the processor guess the next block, and start on it before this look-up is done.
        if (path.blocksOn == 1)
            ++id;
        else if (path.usual) [[likely]]
            id += block.usualBlocksOn;
        else
            id += path.blocksOn;
        return true;
    }

    [[gnu::always_inline]] bool crossOne(Runner& runner, const BlockTable::Block& block) {
        constexpr auto kind = BlockTable::kindOf;
        switch (block.kind) {
        case kind(0, false, false): return cross<0, false, false>(runner, block);
        case kind(1, false, false): return cross<1, false, false>(runner, block);
        case kind(1, false, true): return cross<1, false, true>(runner, block);
        case kind(1, true, false): return cross<1, true, false>(runner, block);
        case kind(1, true, true): return cross<1, true, true>(runner, block);
        case kind(2, false, false): return cross<2, false, false>(runner, block);
        case kind(2, false, true): return cross<2, false, true>(runner, block);
        case kind(2, true, false): return cross<2, true, false>(runner, block);
        case kind(2, true, true): return cross<2, true, true>(runner, block);
        case kind(3, false, false): return cross<3, false, false>(runner, block);
        case kind(3, false, true): return cross<3, false, true>(runner, block);
        case kind(3, true, false): return cross<3, true, false>(runner, block);
        case kind(3, true, true): return cross<3, true, true>(runner, block);
        case kind(4, false, false): return cross<4, false, false>(runner, block);
        case kind(4, false, true): return cross<4, false, true>(runner, block);
        case kind(4, true, false): return cross<4, true, false>(runner, block);
        case kind(4, true, true): return cross<4, true, true>(runner, block);
        default: return crossInRow(runner, runner.table().rows()[block.row]);
        }
    }

    Cell lastWritten(Cell otherwise) const {
        if (*lastWrite == noWrite)
            return otherwise;
        return cellsAt(blocks[*lastWrite >> 32],
                       static_cast<std::uint32_t>(*lastWrite) >> 2)[*lastWrite & 3U];
    }

    [[gnu::always_inline]] bool crossInRow(Runner& runner, const BlockTable::Row& row) {
        const auto done = static_cast<std::uint32_t>(id - row.first);
        std::uint32_t count =
            std::min(row.count - done, BlockTable::Row::lanes - done % BlockTable::Row::lanes);
        if (stepsLeft < std::uint64_t{count} * row.period)
            count = static_cast<std::uint32_t>(stepsLeft / row.period);
        if (count == 0)
            return false;
        const RowCrossing crossing =
            crossRow(runner.table(), static_cast<BlockId>(id), blocksBeforeTrap(trapped + id, count),
                     !runner.unwrittenRead(), runner.now_.state, counters);
        if (crossing.blocks == 0)
            return false;
        id += crossing.blocks;
        stepsLeft -= crossing.steps;
        runner.now_.stepsInRows += crossing.steps;
        if (crossing.lastWritten != noCell) {
            runner.now_.state.lastWritten = crossing.lastWritten;
            *lastWrite = noWrite;
        }
        lastPath = crossing.lastPath;
        return true;
    }
};

[[gnu::flatten]] void Runner::glide(std::uint64_t limit, const Traps& traps, std::optional<TrapGuard> guard) {
    MachineState& state = now_.state;
    if (blockAhead() == noBlock || !state.running() || limit <= state.steps)
        return;
    std::array writes{noWrite, noWrite};
    Glide run{table_->blocks().data(), table_->paths().data(), traps.data(), state.values.data(),
              counters_.data(),        limit - state.steps,    now_.block,   writes.data()};
    const BlockTable::Extent* const extents = table_->extents().data();
    const TrapGuard armed = guard.value_or(TrapGuard{program().cellCount(), 0});

    do {
        const std::size_t from = run.id;
        if (!run.crossOne(*this, run.blocks[from]))
            break;
        if (run.lastPath->loopEvent == BlockTable::LoopEvent::None) [[likely]]
            continue;
        const LoopId loop = extents[from].loop;
        const std::uint64_t steps = limit - run.stepsLeft;
        if (run.lastPath->loopEvent == BlockTable::LoopEvent::NextPass) {
            ++now_.loops[loop].pass;
            now_.loops[loop].passStart = steps;
        } else {
            notePasses(extents[from].own.first + run.lastPath->lastOffset, extents[run.id].own.first, steps);
        }
        if (run.id > from || --memoDelays_[loop].passesToGo != 0)
            continue;
        if (const std::uint64_t more = takeRememberedPasses(loop, steps, limit, traps, armed); more != 0) {
            run.stepsLeft -= more;
            writes[0] = noWrite;
        }
    } while (run.trapped[run.id] == 0 || run.values[armed.cell] != armed.value);

    if (!run.lastPath)
        return;
    now_.block = static_cast<BlockId>(run.id);
    state.steps = limit - run.stepsLeft;
    state.position = extents[run.id].own.first;
    state.previous = extents[run.id - run.lastPath->blocksOn].own.first + run.lastPath->lastOffset;
    state.lastWritten = run.lastWritten(state.lastWritten);
}

} // namespace backjump
