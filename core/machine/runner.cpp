#include "core/machine/runner.h"

#include "core/machine/glide.h"
#include "core/machine/row_crossing.h"

#include <utility>

namespace backjump {
namespace {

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
    : table_(std::move(table)), now_{std::move(start)}, counters_(table_->counterCount()),
      memoDelays_(program().loops().size()) {
    now_.loops.resize(program().loops().size());
    notePasses(0, 1, 0);
}

Effect Runner::step() {
    MachineState& state = now_.state;
    const Instruction& instruction = program().at(state.position);
    if (blockAhead() != noBlock) {
        const BlockTable::Block& block = table_->blocks()[now_.block];
        const std::uint32_t index = block.indexWidth == 0 ? 0 : indexOf(block, state.values.data());
        now_.contents = contentsOf(state.values.data(), cellsAt(block, index));
        if (index >= block.firstDoubtfulIndex && slotsCoincide(block, index))
            now_.block = noBlock;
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
        countTaken(*table_, now_.block, now_.contents, counters_.data());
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
    const LoopId whole = all[loop].whole;
    for (LoopId later = loop; later <= whole; ++later) {
        LoopState& state = now_.loops[later];
        if (later == loop || later == whole)
            state = {state.pass + 1, steps, state.enteredAt};
        else if (all[later].span.first == to && all[later].whole != whole)
            state = {1, steps, steps}; // It is nested in the loop, at the same head.
    }
    // The jump may land inside loops that end before it.
    for (; loop > 0 && all[loop - 1].span.last >= to; --loop) {
        if (all[loop - 1].span.first <= to)
            now_.loops[loop - 1] = {1, steps, steps};
    }
}

PassMemo* Runner::memoOf(LoopId loop) {
    constexpr std::size_t mostMemos = 32; // Each makes snapshots and checkpoints larger.
    if (const auto known = memos_.find(loop); known != memos_.end())
        return &known->second;
    std::optional<PassMemo> memo = memos_.size() < mostMemos ? PassMemo::of(program(), loop) : std::nullopt;
    return memo ? &memos_.emplace(loop, std::move(*memo)).first->second : nullptr;
}

std::uint64_t Runner::takeRememberedPasses(LoopId loop, std::uint64_t steps, std::uint64_t limit,
                                           const Traps& traps, TrapGuard guard) {
    constexpr std::uint64_t worthwhilePasses = 8;
    constexpr std::uint32_t longestDelay = 256;
    MemoDelay& delay = memoDelays_[loop];
    PassMemo* const memo = memoOf(loop);
    if (!memo) {
        delay.passesToGo = UINT32_MAX;
        return 0;
    }
    const PositionRange span = program().loops()[loop].span;
    const bool trapped = std::any_of(traps.begin() + table_->blockUpTo(span.first),
                                     traps.begin() + table_->blockUpTo(span.last) + 1, std::identity());
    PassMemo::Taken taken;
    if (!trapped)
        taken = memo->run(program(), now_.state, limit - steps, {});
    else if (now_.state.values[guard.cell] != guard.value)
        taken = memo->run(program(), now_.state, limit - steps, {guard.cell, guard.value != 0});
    delay.afterFailure =
        taken.passes >= worthwhilePasses ? 1 : std::min(2 * delay.afterFailure, longestDelay);
    delay.passesToGo = delay.afterFailure;
    if (taken.passes == 0)
        return 0;

    now_.state.lastWritten = taken.lastWritten;
    now_.stepsInRows += taken.steps;
    now_.loops[loop].pass += taken.passes - 1;
    if (const LoopId whole = program().loops()[loop].whole; whole != loop)
        now_.loops[whole].pass += taken.passes - 1;
    const std::span<const Position> last = taken.lastPass;
    for (std::size_t i = 1; i <= last.size(); ++i)
        notePasses(last[i - 1], last[i % last.size()], steps + taken.steps - last.size() + i);
    return taken.steps;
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
    for (const auto& [loop, memo] : memos_)
        count += memo.runCount(position);
    for (BlockId id = table_->blockUpTo(position);
         id != noBlock && table_->extents()[id].own.contains(position); --id) {
        const BlockTable::Block& block = table_->blocks()[id];
        for (std::uint32_t contents = 0; contents < 1U << block.slotCount; ++contents) {
            if (const std::uint64_t taken = timesTaken(*table_, id, contents, counters_.data()))
                count += taken * std::ranges::count(table_->visited(id, contents), position);
        }
    }
    return count;
}

// Most paths are never taken, so each counter that is not 0 is stored after its distance from the last.
Runner::Saved Runner::save() const {
    Saved saved{now_};
    for (const auto& [loop, memo] : memos_)
        memo.addRunCountsTo(saved.standing.straySteps);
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
    for (auto& [loop, memo] : memos_)
        memo.clearRunCounts();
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
