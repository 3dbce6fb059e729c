#include "app/cli/commands.h"
#include "app/platform.h"

#include <CLI/CLI.hpp>
#include <fmt/format.h>

namespace {

using namespace backjump::cli;

struct Command {
    const char* name;
    const char* summary;
    Action (*setUp)(CLI::App&);
    const char* example; ///< What follows the name.
};

constexpr std::array commands{
    Command{"expand", "Print the flat sequence, one instruction a line", setUpExpand, "-e 'LMUL3(2)'"},
    Command{"run", "Run a program and print its words", setUpRun, "-e 'LMUL3(4)' --input 13,11"},
    Command{"trace", "Print every step of a run as CSV or VCD", setUpTrace,
            "-e 'LMUL3(2)' --input 3,2 --format csv"},
    Command{"why", "Tell why a word or a bit holds its value", setUpWhy,
            "-e 'LMUL3(4)' --input 13,11 --word O --depth 3"},
    Command{"graph", "Print the graph of which instruction can follow which, as DOT or JSON", setUpGraph,
            "-e '+in:1.get; out:1.set:1; !' --json"},
    Command{"check", "Check that a program terminates and meets its `expect` on every input", setUpCheck,
            "-e 'LMUL3(2)' --cases"},
    Command{"repair", "Look for a small fix that makes a program meet its `expect`", setUpRepair,
            "-e 'expect out:1 == in:1; -in:1.get; out:1.set:1; !'"},
    Command{"compare", "Tell whether two programs have the same function and algorithm", setUpCompare,
            "-e 'LMUL2(4)' -e 'LMUL3(4)'"},
    Command{"circuit", "Write what a program computes as an AIGER circuit", setUpCircuit,
            "-e 'LMUL3(4)' -o lmul3.aig"},
    Command{"lengths", "Tabulate length against n, for the multipliers and your definitions", setUpLengths,
            "--n 1..8"},
    Command{"shortest", "Find the shortest sequence for a function, or for a piece of a program",
            setUpShortest, "-e 'expect out == (in == 3); word A = in:1 width 2'"},
    Command{"grade", "Grade students' answers to a task or a lesson", setUpGrade, "task.pga answers"},
};

/// CLI11 reads `[a]` as a list that holds `a`. A zero byte, which no argument can have, stops it, and is
/// taken off again before any option sees its value.
void parseLiterally(CLI::App& app, int argc, char** argv) {
    const auto unguard = [](const std::string& value) { return value.substr(0, value.find('\0')); };
    for (CLI::App* command : app.get_subcommands({})) {
        for (CLI::Option* option : command->get_options())
            option->transform(unguard);
    }
    std::vector<std::string> reversed = backjump::platform::arguments(argc, argv);
    std::ranges::reverse(reversed);
    for (std::string& argument : reversed) {
        if (argument.starts_with('[') && argument.ends_with(']'))
            argument += '\0';
    }
    app.parse(reversed);
}

Exit dispatch(int argc, char** argv) {
    CLI::App app("Expands, runs and analyses instruction sequences over Boolean registers.", "backjump-cli");
    app.set_version_flag("--version", "backjump-cli " BACKJUMP_VERSION);
    const auto footer = [](const Command& command) {
        return fmt::format("Example: backjump-cli {} {}\nExit status: 0 if all is well, 1 if a failure or a "
                           "difference was found, 2 for bad input.",
                           command.name, command.example);
    };
    app.footer(footer(commands[1]));
    app.require_subcommand(0, 1);
    std::vector<std::pair<const CLI::App*, Action>> actions;
    for (const Command& command : commands) {
        CLI::App* subcommand = app.add_subcommand(command.name, command.summary);
        subcommand->footer(footer(command));
        actions.emplace_back(subcommand, command.setUp(*subcommand));
    }
    try {
        parseLiterally(app, argc, argv);
    } catch (const CLI::Success& request) {
        app.exit(request);
        return Exit::Well;
    } catch (const CLI::ParseError& error) {
        throw backjump::UsageError(fmt::format("backjump-cli: {}\nSee `backjump-cli --help`.", error.what()));
    }
    for (const auto& [subcommand, action] : actions) {
        if (subcommand->parsed())
            return action();
    }
    throw backjump::UsageError("backjump-cli: name a command.\n\n" + app.help());
}

} // namespace

int main(int argc, char** argv) {
    backjump::platform::useConsole();
    try {
        const Exit status = dispatch(argc, argv);
        if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0)
            throw std::system_error(errno, std::generic_category(),
                                    "backjump-cli: the output cannot be written");
        return static_cast<int>(status);
    } catch (const std::exception& error) {
        const std::string_view message = error.what();
        std::fputs(error.what(), stderr);
        std::fputs(message.ends_with('\n') ? "" : "\n", stderr);
        return static_cast<int>(Exit::BadInput);
    }
}
