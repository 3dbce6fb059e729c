#include "core/analysis/check/input_runs.h"

#include "core/analysis/check/confirmation.h"
#include "core/analysis/check/map_tally.h"
#include "core/analysis/lane_expectations.h"
#include "core/analysis/lanes/batch_plan.h"
#include "core/analysis/lanes/lane_runner.h"

#include <bit>
#include <deque>

namespace backjump::analysis {
namespace {

/// What the workers of a check share.
struct CheckJob {
    const Program& program;
    const InputSpace& inputs;
    LaneProgram lanes;
    LaneExpectations expectations;
    std::size_t kept;
    const Progress& progress;
};

class CheckWorker {
public:
    CheckWorker(const CheckJob& job, VectorWidth width)
        : job_(job), width_(width), runner_(job.lanes, width),
          scratch_(job.expectations.circuit().planeCount, runner_.groups()) {
        if (MapTally::appliesTo(job.program) && job.inputs.bitCount() == job.inputs.inputBitCount())
            map_.emplace(job.program, job.inputs);
        if (job.kept > 0 && job.inputs.exhaustive())
            runner_.noteContentsMet();
    }

    bool run(const BatchPlan::Batch& batch) {
        const bool decided = runner_.run(job_.inputs, batch.firstGroup, batch.stepLimit, job_.progress);
        const std::uint64_t* holds = job_.expectations.circuit().evaluate(width_, runner_.cells(), scratch_);
        for (std::size_t group = 0; group < runner_.groups(); ++group) {
            const GroupEnds ends = runner_.ends(group);
            const std::uint64_t passed = job_.expectations.meetScalarFormulas(
                runner_.cells(), group, ends.terminated & holds[group], job_.progress);
            record(batch.firstGroup + group,
                   {{ends.terminated & ~passed, ends.inaction, ends.diverges, ends.undecided}});
            keep(passing_, batch.firstGroup + group, passed);
        }
        return decided;
    }

    void merge(const CheckWorker& other) {
        for (const Fault fault : allFaults) {
            counts_[fault] += other.counts_[fault];
            job_.inputs.keepLowest(lowest_[fault], other.lowest_[fault]);
            mergeKept(failing_[fault], other.failing_[fault]);
        }
        mergeKept(passing_, other.passing_);
        runner_.addContentsMet(other.runner_);
        if (map_)
            map_->merge(*other.map_);
    }

    InputRuns finish(const CheckOptions& options) const {
        InputRuns runs{result(options), failing_, passing_};
        if (job_.kept > 0 && job_.inputs.exhaustive() && counts_[Fault::Undecided] == 0)
            runs.neverRun = runner_.positionsNeverRun();
        return runs;
    }

private:
    CheckResult result(const CheckOptions& options) const {
        const InputSpace& inputs = job_.inputs;
        CheckResult result{.inputBits = inputs.inputBitCount(),
                           .exhaustive = inputs.exhaustive(),
                           .inputs = inputs.size(),
                           .counts = counts_,
                           .startBits = inputs.bitCount() - inputs.inputBitCount()};
        std::optional<Ordinal> lowestFailure;
        for (const Fault fault : allFaults) {
            if (!lowest_[fault])
                continue;
            const FaultExample example =
                withFewestOnes(job_.program,
                               {fault, operandsOf(job_.program, inputs.input(*lowest_[fault])),
                                inputs.start(*lowest_[fault])},
                               options, job_.progress);
            result.lowest[fault] = example.operands;
            result.lowestStarts[fault] = example.start;
            if (fault != Fault::Undecided)
                inputs.keepLowest(lowestFailure, lowest_[fault]);
            if (lowestFailure == lowest_[fault])
                result.counterexample = example;
        }
        if (result.counterexample)
            result.verdict = Verdict::Wrong;
        else if (!inputs.exhaustive() || counts_[Fault::Undecided] > 0)
            result.verdict = Verdict::Sampled;
        if (map_)
            result.map = map_->finish(job_.progress);
        return result;
    }

    /// A worker gets its batches in order, so the first that it meets are its lowest.
    void keep(std::vector<Ordinal>& kept, std::uint64_t group, std::uint64_t lanes) const {
        for (; lanes != 0 && kept.size() < job_.kept; lanes &= lanes - 1)
            kept.push_back(group * lanesPerGroup + std::countr_zero(lanes));
    }

    void mergeKept(std::vector<Ordinal>& kept, const std::vector<Ordinal>& others) const {
        kept.insert(kept.end(), others.begin(), others.end());
        std::ranges::sort(kept);
        kept.resize(std::min(kept.size(), job_.kept));
    }

    void record(std::uint64_t group, const FaultLanes& faults) {
        for (const Fault fault : allFaults) {
            if (faults[fault] == 0)
                continue;
            job_.progress.throwIfCancelled();
            counts_[fault] += std::popcount(faults[fault]);
            job_.inputs.keepLowest(lowest_[fault], group, faults[fault]);
            keep(failing_[fault], group, faults[fault]);
        }
        if (map_)
            map_->record(group, faults);
    }

    const CheckJob& job_;
    VectorWidth width_;
    LaneRunner runner_;
    Planes scratch_;
    FaultCounts counts_;
    ByFault<std::optional<Ordinal>> lowest_;
    ByFault<std::vector<Ordinal>> failing_;
    std::vector<Ordinal> passing_;
    std::optional<MapTally> map_;
};

} // namespace

InputRuns runInputs(const Program& program, const InputSpace& inputs, const CheckOptions& options,
                    std::size_t kept, Progress& progress) {
    const CheckJob job{program, inputs,  LaneProgram(program, progress), LaneExpectations(program, progress),
                       kept,    progress};
    const BatchPlan plan(inputs, LaneMemory::planeCount(job.lanes) + job.expectations.circuit().planeCount,
                         program.length(), options);
    std::deque<CheckWorker> workers;
    while (workers.size() < plan.workers())
        workers.emplace_back(job, plan.width());
    const std::uint64_t stepLimit = plan.run(
        progress, 1, [&](const BatchPlan::Batch& batch) { return workers[batch.worker].run(batch); });
    for (std::size_t other = 1; other < workers.size(); ++other)
        workers.front().merge(workers[other]);
    InputRuns runs = workers.front().finish(options);
    runs.result.stepLimit = stepLimit;
    return runs;
}

} // namespace backjump::analysis
