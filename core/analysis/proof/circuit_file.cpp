#include "core/analysis/circuit_file.h"

#include "core/analysis/circuit/aiger.h"
#include "core/analysis/proof/claims.h"
#include "core/analysis/sat/sweeping.h"

#include <fmt/format.h>

namespace backjump {
namespace analysis {
namespace {

std::string aigerOfProgram(const Program& program, const CircuitOptions& options, Effort& effort) {
    const Registers varied = variedByCheck(program, options.anyStart);
    std::vector<std::string> inputNames;
    for (const Register reg : varied)
        inputNames.push_back((reg.bank == Bank::In ? "" : "start.") + program.describe(reg));
    Aig aig(static_cast<std::uint32_t>(varied.size()), effort);
    const SymbolicEnd end = runSymbolically(program, varied, aig);
    // Merging the two sides is the work of a proof, and a second opinion should do that for itself.
    if (options.onlyFailure)
        return toAiger(aig, inputNames, std::array{failureOf(program, end, aig, true)},
                       std::array{std::string("fails")});

    const Wire terminates = findInputThatSets(aig, aig.invert(end.terminates)) ? end.terminates : oneWire;
    std::vector<Wire> outputs;
    std::vector<std::string> outputNames;
    for (const Register reg : registersInWords(program, Bank::Out)) {
        outputs.push_back(aig.both(terminates, end.contents[program.cell(reg)]));
        outputNames.push_back(program.describe(reg));
    }
    if (terminates != oneWire || outputs.empty()) {
        outputs.push_back(terminates);
        outputNames.emplace_back("run.terminates");
    }
    return toAiger(aig, inputNames, outputs, outputNames);
}

} // namespace
} // namespace analysis

std::string circuitFileOf(const Program& program, Progress& progress, const CircuitOptions& options) {
    using namespace analysis;
    Effort effort(std::chrono::duration<double>(options.seconds), progress);
    try {
        return aigerOfProgram(program, options, effort);
    } catch (const EffortSpent& spent) {
        if (spent.resource == EffortSpent::Resource::Memory &&
            std::ranges::any_of(program.expectations(), &Formula::hasCalls))
            throw std::runtime_error(std::string(whyUnproved(Proof::Recursion)));
        if (const Proof why = proofStoppedBy(spent);
            why == Proof::ShiftTooWide || why == Proof::PowerTooLarge)
            throw std::runtime_error(std::string(whyUnproved(why)));
        throw std::runtime_error(
            spent.resource == EffortSpent::Resource::Time
                ? fmt::format("the circuit was not finished within {} s", options.seconds)
                : fmt::format("the circuit needs more than {} MiB", Effort::mostBytes >> 20));
    }
}

} // namespace backjump
