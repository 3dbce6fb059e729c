#include "core/analysis/check.h"

#include "core/analysis/check/check_proof.h"
#include "core/analysis/check/map_tally.h"
#include "core/analysis/lane_expectations.h"
#include "core/analysis/lanes/batch_plan.h"
#include "core/analysis/lanes/lane_runner.h"
#include "core/machine/state.h"

#include <fmt/format.h>

#include <bit>
#include <deque>

namespace backjump {
namespace analysis {
namespace {

InputSpace inputsOfWords(const Program& program, const CheckOptions& options, const Progress& progress) {
    return {registersInWords(program, Bank::In),
            options.anyStart ? startsToVary(program, progress) : Registers(), program.wordsIn(Bank::In),
            options};
}

/// What the workers of a check share.
struct CheckJob {
    const Program& program;
    InputSpace inputs;
    LaneProgram lanes;
    LaneExpectations expectations;
    const Progress& progress;
};

class CheckWorker {
public:
    CheckWorker(const CheckJob& job, VectorWidth width)
        : job_(job), width_(width), runner_(job.lanes, width),
          scratch_(job.expectations.circuit().planeCount, runner_.groups()) {
        if (MapTally::appliesTo(job.program) && job.inputs.bitCount() == job.inputs.inputBitCount())
            map_.emplace(job.program, job.inputs);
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
        }
        return decided;
    }

    void merge(const CheckWorker& other) {
        for (const Fault fault : allFaults) {
            counts_[fault] += other.counts_[fault];
            job_.inputs.keepLowest(lowest_[fault], other.lowest_[fault]);
        }
        if (map_)
            map_->merge(*other.map_);
    }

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

private:
    void record(std::uint64_t group, const FaultLanes& faults) {
        for (const Fault fault : allFaults) {
            if (faults[fault] == 0)
                continue;
            job_.progress.throwIfCancelled();
            counts_[fault] += std::popcount(faults[fault]);
            job_.inputs.keepLowest(lowest_[fault], group, faults[fault]);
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
    std::optional<MapTally> map_;
};

} // namespace
} // namespace analysis

const char* faultName(Fault fault) {
    constexpr ByFault<const char*> names{{"wrong", "inaction", "diverges", "undecided"}};
    return names[fault];
}

const char* verdictName(Verdict verdict) {
    return verdict == Verdict::Correct ? "correct" : verdict == Verdict::Wrong ? "wrong" : "sampled";
}

std::string_view whyUnproved(Proof proof) {
    switch (proof) {
    case Proof::OutOfTime: return "the proof ran out of time";
    case Proof::OutOfMemory: return "the proof ran out of memory";
    case Proof::TooLongToReplay: return "the proof found an input that takes too many steps to confirm";
    default: return {};
    }
}

std::string describeRegisters(const Program& program, const std::vector<Register>& registers,
                              std::size_t mostNamed) {
    const std::size_t named = std::min(registers.size(), mostNamed);
    std::string text;
    for (std::size_t i = 0; i < named; ++i)
        text += (i == 0 ? "" : i + 1 == registers.size() ? " and " : ", ") + program.describe(registers[i]);
    return named == registers.size() ? text : fmt::format("{} and {} more", text, registers.size() - named);
}

std::vector<BigInt> wordValues(const Program& program, Bank bank, const BigInt& registers) {
    std::vector<BigInt> values;
    for (const Word* word : program.wordsIn(bank))
        values.push_back(lowBitsOf(registers >> (word->registers.first.number - 1), word->registers.width));
    return values;
}

Operands operandsOf(const Program& program, const BigInt& registers) {
    return wordValues(program, Bank::In, registers);
}

BigInt inputRegistersOf(const Program& program, const Operands& operands) {
    const MachineState state = initialState(program, operands);
    const std::uint32_t width = program.bankSize(Bank::In);
    return width == 0 ? BigInt() : readWord(program, state, {{Bank::In, 1}, width});
}

CheckResult check(const Program& program, Progress& progress, const CheckOptions& options) {
    using namespace analysis;
    const CheckJob job{program, inputsOfWords(program, options, progress), LaneProgram(program, progress),
                       LaneExpectations(program, progress), progress};
    const BatchPlan plan(job.inputs,
                         LaneMemory::planeCount(job.lanes) + job.expectations.circuit().planeCount,
                         program.length(), options);
    std::deque<CheckWorker> workers;
    while (workers.size() < plan.workers())
        workers.emplace_back(job, plan.width());
    const std::uint64_t stepLimit = plan.run(
        progress, 1, [&](const BatchPlan::Batch& batch) { return workers[batch.worker].run(batch); });
    for (std::size_t other = 1; other < workers.size(); ++other)
        workers.front().merge(workers[other]);
    CheckResult result = workers.front().result(options);
    result.stepLimit = stepLimit;
    workers.clear();
    if (options.prove)
        result = proveCheck(program, std::move(result), progress, options);
    progress.report(1);
    return result;
}

} // namespace backjump
