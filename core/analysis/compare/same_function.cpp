#include "core/analysis/same_function.h"

#include "core/analysis/compare/compare_proof.h"
#include "core/analysis/lanes/batch_plan.h"
#include "core/analysis/lanes/lane_runner.h"

#include <bit>
#include <deque>

namespace backjump::analysis {
namespace {

using ProgramPair = std::array<const Program*, 2>;

InputSpace inputsOfPair(const Program& first, const Program& second, const CheckOptions& options,
                        const Progress& progress) {
    const std::array words{first.wordsIn(Bank::In), second.wordsIn(Bank::In)};
    return {inputsReadBy(first, second, progress),
            options.anyStart ? startsToVary(first, second, progress) : Registers(),
            words[words[1].size() > words[0].size() ? 1 : 0], options};
}

RunResult resultOfLane(const Program& program, const LaneRunner& runner, const BigInt& input,
                       std::uint64_t lane) {
    RunResult result{operandsOf(program, input)};
    if (const GroupEnds ends = runner.ends(0); (ends.terminated & lane) == 0) {
        result.fault = (ends.inaction & lane) != 0 ? Fault::Inaction : Fault::Diverges;
        return result;
    }
    for (std::uint32_t number = program.bankSize(Bank::Out); number >= 1; --number) {
        if ((runner.cells()[program.cell({Bank::Out, number})][0] & lane) != 0)
            setBit(result.outputRegisters, number - 1);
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
            const std::uint64_t different =
                ((first.terminated ^ second.terminated) & ~undecided) |
                (first.terminated & second.terminated & outputsDiffer(batch.firstGroup, group));
            tally_.undecided += std::popcount(undecided);
            tally_.differences += std::popcount(different);
            inputs_.keepLowest(tally_.lowest, batch.firstGroup + group, different);
        }
        return decided;
    }

    /// For an input that both programs decide within the limit.
    Witness witness(Ordinal ordinal, std::uint64_t stepLimit) {
        Witness result{.input = inputs_.input(ordinal), .start = inputs_.start(ordinal)};
        for (std::size_t side = 0; side < runners_.size(); ++side) {
            runners_[side].runAlone(inputs_, ordinal, stepLimit, progress_);
            result.results[side] = resultOfLane(*programs_[side], runners_[side], result.input,
                                                std::uint64_t{1} << ordinal % lanesPerGroup);
        }
        return result;
    }

private:
    /// An output register that a program does not have keeps its start.
    std::uint64_t outputColumn(std::size_t side, Register reg, std::uint64_t firstGroup,
                               std::size_t group) const {
        if (programs_[side]->has({reg}))
            return runners_[side].cells()[programs_[side]->cell(reg)][group];
        const std::uint32_t bit = inputs_.bitOf(reg);
        return bit < inputs_.bitCount() && inputs_.registerOf(bit) == reg
                   ? inputs_.column(bit, firstGroup + group)
                   : 0;
    }

    std::uint64_t outputsDiffer(std::uint64_t firstGroup, std::size_t group) const {
        const std::uint32_t count =
            std::max(programs_[0]->bankSize(Bank::Out), programs_[1]->bankSize(Bank::Out));
        std::uint64_t lanes = 0;
        for (Register reg{Bank::Out, 1}; reg.number <= count; ++reg.number)
            lanes |= outputColumn(0, reg, firstGroup, group) ^ outputColumn(1, reg, firstGroup, group);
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
    const InputSpace inputs = inputsOfPair(first, second, options, progress);
    const std::array lanes{LaneProgram(first, progress), LaneProgram(second, progress)};
    const BatchPlan plan(inputs, LaneMemory::planeCount(lanes[0]) + LaneMemory::planeCount(lanes[1]),
                         std::max(first.length(), second.length()), options);
    std::deque<ComparisonWorker> workers;
    while (workers.size() < plan.workers())
        workers.emplace_back(programs, lanes, inputs, plan.width(), progress);
    plan.run(progress, share,
             [&](const BatchPlan::Batch& batch) { return workers[batch.worker].run(batch); });

    Comparison result{.exhaustive = inputs.exhaustive(),
                      .inputs = inputs.size(),
                      .startBits = inputs.bitCount() - inputs.inputBitCount()};
    std::optional<Ordinal> lowest;
    for (const ComparisonWorker& worker : workers) {
        result.differences += worker.tally().differences;
        result.undecided += worker.tally().undecided;
        inputs.keepLowest(lowest, worker.tally().lowest);
    }
    if (lowest) {
        result.function = FunctionVerdict::Different;
        result.witness = withFewestOnes(first, second, workers.front().witness(*lowest, options.stepLimit),
                                        options, progress);
    } else if (!result.exhaustive || result.undecided > 0) {
        result.function = FunctionVerdict::Sampled;
    }
    return result;
}

} // namespace backjump::analysis
