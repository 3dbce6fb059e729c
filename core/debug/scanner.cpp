#include "core/debug/scanner.h"

#include "core/debug/lookout.h"
#include "core/debug/loops.h"

namespace backjump {
namespace {

/// The ranges that end at or after the position.
std::span<const PositionRange> rangesFrom(const Trigger& trigger, Position position) {
    return {std::ranges::lower_bound(trigger.ranges, position, {}, &PositionRange::last),
            trigger.ranges.end()};
}

/// Whether the instruction is one of the backward jumps of the loop that ends where the range does.
bool startsPassOf(const Program& program, Position position, PositionRange range) {
    const std::optional<LoopId> jump = program.loopOfJump(position);
    return position == range.last ||
           (jump && program.loops()[program.loops()[*jump].whole].span.last == range.last);
}

bool couldFire(const Trigger& trigger, const BlockTable& table, BlockId id) {
    if (trigger.kind <= Trigger::Kind::Pass) {
        const PositionRange own = table.extents()[id].own;
        const PositionRange hull = table.extents()[id].hull;
        const auto near = rangesFrom(trigger, hull.first);
        return !near.empty() && near[0].overlaps(hull) &&
               (!near[0].contains(hull) ||
                (trigger.kind == Trigger::Kind::Pass && startsPassOf(table.program(), own.last, near[0])));
    }
    const BlockTable::Block& block = table.blocks()[id];
    const Cell first = table.program().cell(trigger.registers.first);
    const auto touches = [&](Cell cell, std::uint32_t width) {
        return cell < first + trigger.registers.width && first < cell + width;
    };
    for (std::uint32_t slot = 0; slot < block.slotCount; ++slot) {
        if (touches(block.cells[slot], block.indexed[slot] != 0 ? 1U << block.indexWidth : 1))
            return true;
    }
    return trigger.kind == Trigger::Kind::Read && block.indexWidth != 0 &&
           touches(block.indexCell, block.indexWidth);
}

bool fires(const Trigger& trigger, const Program& program, const MachineState& state, const Effect& effect) {
    const auto watched = [&] {
        return effect.cell - program.cell(trigger.registers.first) < trigger.registers.width;
    };
    switch (trigger.kind) {
    case Trigger::Kind::Leave:
        return trigger.ranges[0].contains(state.previous) && !trigger.ranges[0].contains(state.position);
    case Trigger::Kind::Write: return effect.kind == Effect::Kind::Write && watched();
    case Trigger::Kind::Change: return effect.changed && watched();
    case Trigger::Kind::Read:
        return (effect.read && watched()) ||
               (effect.cell != noCell && program.at(state.previous).isIndexed() &&
                program.at(state.previous).index().overlaps(trigger.registers));
    default: break;
    }
    const auto near = rangesFrom(trigger, state.position);
    return state.running() && !near.empty() && near[0].contains(state.position) &&
           (!near[0].contains(state.previous) ||
            (trigger.kind == Trigger::Kind::Pass && startsPassOf(program, state.previous, near[0])));
}

} // namespace

Scanner::Scanner(const BlockTable& table, std::vector<Trigger> triggers)
    : triggers_(std::move(triggers)), traps_(table.noTraps()) {
    for (const Trigger& trigger : triggers_) {
        for (BlockId id = 0; id < traps_.size(); ++id)
            traps_[id] = traps_[id] != 0 || couldFire(trigger, table, id);
    }
    if (table.program().loops().empty() &&
        std::ranges::any_of(triggers_, [](const Trigger& t) { return t.condition != nullptr; }))
        unrolledPasses_ = unrolledPasses(table.program());
}

std::optional<Hit> Scanner::judge(const Runner& runner, const Effect& effect,
                                  const Progress& progress) const {
    for (const Trigger& trigger : triggers_) {
        if (!fires(trigger, runner.program(), runner.state(), effect))
            continue;
        Hit hit{runner.state().steps, trigger.breakpoint, effect};
        try {
            if (trigger.condition && trigger.condition->evaluate(RunInputs(runner, unrolledPasses_)).isZero())
                continue;
        } catch (const ArithmeticError& error) {
            hit.conditionError = error.what();
        }
        if (!trigger.tally || trigger.tally->admits(hit.step, progress))
            return hit;
    }
    return std::nullopt;
}

std::shared_ptr<Lookout> Scanner::lookout() const {
    Scanner own = *this;
    for (Trigger& trigger : own.triggers_)
        trigger.tally.reset();
    return std::make_shared<Lookout>(
        traps_, [own, unwatched = std::make_shared<Progress>()](const Runner& runner, const Effect& effect) {
            return own.judge(runner, effect, *unwatched).has_value();
        });
}

std::optional<Hit> Scanner::next(Replay& replay, std::uint64_t limit, const Progress& progress) const {
    while (replay.before(limit)) {
        progress.throwIfCancelled();
        const std::uint64_t steps = replay.steps();
        if (const BlockId block = replay.runner().blockAhead(); block != noBlock && traps_[block] == 0)
            replay.glide(std::min(limit, steps + stepsPerSlice), traps_);
        if (replay.steps() != steps)
            continue;
        const Effect effect = replay.step();
        if (auto hit = judge(replay.runner(), effect, progress))
            return hit;
    }
    return std::nullopt;
}

std::optional<Hit> Scanner::firstIn(const History& history, Replay& replay, std::uint64_t first,
                                    std::uint64_t last, const Progress& progress) const {
    history.seek(replay, first == 0 ? 0 : first - 1, progress);
    if (auto hit = first == 0 ? judge(replay.runner(), {}, progress) : std::nullopt)
        return hit;
    return next(replay, last, progress);
}

HitTally::HitTally(HistoryPtr history, Trigger trigger, std::uint64_t nth, bool andLater)
    : history_(std::move(history)), scanner_(history_->table(), {std::move(trigger)}), hitsToGo_(nth),
      andLater_(andLater) {}

bool HitTally::admits(std::uint64_t step, const Progress& progress) {
    while (hitsToGo_ > 0 && firstUncounted_ <= step) {
        if (!replay_)
            replay_ = history_->replay();
        const std::optional<Hit> hit = scanner_.firstIn(*history_, *replay_, firstUncounted_, step, progress);
        firstUncounted_ = (hit ? hit->step : step) + 1;
        hitsToGo_ -= hit ? 1 : 0;
    }
    if (hitsToGo_ > 0)
        return false;
    replay_.reset();
    return andLater_ ? step + 1 >= firstUncounted_ : step + 1 == firstUncounted_;
}

} // namespace backjump
