#include "core/analysis/same_function.h"

#include "core/analysis/common/register_cover.h"
#include "core/analysis/lanes/batch_plan.h"
#include "core/analysis/lanes/lane_runner.h"

#include <bit>
#include <deque>

namespace backjump::analysis {
namespace {

using ProgramPair = std::array<const Program*, 2>;

/// A register that neither program can read cannot tell them apart.
InputSpace inputsReadBy(const ProgramPair& programs, const CheckOptions& options, const Progress& progress) {
    RegisterCover read(Bank::In, std::max(programs[0]->bankSize(Bank::In), programs[1]->bankSize(Bank::In)));
    for (const Program* program : programs) {
        for (const Instruction& instruction : program->instructions()) {
            progress.throwIfCancelled();
            if (instruction.isBasic())
                read.add(instruction.reach());
        }
    }
    const std::array words{programs[0]->wordsIn(Bank::In), programs[1]->wordsIn(Bank::In)};
    return {read.flags(), words[words[1].size() > words[0].size() ? 1 : 0], options};
}

/// An output register of a group's lanes. One that the program does not have is 0.
std::uint64_t outputColumn(const Program& program, const LaneRunner& runner, std::uint32_t number,
                           std::size_t group) {
    return number <= program.bankSize(Bank::Out) ? runner.cells()[program.cell({Bank::Out, number})][group]
                                                 : 0;
}

RunResult resultOfLane(const Program& program, const LaneRunner& runner, const BigInt& input,
                       std::uint64_t lane) {
    RunResult result{operandsOf(program, input)};
    if (const GroupEnds ends = runner.ends(0); (ends.terminated & lane) == 0) {
        result.fault = (ends.inaction & lane) != 0 ? Fault::Inaction : Fault::Diverges;
        return result;
    }
    for (std::uint32_t number = program.bankSize(Bank::Out); number >= 1; --number) {
        if ((outputColumn(program, runner, number, 0) & lane) != 0)
            mpz_setbit(result.outputRegisters.get_mpz_t(), number - 1);
    }
    result.outputs = wordValues(program, Bank::Out, result.outputRegisters);
    return result;
}

class ComparisonWorker {
public:
    struct Tally {
        std::uint64_t differences = 0;
        std::uint64_t undecided = 0;
        std::optional<Ordinal> lowest;
    };

    ComparisonWorker(const ProgramPair& programs, const std::array<LaneProgram, 2>& lanes,
                     const InputSpace& inputs, VectorWidth width, const Progress& progress)
        : programs_(programs), inputs_(inputs), progress_(progress),
          runners_{{{lanes[0], width}, {lanes[1], width}}} {}

    const Tally& tally() const { return tally_; }

    bool run(const BatchPlan::Batch& batch) {
        bool decided = true;
        for (LaneRunner& runner : runners_)
            decided &= runner.run(inputs_, batch.firstGroup, batch.stepLimit, progress_);
        for (std::size_t group = 0; group < runners_[0].groups(); ++group) {
            progress_.throwIfCancelled();
            const GroupEnds first = runners_[0].ends(group);
            const GroupEnds second = runners_[1].ends(group);
            const std::uint64_t undecided = first.undecided | second.undecided;
            const std::uint64_t different = ((first.terminated ^ second.terminated) & ~undecided) |
                                            (first.terminated & second.terminated & outputsDiffer(group));
            tally_.undecided += std::popcount(undecided);
            tally_.differences += std::popcount(different);
            inputs_.keepLowest(tally_.lowest, batch.firstGroup + group, different);
        }
        return decided;
    }

    /// For an input that both programs decide within the limit.
    Witness witness(Ordinal ordinal, std::uint64_t stepLimit) {
        Witness result{inputs_.input(ordinal)};
        for (std::size_t side = 0; side < runners_.size(); ++side) {
            runners_[side].runAlone(inputs_, ordinal, stepLimit, progress_);
            result.results[side] = resultOfLane(*programs_[side], runners_[side], result.input,
                                                std::uint64_t{1} << ordinal % lanesPerGroup);
        }
        return result;
    }

private:
    std::uint64_t outputsDiffer(std::size_t group) const {
        const std::uint32_t count =
            std::max(programs_[0]->bankSize(Bank::Out), programs_[1]->bankSize(Bank::Out));
        std::uint64_t lanes = 0;
        for (std::uint32_t number = 1; number <= count; ++number)
            lanes |= outputColumn(*programs_[0], runners_[0], number, group) ^
                     outputColumn(*programs_[1], runners_[1], number, group);
        return lanes;
    }

    const ProgramPair& programs_;
    const InputSpace& inputs_;
    const Progress& progress_;
    std::array<LaneRunner, 2> runners_;
    Tally tally_;
};

} // namespace

Comparison compareFunctions(const Program& first, const Program& second, const CheckOptions& options,
                            Progress& progress, double share) {
    const ProgramPair programs{&first, &second};
    const InputSpace inputs = inputsReadBy(programs, options, progress);
    const std::array lanes{LaneProgram(first, progress), LaneProgram(second, progress)};
    const BatchPlan plan(inputs, LaneMemory::planeCount(lanes[0]) + LaneMemory::planeCount(lanes[1]),
                         std::max(first.length(), second.length()), options);
    std::deque<ComparisonWorker> workers;
    while (workers.size() < plan.workers())
        workers.emplace_back(programs, lanes, inputs, plan.width(), progress);
    plan.run(progress, share,
             [&](const BatchPlan::Batch& batch) { return workers[batch.worker].run(batch); });

    Comparison result{.exhaustive = inputs.exhaustive(), .inputs = inputs.size()};
    std::optional<Ordinal> lowest;
    for (const ComparisonWorker& worker : workers) {
        result.differences += worker.tally().differences;
        result.undecided += worker.tally().undecided;
        inputs.keepLowest(lowest, worker.tally().lowest);
    }
    if (lowest) {
        result.function = FunctionVerdict::Different;
        result.witness = workers.front().witness(*lowest, options.stepLimit);
    } else if (!result.exhaustive || result.undecided > 0) {
        result.function = FunctionVerdict::Sampled;
    }
    return result;
}

} // namespace backjump::analysis
