#include "core/analysis/shortest.h"

#include "core/analysis/shortest/ascent.h"
#include "core/analysis/shortest/descent.h"
#include "core/analysis/shortest/diagram.h"
#include "core/analysis/shortest/tabulation.h"
#include "core/base/parallel.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace backjump {
namespace analysis {
namespace {

/// The source itself, if it is among those searched and does the job, unless the diagram is shorter.
Draft firstDraft(const Program& source, const Goal& goal, const InstructionSet& instructionSet) {
    Draft diagram = diagramOf(goal);
    const auto own =
        source.length() <= diagram.size() ? instructionSet.read(source.instructions()) : std::nullopt;
    return own && !failedCase(goal, *own) ? *own : diagram;
}

} // namespace
} // namespace analysis

Shortest findShortest(const Program& source, const ShortestOptions& options, Progress& progress,
                      const std::function<void(const Shortest&)>& onImproved) {
    using namespace analysis;
    const std::chrono::duration<double> time(options.seconds);
    Effort ascending(time, progress);
    Effort descending(time, progress);
    const Goal goal = goalOf(source, options, progress);
    const InstructionSet instructionSet(goal, options.methods);
    Ascent ascent(goal, instructionSet, ascending);
    Descent descent(goal, instructionSet, firstDraft(source, goal, instructionSet), descending);

    std::optional<Shortest> result;
    const auto takeStock = [&] {
        const Draft& best = ascent.found() && ascent.found()->size() < descent.best().size() ? *ascent.found()
                                                                                             : descent.best();
        if (result && result->length() == best.size() && result->lowerBound == ascent.bound())
            return;
        result = {instructionSet.spell(best), ascent.bound(), goal.registers};
        if (result->lowerBound > result->length() || !meetsOnStepper(goal, result->instructions, progress))
            throw std::logic_error("the sequence that was found failed its final check, which is a fault in "
                                   "Backjump: please report it");
        if (onImproved)
            onImproved(*result);
    };
    const auto enough = [&] { return std::min(result->length(), options.lengthToBeat); };
    // Turns are measured in work and not in time, so a minimal result is the same on every run.
    constexpr std::uint64_t firstTurn = 10'000;
    constexpr std::uint64_t longestTurn = 1'000'000;
    try {
        takeStock();
        for (std::uint64_t work = firstTurn; result->lowerBound < enough();
             work += std::min(work / 2, longestTurn)) {
            inParallel(std::min(2U, coreCount()), 2, [&](unsigned /*worker*/, std::uint64_t which) {
                while (which == 0 && ascending.spent() < work && !ascent.found() && ascent.bound() < enough())
                    ascent.advance();
                while (which == 1 && descending.spent() < work && descent.hasWork())
                    descent.advance();
            });
            takeStock();
        }
    } catch (const EffortSpent& spent) {
        takeStock();
        result->ranOutOfMemory = spent.resource == EffortSpent::Resource::Memory;
    }
    return *result;
}

Program fragmentOf(const Program& program, PositionRange range) {
    const auto part = program.instructions().subspan(range.first - 1, range.length());
    Program::Parts parts{.instructions = {part.begin(), part.end()}};
    std::ranges::copy_if(program.words(), std::back_inserter(parts.words), &Word::declared);
    return Program(std::move(parts));
}

std::string leftOutOfSearch(std::span<const Instruction> instructions, const Shortest& result,
                            const ShortestOptions& options) {
    const std::vector<Method> searched = analysis::methodsOf(options.methods);
    for (const Instruction& instruction : instructions) {
        if (instruction.opcode() == Opcode::BackJump)
            return "a backward jump";
        if (instruction.isIndexed())
            return "an index";
        if (instruction.isBasic() && std::ranges::count(searched, instruction.method()) == 0)
            return "the method " + toString(instruction.method());
        if (instruction.isBasic() && instruction.base().bank == Bank::Aux &&
            !std::ranges::binary_search(result.registers, instruction.base()))
            return "the register " + toString(instruction.base());
    }
    return {};
}

std::string describeSearch(const Shortest& result, const ShortestOptions& options) {
    std::vector<std::string> names;
    for (auto first = result.registers.begin(); first != result.registers.end();) {
        RegisterRange run{*first};
        while (std::ranges::binary_search(result.registers, run.bit(run.width)))
            ++run.width;
        run.width = run.width > 3 ? run.width : 1;
        names.push_back(run.width > 1 ? toString(run) : toString(run.first));
        first += run.width;
    }
    const bool hasAux = std::ranges::count(result.registers, Bank::Aux, &Register::bank) > 0;
    return fmt::format("sequences made of {} (also as tests), forward jumps and `!`, on {}{}, {}",
                       options.methods == SearchedMethods::All       ? "all sixteen methods"
                       : options.methods == SearchedMethods::WithCom ? "`get`, `set` and `com`"
                                                                     : "`get` and `set`",
                       names.empty() ? "no register" : fmt::format("{}", fmt::join(names, ", ")),
                       hasAux || names.empty() ? "" : " and no auxiliary register",
                       options.likeness == Likeness::Fragment ? "whatever the registers hold"
                       : options.anyStart ? "whatever the output and auxiliary registers start with"
                       : hasAux           ? "with outputs and auxiliary registers that start at 0"
                                          : "with outputs that start at 0");
}

} // namespace backjump
