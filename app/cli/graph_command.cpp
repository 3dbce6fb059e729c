#include "app/cli/commands.h"
#include "app/cli/options.h"
#include "core/flow/thread.h"
#include "core/language/numerals.h"

#include <fmt/format.h>

namespace backjump::cli {
namespace {

struct GraphOptions {
    SourceOptions source;
    bool json = false;
};

/// As JSON, which is also a node's name in DOT.
std::string nameOfDestination(const Destination& destination) {
    switch (destination.kind) {
    case Destination::Kind::Basic: return std::to_string(destination.position);
    case Destination::Kind::Terminated: return R"("terminated")";
    case Destination::Kind::Inaction: break;
    }
    return R"("inaction")";
}

// Neither format needs escapes: a basic instruction has no quote or backslash, and nor has a word's name.

void printGraphAsJson(const Program& program, const Thread& thread) {
    fmt::print(R"({{"start":{},"nodes":[)", nameOfDestination(thread.start));
    for (const Thread::Node& node : thread.nodes) {
        std::string next;
        for (const int reply : {0, 1}) {
            if (node.next[reply])
                next += fmt::format(R"({}"{}":{})", next.empty() ? "" : ",", reply,
                                    nameOfDestination(*node.next[reply]));
        }
        fmt::print(R"({}{{"position":{},"instruction":"{}","next":{{{}}}}})",
                   &node == thread.nodes.data() ? "" : ",", node.position,
                   toString(program.at(node.position)), next);
    }
    fmt::print("]}}\n");
}

void printGraphAsDot(const Program& program, const Thread& thread) {
    fmt::print("digraph thread {{\n  node [fontname=monospace, shape=oval];\n  start [shape=point];\n");
    for (const Thread::Node& node : thread.nodes) {
        const Instruction& instruction = program.at(node.position);
        fmt::print("  {} [label=\"{}\", tooltip=\"{} at {}\", shape={}];\n", node.position,
                   captionOf(program, instruction), toString(instruction), node.position,
                   branches(instruction) ? "hexagon" : "box");
    }
    fmt::print("  start -> {};\n", nameOfDestination(thread.start));
    for (const auto& [position, next] : thread.nodes) {
        const bool forks = next[0] && next[1] && next[0] != next[1];
        for (const int reply : {1, 0}) {
            if (!next[reply])
                continue;
            fmt::print("  {} -> {} [label=\"{}\"{}{}];\n", position, nameOfDestination(*next[reply]),
                       forks ? std::to_string(reply) : "", forks && reply == 0 ? ", style=dashed" : "",
                       next[reply]->loop ? ", color=purple" : "");
            if (!forks)
                break;
        }
    }
    fmt::print("}}\n");
}

Exit printGraph(const GraphOptions& options) {
    const ProgramPtr program = options.source.compileOnly();
    const std::optional<Thread> thread = threadOf(*program);
    if (!thread)
        throw std::runtime_error(
            fmt::format("backjump-cli: the graph would have more than the limit of {} instructions. Open the "
                        "program in the window, whose Flow panel shows any part of it.",
                        grouped(mostThreadNodes)));
    (options.json ? printGraphAsJson : printGraphAsDot)(*program, *thread);
    return Exit::Well;
}

} // namespace

Action setUpGraph(CLI::App& command) {
    auto options = std::make_shared<GraphOptions>();
    options->source.addTo(command);
    command.add_flag("--json", options->json, "Print JSON");
    return [options] { return printGraph(*options); };
}

} // namespace backjump::cli
