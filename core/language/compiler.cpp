#include "core/language/compiler.h"

#include "core/language/emitter.h"
#include "core/language/measurer.h"
#include "core/language/numerals.h"
#include "core/language/parsed_program.h"
#include "core/language/task_scope.h"
#include "core/language/warnings.h"
#include "core/sequence/limits.h"

#include <fmt/format.h>

#include <bit>

namespace backjump {
namespace {

/// Refuses a sequence that is too long before any of it is built.
std::size_t measureForRoom(const ParsedProgram& parsed, const Progress& progress) {
    Environment environment(parsed.symbols(), parsed.definitions(), progress);
    Integer length;
    try {
        length = Measurer(environment).lengthOf(parsed.body()).number;
    } catch (const SourceError& error) {
        if (error.pastLimit)
            throw;
        return 0; // The emitter meets the same fault, and goes on to find the others.
    }
    if (!length.isWithin(0, limits::instructions)) {
        throw limitError(parsed.body().back().span,
                         fmt::format("the program would have {} instructions, but the limit is 2^{} = {}",
                                     length.isSmall() ? grouped(length.small()) : length.brief(),
                                     std::countr_zero(limits::instructions), grouped(limits::instructions)));
    }
    return static_cast<std::size_t>(length.small());
}

/// Whether the length and the declared words are within their limits, if that is quick to tell.
std::optional<bool> fitsAt(ParsedProgram& parsed, std::int64_t n, const Progress& progress) {
    parsed.resize(n);
    Environment environment(parsed.symbols(), parsed.definitions(), progress, limits::expansionWork / 10);
    Measurer measurer(environment);
    try {
        return measurer.lengthOf(parsed.body()).number.isWithin(0, limits::instructions) &&
               measurer.highestRegister() <= limits::registersPerBank;
    } catch (const SourceError& error) {
        return error.pastLimit && !environment.outOfWork() ? std::optional(false) : std::nullopt;
    }
}

/// Found by halving, for a program whose own n does not fit.
std::optional<std::int64_t> largestSizeThatFits(ParsedProgram& parsed, const Progress& progress) {
    const std::optional<Outline::Size> size = parsed.size();
    if (!size || fitsAt(parsed, size->value, progress).value_or(true))
        return std::nullopt;
    std::int64_t fits = 0;
    for (std::int64_t tooLarge = size->value; tooLarge - fits > 1;) {
        const std::int64_t middle = fits + (tooLarge - fits) / 2;
        const std::optional<bool> answer = fitsAt(parsed, middle, progress);
        if (!answer)
            return std::nullopt;
        (*answer ? fits : tooLarge) = middle;
    }
    return fits > 0 ? std::optional(fits) : std::nullopt;
}

struct Expansion {
    Program::Parts parts;
    TextPlaces places;
};

Environment environmentFor(const ParsedProgram& parsed, std::size_t length, const Progress& progress) {
    return {parsed.symbols(), parsed.definitions(), progress,
            std::min(limits::mostExpansionWork, limits::expansionWork + limits::workPerInstruction * length)};
}

/// A trial expansion, with the words that have no place far out of the way, shows which registers are named.
WordAllocator allocatorAfterTrial(const ParsedProgram& parsed, const std::vector<SourceFile>& sources,
                                  std::size_t length, Progress& progress) {
    SequenceBuilder builder(length, progress);
    Environment environment = environmentFor(parsed, length, progress);
    Measurer measurer(environment);
    DiagnosticList unread(sources);
    try {
        Emitter(environment, measurer.evaluator(), builder, unread).emitProgram(parsed.body(), {});
    } catch (const SourceError&) {
        if (environment.outOfWork())
            throw;
    }
    return environment.words().avoiding(builder.parts());
}

Expansion expand(const ParsedProgram& parsed, const std::vector<SourceFile>& sources,
                 DiagnosticList& diagnostics, Progress& progress, const BlockWatcher& watcher = {}) {
    const std::size_t length = measureForRoom(parsed, progress);
    Environment environment = environmentFor(parsed, length, progress);
    if (parsed.allocatesWords())
        environment.words() = allocatorAfterTrial(parsed, sources, length, progress);
    SequenceBuilder builder(length, progress);
    Measurer measurer(environment);
    Emitter(environment, measurer.evaluator(), builder, diagnostics).emitProgram(parsed.body(), watcher);
    Program::Parts parts = builder.finish();
    if (diagnostics.hasErrors())
        return {};
    if (parts.instructions.empty()) {
        const std::string call = parsed.lastOwnDefinition();
        throw SourceError(
            {}, "the program has no instruction: " +
                    (call.empty() ? "write one, such as `!`" : "add a call, such as `" + call + "(…)`"));
    }
    for (const auto& [position, counter] : parts.counters) {
        if (parts.instructions[position - 1].opcode() != Opcode::BackJump)
            diagnostics.warning({parts.spans[position - 1],
                                 "`counting` has no effect here, since only a backward jump can have a "
                                 "counter: move it to one, or remove it",
                                 Diagnostic::Code::IdleCounter});
    }
    return {std::move(parts), std::move(builder.places())};
}

Expansion expandOrAdvise(ParsedProgram& parsed, const std::vector<SourceFile>& sources,
                         DiagnosticList& diagnostics, Progress& progress) {
    try {
        return expand(parsed, sources, diagnostics, progress);
    } catch (SourceError& error) {
        if (const auto n = error.pastLimit && !error.message.empty() ? largestSizeThatFits(parsed, progress)
                                                                     : std::nullopt)
            error.message += fmt::format(" (the largest n that fits is {})", *n);
        throw;
    }
}

std::pair<Compilation, TextPlaces> compileWithPlaces(SourceFile source, Edition edition, Progress& progress,
                                                     const std::optional<EntryCall>& entry = {}) {
    std::vector<SourceFile> sources = withLibrary(std::move(source), edition);
    DiagnosticList diagnostics(sources);
    Compilation result;
    Expansion expansion;
    try {
        ParsedProgram parsed(sources[userFile], edition, entry, diagnostics, progress);
        result.outline = parsed.outline();
        if (!diagnostics.hasErrors())
            expansion = expandOrAdvise(parsed, sources, diagnostics, progress);
        expansion.parts.values = parsed.valueTexts(sources[userFile].text);
    } catch (const SourceError& error) {
        diagnostics.fatal(error);
    }
    if (!expansion.parts.instructions.empty()) {
        result.taskWords = expansion.places.taskWords;
        if (const auto& scope = sources[userFile].scope)
            scope->addTo(expansion.parts);
        expansion.parts.sources = std::move(sources);
        result.program = std::make_shared<const Program>(std::move(expansion.parts));
        addWarnings(*result.program, expansion.places, diagnostics);
    }
    result.diagnostics = diagnostics.take();
    return {std::move(result), std::move(expansion.places)};
}

Specification specificationFrom(Compilation compilation, const TextPlaces& places, bool hasInstructions) {
    const Program& program = *compilation.program;
    TaskScope scope{program.words(), program.constants(), program.values()};
    std::erase_if(scope.words, [](const Word& word) { return !word.declared; });
    std::erase_if(scope.numbers, [&](const auto& number) {
        return program.findWord(number.first) || std::ranges::count(places.modelNumbers, number.first) > 0;
    });
    return {compilation.program, hasInstructions, std::move(compilation.diagnostics),
            std::make_shared<const TaskScope>(std::move(scope))};
}

std::string allOf(const std::vector<Diagnostic>& diagnostics) {
    std::string text;
    for (const Diagnostic& diagnostic : diagnostics)
        text += toString(diagnostic);
    return text;
}

} // namespace

CompileError::CompileError(std::vector<Diagnostic> faults)
    : std::runtime_error(allOf(faults)), diagnostics(std::move(faults)) {}

const Outline::Definition* Outline::find(std::string_view name) const {
    for (const std::vector<Definition>* list : {&definitions, &values}) {
        if (const auto found = std::ranges::find(*list, name, &Definition::name); found != list->end())
            return &*found;
    }
    return nullptr;
}

Compilation compile(SourceFile source, Edition edition, Progress& progress,
                    const std::optional<EntryCall>& entry) {
    return compileWithPlaces(std::move(source), edition, progress, entry).first;
}

Compilation compile(SourceFile source, Edition edition) {
    Progress unwatched;
    return compile(std::move(source), edition, unwatched);
}

void watchExpansion(const SourceFile& source, Edition edition, Progress& progress,
                    const BlockWatcher& watcher) {
    const std::vector<SourceFile> sources = withLibrary(source, edition);
    DiagnosticList diagnostics(sources);
    expand(ParsedProgram(source, edition, {}, diagnostics, progress), sources, diagnostics, progress,
           watcher);
}

Specification compileSpecification(const SourceFile& source, Edition edition, Progress& progress) {
    auto [compilation, places] = compileWithPlaces(source, edition, progress);
    if (compilation.program)
        return specificationFrom(std::move(compilation), places, true);
    auto [completed, laterPlaces] =
        compileWithPlaces({source.name, source.text + "\n!", source.scope}, edition, progress);
    if (!completed.program || completed.program->length() > 1)
        throw CompileError(std::move(compilation.diagnostics));
    std::erase_if(completed.diagnostics, [](const Diagnostic& warning) {
        return warning.code == Diagnostic::Code::UnusedWord ||
               warning.code == Diagnostic::Code::UnwrittenOutput;
    });
    return specificationFrom(std::move(completed), laterPlaces, false);
}

BigInt measureLength(SourceFile source, Edition edition, Progress& progress,
                     const std::optional<EntryCall>& entry) {
    const std::vector<SourceFile> sources = withLibrary(std::move(source), edition);
    DiagnosticList diagnostics(sources);
    try {
        const ParsedProgram parsed(sources[userFile], edition, entry, diagnostics, progress);
        Environment environment(parsed.symbols(), parsed.definitions(), progress);
        if (!diagnostics.hasErrors())
            return Measurer(environment).lengthOf(parsed.body()).number.big();
    } catch (const SourceError& error) {
        diagnostics.fatal(error);
    }
    throw CompileError(diagnostics.take());
}

} // namespace backjump
