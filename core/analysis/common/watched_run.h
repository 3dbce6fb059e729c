#pragma once

#include "core/analysis/check_options.h"
#include "core/base/progress.h"
#include "core/machine/stepper.h"

namespace backjump::analysis {

struct RunStart {
    BigInt input; ///< All input registers read as one number.
    StartingOnes ones;
};

/// A run on the reference stepper that notices when it comes back to an earlier state, by Brent's algorithm.
class WatchedRun {
public:
    /// Registers that the program does not have are ignored.
    WatchedRun(const Program& program, const RunStart& start);

    const MachineState& state() const { return state_; }
    /// The steps in which the run repeats itself for ever, or 0 until that has shown.
    std::uint64_t period() const { return period_; }
    Effect step();
    /// Until it stops, is seen to repeat, or has done that many steps in all. Throws Cancelled.
    void runTo(std::uint64_t stepLimit, const Progress& progress);

private:
    const Program& program_;
    MachineState state_;
    MachineState anchor_;
    std::int64_t cellsUnlikeAnchor_ = 0;
    std::uint64_t period_ = 0;
};

} // namespace backjump::analysis
