#include "app/cli/commands.h"
#include "app/cli/options.h"
#include "core/files/trace_export.h"

#include <QJsonArray>
#include <QJsonObject>
#include <fmt/format.h>

namespace backjump::cli {
namespace {

struct ExpandOptions {
    SourceOptions source;
    bool json = false;
    bool latex = false;
};

Exit expand(const ExpandOptions& options) {
    const ProgramPtr program = options.source.compileOnly();
    if (options.latex) {
        Progress unwatched;
        exportListing(*program, *standardOutput(), unwatched);
        return Exit::Well;
    }
    if (options.json) {
        QJsonArray instructions;
        for (const Instruction& instruction : program->instructions())
            instructions.append(QString::fromStdString(toString(instruction)));
        printJson({{"length", qint64{program->length()}}, {"instructions", instructions}});
        return Exit::Well;
    }
    for (Position position = 1; position <= program->length(); ++position)
        fmt::print("{}{}\n", toString(program->at(position)), position < program->length() ? ";" : "");
    return Exit::Well;
}

} // namespace

Action setUpExpand(CLI::App& command) {
    auto options = std::make_shared<ExpandOptions>();
    options->source.addTo(command);
    CLI::Option* json = command.add_flag("--json", options->json, "Print JSON");
    command.add_flag("--latex", options->latex, "Print a LaTeX listing")->excludes(json);
    return [options] { return expand(*options); };
}

} // namespace backjump::cli
