#include "app/cli/check_options.h"
#include "app/cli/commands.h"
#include "core/analysis/shortest.h"
#include "core/base/prose.h"

#include <fmt/format.h>

namespace backjump::cli {
namespace {

struct ShortestCommand {
    SourceOptions source;
    std::optional<std::string> aux;
    std::optional<std::string> methods;
    std::optional<std::string> seconds;
    bool anyStart = false;
    bool fragment = false;
    bool json = false;
};

SearchedMethods searchedMethodsFrom(const std::optional<std::string>& value) {
    if (value && value != "com" && value != "all")
        rejectFlag("--methods", *value, 0,
                   "write `com` or `all`, or leave the flag out to use only `get` and `set`");
    return !value           ? SearchedMethods::GetAndSet
           : value == "com" ? SearchedMethods::WithCom
                            : SearchedMethods::All;
}

ShortestOptions searchOptionsOf(const ShortestCommand& command) {
    ShortestOptions options{.methods = searchedMethodsFrom(command.methods), .anyStart = command.anyStart};
    const std::uint64_t aux = countFrom("--aux", command.aux, 0);
    if (aux > ShortestOptions::mostRegisters)
        rejectFlag("--aux", *command.aux, 0,
                   fmt::format("this is too many: the search takes at most {} registers in all",
                               ShortestOptions::mostRegisters));
    options.aux = static_cast<std::uint32_t>(aux);
    options.seconds = secondsFrom("--seconds", command.seconds, options.seconds);
    return options;
}

QJsonObject shortestToJson(const Shortest& result, const ShortestOptions& options,
                           const Specification& source) {
    QJsonArray instructions;
    for (const Instruction& instruction : result.instructions)
        instructions.append(QString::fromStdString(toString(instruction)));
    constexpr std::array methodNames{"get-set", "com", "all"};
    constexpr std::array likenessNames{"expect", "function", "fragment"};
    const QJsonObject searched{{"goal", likenessNames.at(static_cast<std::size_t>(options.likeness))},
                               {"methods", methodNames.at(static_cast<std::size_t>(options.methods))},
                               {"aux", qint64{options.aux}},
                               {"any_start", options.anyStart || options.likeness == Likeness::Fragment},
                               {"registers", registersToJson(result.registers)},
                               {"text", QString::fromStdString(describeSearch(result, options))}};
    return {{"instructions", instructions},
            {"length", qint64{result.length()}},
            {"minimal", result.minimal()},
            {"lower_bound", qint64{result.lowerBound}},
            {"source_length", source.hasInstructions ? qint64{source.program->length()} : 0},
            {"searched", searched}};
}

/// All but the instructions are comments, so the output is a program.
void printShortest(const Shortest& result, const ShortestOptions& options, const Specification& source) {
    const char* job = options.likeness == Likeness::Expectations ? "meets every `expect`"
                      : options.likeness == Likeness::Function   ? "computes what the source does"
                                                                 : "has the same effect as the fragment";
    const std::string length =
        countOf(result.length(), "instruction") +
        (source.hasInstructions ? ", and the source has " + grouped(source.program->length()) : "");
    if (result.minimal())
        fmt::print("// {}. Of the sequences searched, no shorter one {}.\n", length, job);
    else
        fmt::print("// {}. It {}, but is only the best found {}.\n// Of the sequences searched, none with "
                   "fewer than {} does.\n",
                   length, job,
                   result.ranOutOfMemory
                       ? "before memory ran out"
                       : fmt::format("in {} s. Search longer with `--seconds`", options.seconds),
                   result.lowerBound);
    fmt::print("// Searched: {}.\n", describeSearch(result, options));
    if (source.hasInstructions && source.program->length() < result.length()) {
        const std::string leftOut = leftOutOfSearch(source.program->instructions(), result, options);
        fmt::print("// The source {}.\n", leftOut.empty()
                                              ? "itself does not do what is asked"
                                              : "uses " + leftOut + ", which the search does not try");
    }
    for (const Instruction& instruction : result.instructions)
        fmt::print("{}\n", toString(instruction));
}

Exit runShortest(const ShortestCommand& command) {
    ShortestOptions options = searchOptionsOf(command);
    Progress unwatched;
    const SourceFile file = std::move(command.source.read(1, 1).front());
    const Specification source = compileSpecification(file, command.source.edition(), unwatched);
    for (const Diagnostic& warning : source.warnings) {
        if (!command.fragment || !warnsOfStrayJump(warning))
            fmt::print(stderr, "{}", toString(warning));
    }
    options.likeness = command.fragment                         ? Likeness::Fragment
                       : source.program->expectations().empty() ? Likeness::Function
                                                                : Likeness::Expectations;
    try {
        if (!source.hasInstructions && options.likeness != Likeness::Expectations)
            throw SearchRefused(command.fragment ? "a fragment needs instructions, and this text has none"
                                                 : "nothing says what the sequence should do: add an "
                                                   "`expect`, or instructions that do it");
        const Shortest result = findShortest(*source.program, options, unwatched);
        if (command.json)
            printJson(shortestToJson(result, options, source));
        else
            printShortest(result, options, source);
    } catch (const SearchRefused& refusal) {
        throw std::runtime_error(fmt::format("{}: {}", file.name, refusal.what()));
    }
    return Exit::Well;
}

} // namespace

Action setUpShortest(CLI::App& command) {
    auto options = std::make_shared<ShortestCommand>();
    options->source.addTo(command);
    command.footer("Example: backjump-cli shortest --fragment -e 'ADDBIT(aux:2, aux:3, aux:3)'");
    command.add_option("--aux", options->aux, "Allow this many more auxiliary registers (default 0)")
        ->type_name("K");
    command
        .add_option("--methods", options->methods,
                    "Also allow the method `com`, or all sixteen methods, and not only `get` and `set`")
        ->type_name("com|all");
    command.add_flag("--any-start", options->anyStart,
                     "Let output and auxiliary registers start with any content");
    command.add_flag("--fragment", options->fragment,
                     "The source is a piece of a longer sequence: keep its effect on every register");
    command
        .add_option("--seconds", options->seconds,
                    fmt::format("After this many seconds, print the best sequence found (default {})",
                                ShortestOptions().seconds))
        ->type_name("N");
    command.add_flag("--json", options->json, "Print JSON");
    return [options] { return runShortest(*options); };
}

} // namespace backjump::cli
