#include "app/cli/check_options.h"
#include "app/cli/commands.h"
#include "core/analysis/circuit_file.h"
#include "core/files/text_file.h"

namespace backjump::cli {
namespace {

struct CircuitCommand {
    SourceOptions source;
    std::string path;
    CircuitOptions circuit;
    std::optional<std::string> seconds;
};

Exit runCircuit(const CircuitCommand& command) {
    CircuitOptions options = command.circuit;
    options.seconds = secondsFrom("--seconds", command.seconds, options.seconds);
    Progress unwatched;
    const std::string file = circuitFileOf(*command.source.compileOnly(), unwatched, options);
    writeAtomically(QFile::decodeName(command.path.c_str()), QByteArray::fromStdString(file));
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
                     "Have one output, which is 1 on the inputs that fail the check");
    command.add_flag("--any-start", options->circuit.anyStart,
                     "Make what the output and auxiliary registers start with inputs too");
    command.add_option("--seconds", options->seconds, "Give up after this long (default 60)")->type_name("N");
    return [options] { return runCircuit(*options); };
}

} // namespace backjump::cli
