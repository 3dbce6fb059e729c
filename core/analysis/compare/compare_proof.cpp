#include "core/analysis/compare/compare_proof.h"

#include "core/analysis/check/confirmation.h"
#include "core/analysis/proof/claims.h"

namespace backjump {
namespace analysis {
namespace {

/// Both programs from one start, on the reference stepper.
struct SteppedPair {
    SteppedPair(const Program& first, const Program& second, const RunStart& start, std::uint64_t stepLimit,
                const Progress& progress)
        : witness{.input = start.input, .start = start.ones} {
        for (std::size_t side = 0; side < 2; ++side) {
            const Program& program = side == 0 ? first : second;
            const SteppedRun run = runOnStepper(program, start, stepLimit, progress);
            cost = std::max(cost, run.state.steps + program.cellCount());
            RunResult& result = witness.results[side] = {operandsOf(program, start.input), run.fault};
            if (run.fault)
                continue;
            if (const std::uint32_t width = program.bankSize(Bank::Out); width > 0)
                result.outputRegisters = readWord(program, run.state, {{Bank::Out, 1}, width});
            for (const Register reg : start.ones) {
                if (reg.bank == Bank::Out && !program.has({reg}))
                    setBit(result.outputRegisters, reg.number - 1);
            }
            result.outputs = wordValues(program, Bank::Out, result.outputRegisters);
        }
    }

    bool isDecided() const {
        return witness.results[0].fault != Fault::Undecided && witness.results[1].fault != Fault::Undecided;
    }
    bool differ() const {
        const auto& [ours, theirs] = witness.results;
        return isDecided() && (ours.fault.has_value() != theirs.fault.has_value() ||
                               ours.outputRegisters != theirs.outputRegisters);
    }

    Witness witness;
    std::uint64_t cost = 0;
};

/// Nothing if a run is too long.
std::optional<Witness> confirmedWitness(const Program& first, const Program& second, const RunStart& start,
                                        const CheckOptions& options, const Progress& progress) {
    const SteppedPair runs(first, second, start, stepsToReplay(options), progress);
    if (!runs.isDecided())
        return std::nullopt;
    if (!runs.differ())
        throw std::logic_error(
            "a fault in Backjump: the programs agree on a witness on the reference stepper");
    Witness witness = runs.witness;
    const Retrials retrials(runs.cost);
    fewestOnes(start.ones, retrials.count, [&](const StartingOnes& ones) {
        const SteppedPair trial(first, second, {start.input, ones}, retrials.stepLimit, progress);
        if (trial.differ())
            witness = trial.witness;
        return trial.differ();
    });
    return witness;
}

} // namespace

Registers startsToVary(const Program& first, const Program& second, const Progress& progress) {
    try {
        Effort effort(workToNarrowStarts, progress);
        return startsThatMayTellApart(first, second, effort);
    } catch (const EffortSpent&) {
        return outputsAndAux(first, second);
    }
}

bool ignoresStartOfAux(const Program& program, const Progress& progress) {
    try {
        Effort effort(workToNarrowStarts, progress);
        const RegisterRange outputs{{Bank::Out, 1}, program.bankSize(Bank::Out)};
        const Registers starts =
            startsThatMayMatter(program, inputsReadBy(program, program, progress), {&outputs, 1}, effort);
        return starts.empty() || starts.back().bank != Bank::Aux;
    } catch (const EffortSpent&) {
        return false;
    }
}

Witness withFewestOnes(const Program& first, const Program& second, Witness witness,
                       const CheckOptions& options, const Progress& progress) {
    if (witness.start.empty())
        return witness;
    return confirmedWitness(first, second, {witness.input, witness.start}, options, progress)
        .value_or(witness);
}

} // namespace analysis

Comparison proveComparison(const Program& first, const Program& second, Comparison result, Progress& progress,
                           const CheckOptions& options) {
    using namespace analysis;
    if (result.witness) {
        confirmedWitness(first, second, {result.witness->input, result.witness->start}, options, progress);
        return result;
    }
    std::optional<RunStart> difference;
    try {
        Effort effort(std::chrono::duration<double>(options.proveSeconds), progress);
        // Programs with the same algorithm compute the same function, so they need no proof.
        if (result.function == FunctionVerdict::Sampled && result.algorithm != AlgorithmVerdict::Same)
            difference = findDifference(first, second, options.anyStart, effort);
    } catch (const EffortSpent& spent) {
        result.proof = proofStoppedBy(spent);
        return result;
    }
    if (!difference) {
        result.function = FunctionVerdict::Same;
        result.undecided = 0;
        result.proof = Proof::Complete;
        return result;
    }
    result.witness = confirmedWitness(first, second, *difference, options, progress);
    result.proof = result.witness ? Proof::FoundInput : Proof::TooLongToReplay;
    if (result.witness) {
        result.function = FunctionVerdict::Different;
        result.algorithm = AlgorithmVerdict::Different;
        result.partingInput = result.witness->input;
        result.differences = 1;
        ++result.inputs;
    }
    return result;
}

} // namespace backjump
