#include "core/analysis/common/watched_run.h"

namespace backjump::analysis {

WatchedRun::WatchedRun(const Program& program, const RunStart& start)
    : program_(program), state_(initialState(program)) {
    writeWord(program, state_, {{Bank::In, 1}, program.bankSize(Bank::In)}, start.input);
    for (const Register reg : start.ones) {
        if (program.has({reg}))
            writeWord(program, state_, {reg}, 1);
    }
    anchor_ = state_;
}

Effect WatchedRun::step() {
    const Effect effect = backjump::step(program_, state_);
    if (period_ != 0 || !state_.running())
        return effect;
    if (effect.changed)
        cellsUnlikeAnchor_ += state_.values[effect.cell] != anchor_.values[effect.cell] ? 1 : -1;
    if (cellsUnlikeAnchor_ == 0 && state_.position == anchor_.position) {
        period_ = state_.steps - anchor_.steps;
    } else if (state_.steps >= 2 * anchor_.steps) {
        anchor_ = state_;
        cellsUnlikeAnchor_ = 0;
    }
    return effect;
}

void WatchedRun::runTo(std::uint64_t stepLimit, const Progress& progress) {
    while (state_.running() && period_ == 0 && state_.steps < stepLimit) {
        progress.throwIfCancelled();
        step();
    }
}

} // namespace backjump::analysis
