#include "core/debug/replay.h"

namespace backjump {

BitEdits editsFor(const Program& program, BitEdits edits) {
    std::erase_if(edits, [&](const BitEdit& edit) { return !program.has({edit.reg}); });
    return edits;
}

Replay::Replay(BlockTablePtr table, MachineState start, BitEdits edits)
    : runner_(std::move(table), std::move(start)), edits_(std::move(edits)) {
    makeDueEdits();
}

void Replay::makeDueEdits() {
    for (; nextEditStep() <= steps(); ++nextEdit_)
        runner_.poke(runner_.program().cell(edits_[nextEdit_].reg), edits_[nextEdit_].value);
}

void Replay::glide(std::uint64_t limit, const Traps& traps, std::optional<TrapGuard> guard) {
    runner_.glide(std::min(limit, nextEditStep()), traps, guard);
    makeDueEdits();
}

Effect Replay::step() {
    const Effect effect = runner_.step();
    makeDueEdits();
    return effect;
}

void Replay::runTo(std::uint64_t limit, const Progress& progress) {
    while (before(limit)) {
        progress.throwIfCancelled();
        runner_.runTo(std::min({limit, nextEditStep(), steps() + stepsPerSlice}));
        makeDueEdits();
    }
}

void Replay::restore(const Runner::Saved& saved) {
    runner_.restore(saved);
    nextEdit_ = std::ranges::upper_bound(edits_, steps(), {}, &BitEdit::step) - edits_.begin();
}

} // namespace backjump
