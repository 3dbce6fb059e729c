#include "core/analysis/check/check_proof.h"

#include "core/analysis/check/confirmation.h"
#include "core/analysis/proof/claims.h"

#include <set>

namespace backjump {
namespace analysis {
namespace {

std::vector<RegisterRange> rangesExpected(const Program& program) {
    std::set<RegisterRange> ranges;
    for (const Formula& formula : program.expectations()) {
        for (const Formula::Node& node : formula.nodes) {
            if (node.kind == Formula::Node::Kind::Registers)
                ranges.insert(node.registers);
        }
    }
    return {ranges.begin(), ranges.end()};
}

/// The fault that the reference stepper shows. It is Undecided only for a run that is too long.
Fault confirmedFault(const Program& program, const RunStart& start, const CheckOptions& options,
                     const Progress& progress) {
    const std::optional<Fault> fault =
        faultOf(program, runOnStepper(program, start, stepsToReplay(options), progress));
    if (!fault)
        throw std::logic_error("a fault in Backjump: a counterexample passes on the reference stepper");
    return *fault;
}

/// For a program that is too large to run symbolically: what two runs read, or leave, without setting it.
Registers zerosThatRunsUse(const Program& program, std::span<const RegisterRange> watched,
                           const Progress& progress) {
    constexpr std::uint64_t mostSteps = 1U << 21;
    std::set<Register> used;
    for (const BigInt& input : {BigInt(0), lowBitsOf(-1, program.bankSize(Bank::In))}) {
        MachineState state = initialState(program, operandsOf(program, input));
        const auto note = [&](const RegisterRange& range) {
            for (std::uint32_t bit = 0; bit < range.width && range.first.bank != Bank::In; ++bit) {
                if (state.written[program.cell(range.bit(bit))] == 0)
                    used.insert(range.bit(bit));
            }
        };
        for (; state.running() && state.steps < mostSteps; step(program, state)) {
            progress.throwIfCancelled();
            const Instruction& instruction = program.at(state.position);
            note(instruction.index());
            if (instruction.reads())
                note({targetOf(program, state, instruction)});
        }
        if (state.status == Status::Terminated)
            std::ranges::for_each(watched, note);
    }
    return {used.begin(), used.end()};
}

} // namespace

Registers startsToVary(const Program& program, const Progress& progress) {
    try {
        Effort effort(workToNarrowStarts, progress);
        return startsThatMayMatter(program, registersInWords(program, Bank::In), rangesExpected(program),
                                   effort);
    } catch (const EffortSpent&) {
        return outputsAndAux(program, program);
    }
}

} // namespace analysis

CheckResult proveCheck(const Program& program, CheckResult result, Progress& progress,
                       const CheckOptions& options) {
    using namespace analysis;
    if (const std::optional<FaultExample>& known = result.counterexample) {
        confirmedFault(program, {inputRegistersOf(program, known->operands), known->start}, options,
                       progress);
        return result;
    }
    if (result.verdict == Verdict::Sampled &&
        std::ranges::any_of(program.expectations(), &Formula::hasCalls)) {
        result.proof = Proof::Recursion;
        return result;
    }
    std::optional<RunStart> failure;
    try {
        Effort effort(std::chrono::duration<double>(options.proveSeconds), progress);
        if (result.verdict == Verdict::Sampled)
            failure = findFailure(program, options.anyStart, effort);
    } catch (const EffortSpent& spent) {
        result.proof = proofStoppedBy(spent);
        return result;
    }
    if (!failure) {
        if (result.counts[Fault::Undecided] > 0)
            result.map.reset();
        result.counts = {};
        result.lowest = {};
        result.lowestStarts = {};
        result.verdict = Verdict::Correct;
        result.proof = Proof::Complete;
        return result;
    }
    const Fault fault = confirmedFault(program, *failure, options, progress);
    if (fault == Fault::Undecided) {
        result.proof = Proof::TooLongToReplay;
        return result;
    }
    result.counterexample = withFewestOnes(
        program, {fault, operandsOf(program, failure->input), failure->ones}, options, progress);
    result.lowest[fault] = result.counterexample->operands;
    result.lowestStarts[fault] = result.counterexample->start;
    result.counts[fault] = 1;
    ++result.inputs;
    result.map.reset();
    result.verdict = Verdict::Wrong;
    result.proof = Proof::FoundInput;
    return result;
}

std::vector<Register> startingZerosUsed(const Program& program, const Progress& progress) {
    using namespace analysis;
    constexpr std::uint64_t workForARemark = 1U << 21;
    std::vector<RegisterRange> watched = rangesExpected(program);
    for (const Word* word : program.wordsIn(Bank::Out))
        watched.push_back(word->registers);
    try {
        Effort effort(workForARemark, progress);
        return startsThatMayMatter(program, registersInWords(program, Bank::In), watched, effort);
    } catch (const EffortSpent&) {
        return zerosThatRunsUse(program, watched, progress);
    }
}

} // namespace backjump
