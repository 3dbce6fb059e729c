#include "app/cli/check_options.h"
#include "app/cli/commands.h"
#include "core/analysis/circuit_file.h"
#include "core/files/text_file.h"
#include "core/sequence/outside_words.h"

#include <fmt/format.h>

namespace backjump::cli {
namespace {

struct CircuitCommand {
    SourceOptions source;
    std::string path;
    CircuitOptions circuit;
    std::optional<std::string> seconds;
};

void noteLeftOut(const Program& program, Bank bank, const char* fate) {
    constexpr std::size_t mostNamed = 16;
    if (const std::vector<Register> registers = registersOutsideWords(program, bank); !registers.empty())
        fmt::print(stderr,
                   "backjump-cli circuit: no word includes {}, so {} {}: the circuit has no such {}.\n",
                   describeRegisters(program, registers, mostNamed),
                   registers.size() == 1 ? "it is" : "they are", fate, bank == Bank::In ? "input" : "output");
}

Exit runCircuit(const CircuitCommand& command) {
    CircuitOptions options = command.circuit;
    options.seconds = secondsFrom("--seconds", command.seconds, options.seconds);
    Progress unwatched;
    const ProgramPtr program = command.source.compileOnly();
    writeAtomically(textFromBytes(command.path),
                    QByteArray::fromStdString(circuitFileOf(*program, unwatched, options)));
    noteLeftOut(*program, Bank::In, "fixed at 0");
    if (!options.onlyFailure)
        noteLeftOut(*program, Bank::Out, "left out");
    return Exit::Well;
}

} // namespace

Action setUpCircuit(CLI::App& command) {
    auto options = std::make_shared<CircuitCommand>();
    options->source.addTo(command);
    command.add_option("-o,--output", options->path, "The binary AIGER file to write")
        ->type_name("FILE.aig")
        ->required();
    command.add_flag("--fails", options->circuit.onlyFailure,
                     "Give the circuit a single output, which is 1 on the inputs that fail the check");
    command.add_flag(
        "--any-start", options->circuit.anyStart,
        "Give the circuit inputs for the starting contents of the output and auxiliary registers");
    command.add_option("--seconds", options->seconds, "Give up after this many seconds (default 60)")
        ->type_name("N");
    return [options] { return runCircuit(*options); };
}

} // namespace backjump::cli
