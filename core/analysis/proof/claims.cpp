#include "core/analysis/proof/claims.h"

#include "core/analysis/circuit/wire_arithmetic.h"
#include "core/analysis/sat/sweeping.h"

namespace backjump::analysis {
namespace {

Registers withStarts(Registers inputs, const Program& first, const Program& second, bool anyStart = true) {
    const Registers starts = anyStart ? outputsAndAux(first, second) : Registers();
    inputs.insert(inputs.end(), starts.begin(), starts.end());
    return inputs;
}

Aig aigOver(const Registers& varied, Effort& effort) {
    return {static_cast<std::uint32_t>(varied.size()), effort};
}

std::optional<RunStart> startOf(const Registers& varied, const std::optional<Assignment>& assignment) {
    if (!assignment)
        return std::nullopt;
    RunStart start;
    for (std::size_t index = 0; index < varied.size(); ++index) {
        if (!(*assignment)[index])
            continue;
        if (varied[index].bank == Bank::In)
            setBit(start.input, varied[index].number - 1);
        else
            start.ones.push_back(varied[index]);
    }
    return start;
}

Wire differenceOf(const Program& first, const Program& second, const Registers& varied, Aig& aig) {
    const SymbolicEnd ours = runSymbolically(first, varied, aig);
    const SymbolicEnd theirs = runSymbolically(second, varied, aig);
    // An output register that a program does not have keeps its start.
    const auto content = [&](const Program& program, const SymbolicEnd& end, Register reg) {
        if (program.has({reg}))
            return end.contents[program.cell(reg)];
        const auto place = std::ranges::lower_bound(varied, reg);
        return place != varied.end() && *place == reg
                   ? Aig::input(static_cast<std::uint32_t>(place - varied.begin()))
                   : zeroWire;
    };
    Wire differs = zeroWire;
    for (Register reg{Bank::Out, 1}; first.has({reg}) || second.has({reg}); ++reg.number)
        differs = aig.either(differs, aig.differ(content(first, ours, reg), content(second, theirs, reg)));
    differs = aig.both(ours.terminates, differs);
    return aig.either(aig.differ(ours.terminates, theirs.terminates), differs);
}

Registers startsBehind(std::span<const Wire> roots, const Registers& varied, const Aig& aig) {
    const std::vector<bool> needed = aig.coneOf(roots);
    Registers starts;
    for (std::uint32_t index = 0; index < varied.size(); ++index) {
        if (varied[index].bank != Bank::In && needed[Aig::nodeOf(Aig::input(index))])
            starts.push_back(varied[index]);
    }
    return starts;
}

} // namespace

Proof proofStoppedBy(const EffortSpent& spent) {
    if (spent.resource == EffortSpent::Resource::Memory && spent.operation == Operator::ShiftLeft)
        return Proof::ShiftTooWide;
    if (spent.resource == EffortSpent::Resource::Memory && spent.operation == Operator::Power)
        return Proof::PowerTooLarge;
    return spent.resource == EffortSpent::Resource::Time ? Proof::OutOfTime : Proof::OutOfMemory;
}

Registers variedByCheck(const Program& program, bool anyStart) {
    return withStarts(registersInWords(program, Bank::In), program, program, anyStart);
}

Wire failureOf(const Program& program, const SymbolicEnd& end, Aig& aig, bool staysApart) {
    if (staysApart)
        aig.forgetGates();
    ShapeMatcher shapes(aig);
    WireArithmetic arithmetic(aig, &shapes);
    const auto read = [&](Register reg) { return end.contents[program.cell(reg)]; };
    Wire passes = end.terminates;
    try {
        for (const Formula& formula : program.expectations())
            passes = aig.both(passes, arithmetic.holds(formula, read, aig.effort().progress()));
    } catch (const CircuitTooLarge& error) {
        throw EffortSpent(EffortSpent::Resource::Memory, error.operation);
    }
    return aig.invert(passes);
}

std::optional<RunStart> findFailure(const Program& program, bool anyStart, Effort& effort) {
    const Registers varied = variedByCheck(program, anyStart);
    Aig aig = aigOver(varied, effort);
    const SymbolicEnd end = runSymbolically(program, varied, aig, OnDivergence::GiveUp);
    if (end.diverging)
        return startOf(varied, end.diverging);
    // Getting stuck is asked about first, since a hard `expect` could use up all the time.
    if (const std::optional<Assignment> stuck = findInputThatSets(aig, end.endsInInaction))
        return startOf(varied, stuck);
    return startOf(varied, findInputThatSets(aig, failureOf(program, end, aig)));
}

std::optional<RunStart> findDifference(const Program& first, const Program& second, bool anyStart,
                                       Effort& effort) {
    const Registers varied =
        withStarts(inputsReadBy(first, second, effort.progress()), first, second, anyStart);
    Aig aig = aigOver(varied, effort);
    return startOf(varied, findInputThatSets(aig, differenceOf(first, second, varied, aig)));
}

Registers startsThatMayMatter(const Program& program, const Registers& inputs,
                              std::span<const RegisterRange> watched, Effort& effort) {
    const Registers varied = withStarts(inputs, program, program);
    Aig aig = aigOver(varied, effort);
    const SymbolicEnd end = runSymbolically(program, varied, aig);
    std::vector roots{end.terminates, end.endsInInaction};
    for (const RegisterRange& range : watched) {
        effort.spend(range.width);
        for (std::uint32_t bit = 0; bit < range.width; ++bit)
            roots.push_back(end.contents[program.cell(range.bit(bit))]);
    }
    return startsBehind(roots, varied, aig);
}

Registers startsThatMayTellApart(const Program& first, const Program& second, Effort& effort) {
    const Registers varied = withStarts(inputsReadBy(first, second, effort.progress()), first, second);
    Aig aig = aigOver(varied, effort);
    const Wire difference = differenceOf(first, second, varied, aig);
    return startsBehind({&difference, 1}, varied, aig);
}

} // namespace backjump::analysis
