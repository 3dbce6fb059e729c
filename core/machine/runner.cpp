#include "core/machine/runner.h"

#include <utility>

namespace backjump {
namespace {

constexpr std::size_t prefetchDistance = 192;

/// The number held in `width` bytes of 0 or 1, lowest first. A wider load would stall on fresh stores.
std::uint32_t gatherBits(const std::uint8_t* bytes, std::uint32_t width) {
    std::uint32_t value = 0;
    for (std::uint32_t first = 0; first < width; first += 4)
        value |= (bytes[first] + 2U * bytes[first + 1] + 4U * (bytes[first + 2] + 2U * bytes[first + 3]))
                 << first;
    return value & ((1U << width) - 1);
}

std::uint32_t contentsOf(const std::uint8_t* values, const std::array<Cell, BlockTable::mostSlots>& cells) {
    return values[cells[0]] + 2U * values[cells[1]] + 4U * (values[cells[2]] + 2U * values[cells[3]]);
}

/// Asks early for the counters of the blocks ahead. A large program's do not fit the near caches.
void prefetch([[maybe_unused]] const std::uint64_t* counters) {
#ifdef __GNUC__
    __builtin_prefetch(counters + prefetchDistance);
    __builtin_prefetch(counters + prefetchDistance + 8);
#endif
}

void packNumber(std::uint8_t*& bytes, std::uint64_t number) {
    for (; number >= 0x80; number >>= 7)
        *bytes++ = static_cast<std::uint8_t>(number | 0x80);
    *bytes++ = static_cast<std::uint8_t>(number);
}

std::uint64_t unpackNumber(const std::uint8_t*& bytes) {
    std::uint64_t number = 0;
    for (int shift = 0;; shift += 7) {
        number |= std::uint64_t{*bytes & 0x7FU} << shift;
        if (*bytes++ < 0x80)
            return number;
    }
}

} // namespace

Runner::Runner(BlockTablePtr table, MachineState start)
    : table_(std::move(table)), now_{std::move(start)},
      counters_(table_->counterCount() + prefetchDistance + 8) {
    now_.loops.resize(program().loops().size());
    notePasses(0, 1, 0);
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

    /// Null if the block is for the stepper. `index` is added to its first cell.
    const BlockTable::Path* cross(const BlockTable::Block& block, std::uint32_t index) {
        const std::array<Cell, BlockTable::mostSlots> cells{block.cells[0] + index, block.cells[1],
                                                            block.cells[2], block.cells[3]};
        const std::size_t contents = contentsOf(values, cells);
        const BlockTable::Path& path = (paths + block.firstPath)[contents];
        std::uint64_t& counter = (counters + block.firstCounter)[contents];
        if (counter == 0 || path.steps > stepsLeft) [[unlikely]]
            return nullptr;
        ++counter;
        stepsLeft -= path.steps;
        values[cells[0]] = path.values[0];
        values[cells[1]] = path.values[1];
        values[cells[2]] = path.values[2];
        values[cells[3]] = path.values[3];
        return &path;
    }

    /// Crosses straight blocks up to a trap, and returns the last path taken, if any. Where the next block
    /// is does not depend on data here, so the processor starts on it before this one's look-up is done.
    const BlockTable::Path* crossStraight() {
        Glide own = *this;
        const BlockTable::Path* last = nullptr;
        do {
            prefetch(own.counters + own.blocks[own.id].firstCounter);
            const BlockTable::Path* path = own.cross(own.blocks[own.id], 0);
            if (!path)
                break;
            last = path;
            ++own.id;
        } while (own.blocks[own.id].straight && own.trapped[own.id] == 0);
        *this = own;
        return last;
    }
};

void Runner::glide(std::uint64_t limit, const Traps& traps, std::optional<TrapGuard> guard) {
    MachineState& state = now_.state;
    if (blockAhead() == noBlock || !state.running() || limit <= state.steps)
        return;
    Glide run{table_->blocks().data(), table_->paths().data(), traps.data(), state.values.data(),
              counters_.data(),        limit - state.steps,    now_.block};
    const BlockTable::Extent* const extents = table_->extents().data();
    const std::uint8_t* const written = state.written.data();
    const TrapGuard armed = guard.value_or(TrapGuard{program().cellCount(), 0});
    Cell lastWritten = state.lastWritten;
    const BlockTable::Path* lastPath = nullptr;

    do {
        const BlockTable::Block& block = run.blocks[run.id];
        if (block.straight) {
            const BlockTable::Path* path = run.crossStraight();
            if (!path)
                break;
            lastPath = path;
            lastWritten = run.blocks[run.id - 1].cells[path->lastWrittenSlot];
            continue;
        }
        const std::uint32_t index =
            block.indexWidth == 0 ? 0 : gatherBits(run.values + block.indexCell, block.indexWidth);
        const BlockTable::Path* path =
            block.indexWidth != 0 && written[block.cells[0] + index] == 0 ? nullptr : run.cross(block, index);
        if (!path)
            break;
        lastPath = path;
        const Cell target = block.cells[path->lastWrittenSlot % BlockTable::mostSlots] + index;
        lastWritten = path->lastWrittenSlot < BlockTable::mostSlots ? target : lastWritten;

        const BlockTable::Extent& left = extents[run.id];
        run.id += path->blocksOn;
        if (path->loopEvent == BlockTable::LoopEvent::NextPass) {
            ++now_.loops[left.loop].pass;
            now_.loops[left.loop].passStart = limit - run.stepsLeft;
        } else if (path->loopEvent == BlockTable::LoopEvent::Other) {
            notePasses(left.own.first + path->lastOffset, extents[run.id].own.first, limit - run.stepsLeft);
        }
    } while (run.trapped[run.id] == 0 || run.values[armed.cell] != armed.value);

    if (!lastPath)
        return;
    now_.block = static_cast<BlockId>(run.id);
    state.steps = limit - run.stepsLeft;
    state.position = extents[run.id].own.first;
    state.previous = extents[run.id - lastPath->blocksOn].own.first + lastPath->lastOffset;
    state.lastWritten = lastWritten;
}

Effect Runner::step() {
    MachineState& state = now_.state;
    const Instruction& instruction = program().at(state.position);
    if (blockAhead() != noBlock) {
        auto cells = table_->blocks()[now_.block].cells;
        cells[0] += indexValue(program(), state, instruction);
        now_.contents = contentsOf(state.values.data(), cells);
    }
    if (instruction.isBasic() && !now_.unwrittenRead)
        noteUnwrittenRead(instruction);
    const Effect effect = backjump::step(program(), state);

    if (now_.block == noBlock) {
        ++now_.straySteps[state.previous];
        const BlockId near = table_->blockUpTo(state.position);
        if (table_->extents()[near].own.first == state.position)
            now_.block = near;
    } else {
        const BlockTable::Block& block = table_->blocks()[now_.block];
        const BlockTable::Path& path = table_->paths()[block.firstPath + now_.contents];
        if (++now_.stepsInBlock < path.steps)
            return effect;
        ++counters_[block.firstCounter + now_.contents];
        now_.block += path.blocksOn;
        now_.stepsInBlock = 0;
        if (path.loopEvent == BlockTable::LoopEvent::None)
            return effect;
    }
    if (state.running())
        notePasses(state.previous, state.position, state.steps);
    return effect;
}

void Runner::runTo(std::uint64_t limit) {
    while (true) {
        glide(limit, table_->noTraps());
        if (!state().running() || state().steps >= limit)
            return;
        step();
    }
}

void Runner::notePasses(Position from, Position to, std::uint64_t steps) {
    const std::vector<Loop>& all = program().loops();
    if (to > from) {
        for (const BlockTable::LoopHead& head : table_->headsBetween(from, to)) {
            if (all[head.loop].span.last >= to)
                now_.loops[head.loop] = {1, steps, steps};
        }
        return;
    }
    LoopId loop = *program().loopOfJump(from);
    ++now_.loops[loop].pass;
    now_.loops[loop].passStart = steps;
    // The jump may land inside loops that end before it.
    for (; loop > 0 && all[loop - 1].span.last >= to; --loop) {
        if (all[loop - 1].span.first <= to)
            now_.loops[loop - 1] = {1, steps, steps};
    }
}

void Runner::noteUnwrittenRead(const Instruction& instruction) {
    const MachineState& state = now_.state;
    const auto reads = [&](Register reg) {
        if (!now_.unwrittenRead && reg.bank == Bank::Aux && state.written[program().cell(reg)] == 0)
            now_.unwrittenRead = {state.steps, state.position, program().cell(reg)};
    };
    for (std::uint32_t bit = 0; bit < instruction.index().width; ++bit)
        reads(instruction.index().bit(bit));
    if (instruction.reads())
        reads(targetOf(program(), state, instruction));
}

std::vector<Position> Runner::visitedInBlock() const {
    if (now_.stepsInBlock == 0)
        return {};
    std::vector<Position> positions = table_->visited(now_.block, now_.contents);
    positions.resize(now_.stepsInBlock);
    return positions;
}

void Runner::poke(Cell cell, bool value) {
    if (now_.stepsInBlock != 0) {
        for (const Position position : visitedInBlock())
            ++now_.straySteps[position];
        now_.block = noBlock;
        now_.stepsInBlock = 0;
    }
    now_.state.values[cell] = value;
    now_.state.written[cell] = 1;
    now_.state.lastWritten = cell;
}

std::uint64_t Runner::runCount(Position position) const {
    const auto stray = now_.straySteps.find(position);
    std::uint64_t count =
        (stray == now_.straySteps.end() ? 0 : stray->second) + std::ranges::count(visitedInBlock(), position);
    for (BlockId id = table_->blockUpTo(position);
         id != noBlock && table_->extents()[id].own.contains(position); --id) {
        const BlockTable::Block& block = table_->blocks()[id];
        for (std::uint32_t contents = 0; contents < 1U << block.slotCount; ++contents) {
            if (const std::uint64_t taken = counters_[block.firstCounter + contents])
                count += taken * std::ranges::count(table_->visited(id, contents), position);
        }
    }
    return count;
}

// Most paths are never taken, so each counter that is not 0 is stored after its distance from the last.
Runner::Saved Runner::save() const {
    Saved saved{now_};
    constexpr std::size_t batch = 256;
    std::array<std::uint8_t, batch * 2 * 10> packed{};
    std::array<std::size_t, batch> taken{};
    std::size_t last = 0;
    for (std::size_t first = 0; first < counters_.size(); first += batch) {
        // Which paths were taken depends on the data, so they are sifted without a branch.
        std::size_t count = 0;
        for (std::size_t i = first; i < std::min(first + batch, counters_.size()); ++i) {
            taken[count] = i;
            count += counters_[i] != 0 ? 1 : 0;
        }
        std::uint8_t* end = packed.data();
        for (const std::size_t i : std::span(taken).first(count)) {
            packNumber(end, i - std::exchange(last, i));
            packNumber(end, counters_[i]);
        }
        saved.packedCounters.insert(saved.packedCounters.end(), packed.data(), end);
    }
    saved.packedCounters.shrink_to_fit();
    return saved;
}

void Runner::restore(const Saved& saved) {
    now_ = saved.standing;
    std::ranges::fill(counters_, 0);
    const std::uint8_t* bytes = saved.packedCounters.data();
    for (std::size_t i = 0; bytes != saved.packedCounters.data() + saved.packedCounters.size();) {
        i += unpackNumber(bytes);
        counters_[i] = unpackNumber(bytes);
    }
}

std::size_t Runner::Saved::bytes() const {
    constexpr std::size_t perAllocation = 64;
    return sizeof(Saved) + 4 * perAllocation + 2 * standing.state.values.size() +
           standing.loops.size() * sizeof(LoopState) + standing.straySteps.size() * perAllocation +
           packedCounters.size();
}

} // namespace backjump
