#include "core/analysis/check/confirmation.h"

#include "core/sequence/limits.h"

namespace backjump::analysis {

SteppedRun runOnStepper(const Program& program, const RunStart& start, std::uint64_t stepLimit,
                        const Progress& progress) {
    WatchedRun run(program, start);
    run.runTo(stepLimit, progress);
    if (run.state().status == Status::Terminated)
        return {std::nullopt, run.state()};
    return {!run.state().running() ? Fault::Inaction
            : run.period() != 0    ? Fault::Diverges
                                   : Fault::Undecided,
            run.state()};
}

std::uint64_t stepsToReplay(const CheckOptions& options) {
    return std::max(options.stepLimit, limits::defaultSteps);
}

StartingOnes fewestOnes(StartingOnes ones, std::uint64_t mostTrials,
                        const std::function<bool(const StartingOnes&)>& stillShows) {
    // Ever smaller stretches are left out, and single registers until none more can be.
    for (std::size_t stretch = ones.size(); stretch > 0 && mostTrials > 0;) {
        const std::size_t before = ones.size();
        for (std::size_t first = 0; first < ones.size() && mostTrials > 0; --mostTrials) {
            StartingOnes fewer = ones;
            fewer.erase(fewer.begin() + first, fewer.begin() + std::min(first + stretch, fewer.size()));
            if (stillShows(fewer))
                ones = std::move(fewer);
            else
                first += stretch;
        }
        if (stretch > 1 || ones.size() == before)
            stretch /= 2;
    }
    return ones;
}

std::optional<Fault> faultOf(const Program& program, const SteppedRun& run) {
    return run.fault || meetsExpectations(program, run.state) ? run.fault : Fault::Wrong;
}

FaultExample withFewestOnes(const Program& program, FaultExample example, const CheckOptions& options,
                            const Progress& progress) {
    if (example.start.empty() || example.fault == Fault::Undecided)
        return example;
    const BigInt input = inputRegistersOf(program, example.operands);
    const Retrials retrials(
        runOnStepper(program, {input, example.start}, options.stepLimit, progress).state.steps +
        program.cellCount());
    example.start = fewestOnes(example.start, retrials.count, [&](const StartingOnes& ones) {
        return faultOf(program, runOnStepper(program, {input, ones}, retrials.stepLimit, progress)) ==
               example.fault;
    });
    return example;
}

} // namespace backjump::analysis
