#pragma once

#include "core/analysis/check.h"
#include "core/analysis/common/effort.h"
#include "core/analysis/common/watched_run.h"

#include <functional>

/// What check and compare do with a start that is said to go wrong, on the reference stepper.
namespace backjump::analysis {

/// The work allowed for finding which starting contents can matter. Past it, all are taken to.
inline constexpr std::uint64_t workToNarrowStarts = 1U << 25;

struct SteppedRun {
    std::optional<Fault> fault; ///< Never Wrong: nothing if it terminates.
    MachineState state;
};

SteppedRun runOnStepper(const Program& program, const RunStart& start, std::uint64_t stepLimit,
                        const Progress& progress);
/// A proof has no step limit, so what it finds may take more steps than the samples were given.
std::uint64_t stepsToReplay(const CheckOptions& options);

/// Leaves out of `ones` what it can while `stillShows` holds, asking at most `mostTrials` times.
StartingOnes fewestOnes(StartingOnes ones, std::uint64_t mostTrials,
                        const std::function<bool(const StartingOnes&)>& stillShows);

/// How often, and how far, a run that took that many steps is worth repeating for fewestOnes().
struct Retrials {
    explicit Retrials(std::uint64_t steps) : stepLimit(8 * steps + 4096), count(400'000'000 / stepLimit) {}

    std::uint64_t stepLimit;
    std::uint64_t count;
};

/// Wrong too, if it terminates and misses an `expect`.
std::optional<Fault> faultOf(const Program& program, const SteppedRun& run);
/// The example with only those starting 1s that its fault needs.
FaultExample withFewestOnes(const Program& program, FaultExample example, const CheckOptions& options,
                            const Progress& progress);

} // namespace backjump::analysis
