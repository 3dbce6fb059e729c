#include "core/analysis/lengths.h"

#include "core/base/parallel.h"
#include "core/debug/replay.h"
#include "core/language/length_meter.h"
#include "core/machine/stepper.h"

#include <fmt/format.h>

#include <bit>

namespace backjump {
namespace {

struct PaperFormula {
    const char* text;
    bool isBound;
    BigInt (*value)(const BigInt& n);
};

BigInt floorOfLog2(const BigInt& value) {
    return static_cast<unsigned long>(bitLength(value) - 1);
}

/// In the order of `multipliers`.
constexpr std::array<PaperFormula, multipliers.size()> paperFormulas{{
    {"45n² + 30n + 1", false, [](const BigInt& n) -> BigInt { return 45 * n * n + 30 * n + 1; }},
    {"64n² + 16n + 1", false, [](const BigInt& n) -> BigInt { return 64 * n * n + 16 * n + 1; }},
    {"83n + 9⌊log₂ n⌋ + 12", false,
     [](const BigInt& n) -> BigInt { return 83 * n + 9 * floorOfLog2(n) + 12; }},
    {"99⌊log₂ n⌋ + 9⌊log₂(2n − 1)⌋ + 249", true,
     [](const BigInt& n) -> BigInt { return 99 * floorOfLog2(n) + 9 * floorOfLog2(2 * n - 1) + 249; }},
}};

/// The multipliers and the user's definitions with one parameter, as yet without points.
std::vector<LengthSeries> listSeries(const LengthsRequest& request, Progress& progress) {
    // With an entry call the text's own instructions, which may be many, are not expanded.
    Compilation compilation =
        compile(request.source, request.edition, progress, EntryCall{multipliers[0].name, 1});
    const bool faultInText = std::ranges::any_of(compilation.diagnostics, [](const Diagnostic& diagnostic) {
        return diagnostic.severity == Diagnostic::Severity::Error && diagnostic.trace.empty();
    });
    if (faultInText)
        throw CompileError(std::move(compilation.diagnostics));
    std::vector<LengthSeries> series;
    series.reserve(multipliers.size());
    for (std::size_t i = 0; i < multipliers.size(); ++i)
        series.push_back({multipliers[i].name, false, paperFormulas[i].text, paperFormulas[i].isBound});
    for (const Outline::Definition& definition : compilation.outline.definitions) {
        if (definition.nameSpan.file != userFile || definition.parameters.size() != 1)
            continue;
        if (const auto known = std::ranges::find(series, definition.name, &LengthSeries::name);
            known != series.end())
            known->own = true;
        else
            series.push_back({definition.name, true});
    }
    for (const Multiplier& ours : std::span(allMultipliers).subspan(multipliers.size())) {
        if (request.beyondThePaper && std::ranges::count(series, ours.name, &LengthSeries::name) == 0)
            series.push_back({ours.name});
    }
    return series;
}

struct LengthReading {
    std::optional<BigInt> length;
    std::string problem;
};

LengthReading readLength(LengthMeter& meter, const EntryCall& call, const Progress& progress) {
    try {
        return {meter.lengthAt(call.n, progress)};
    } catch (const CompileError& error) {
        const std::string name = fmt::format("{}({}): ", call.name, call.n);
        const Diagnostic& first = error.diagnostics.front();
        // A requirement names its call, which is this one if the trace has only it and the program.
        const bool named = first.code == Diagnostic::Code::FailedRequirement && first.trace.size() == 2;
        return {std::nullopt, named ? first.message : name + first.message};
    }
}

/// Progress goes from 0 to `share`.
void addLengths(LengthTable& table, std::span<LengthMeter> meters, Progress& progress, double share) {
    const auto total = static_cast<double>(table.series.size() * table.sizes.size());
    std::atomic<std::size_t> done = 0;
    inParallel(coreCount(), table.series.size(), [&](unsigned, std::size_t index) {
        LengthSeries& series = table.series[index];
        for (const std::int64_t n : table.sizes) {
            progress.report(share * static_cast<double>(done++) / total);
            const LengthReading reading = readLength(meters[index], {series.name, n}, progress);
            series.points.push_back({reading.length});
            if (index < paperFormulas.size() && n >= 1)
                series.points.back().formula = paperFormulas[index].value(Integer(n).big());
            if (series.problem.empty())
                series.problem = reading.problem;
        }
    });
}

/// Nothing if the program cannot be built, or does not stop within the budget.
std::optional<std::uint64_t> stepsOnAllOnes(const LengthsRequest& request, const EntryCall& call,
                                            Progress& progress) {
    const ProgramPtr program = compile(request.source, request.edition, progress, call).program;
    if (!program)
        return std::nullopt;
    MachineState state = initialState(*program);
    writeWord(*program, state, {{Bank::In, 1}, program->bankSize(Bank::In)}, -1);
    if (program->loops().empty()) {
        // Each instruction runs at most once, so a block table would not earn its cost.
        stepUntil(*program, state, request.stepBudget);
    } else {
        Replay replay(std::make_shared<const BlockTable>(program), std::move(state), {});
        replay.runTo(request.stepBudget, progress);
        state = replay.state();
    }
    return state.running() ? std::nullopt : std::optional(state.steps);
}

/// Progress goes from `from` to 1.
void addSteps(LengthTable& table, const LengthsRequest& request, Progress& progress, double from) {
    // Runs grow with n, so after a few misses in a row the rest would only burn the budget again.
    constexpr int mostMisses = 3;
    const double stride = (1 - from) / static_cast<double>(table.series.size() * table.sizes.size());
    for (LengthSeries& series : table.series) {
        int misses = 0;
        for (std::size_t i = 0; i < table.sizes.size(); ++i) {
            LengthPoint& point = series.points[i];
            if (misses < mostMisses && point.length && *point.length <= request.instructionBudget) {
                point.steps = stepsOnAllOnes(request, {series.name, table.sizes[i]}, progress);
                misses = point.steps ? 0 : misses + 1;
            }
            from = std::min(1.0, from + stride);
            progress.report(from);
        }
    }
}

/// Each of our multipliers answers one of the paper's, and its many crossings with the rest say little.
bool areRivals(const LengthSeries& earlier, const LengthSeries& later) {
    if (earlier.own || later.own || !later.formula.empty())
        return true;
    return earlier.name == (later.name == "KMUL" ? "LMUL1" : "LMUL4");
}

/// Wherever the order of two series is the other way round at a later size, halving finds the place.
void addCrossovers(LengthTable& table, std::size_t first, std::size_t second, std::span<LengthMeter> meters,
                   Progress& progress) {
    const auto lengthOf = [&](std::size_t series, std::int64_t n) {
        const auto size = std::ranges::lower_bound(table.sizes, n);
        return *size == n ? table.series[series].points[size - table.sizes.begin()].length
                          : readLength(meters[series], {table.series[series].name, n}, progress).length;
    };
    const auto orderAt = [&](std::int64_t n) {
        const std::optional<BigInt> a = lengthOf(first, n);
        const std::optional<BigInt> b = lengthOf(second, n);
        return a && b ? sgn(*a - *b) : 0;
    };
    int lastOrder = 0;
    std::int64_t previous = 0;
    for (const std::int64_t n : table.sizes) {
        const int order = orderAt(n);
        if (order != 0 && order == -lastOrder) {
            std::int64_t crossed = n;
            for (std::int64_t before = previous; crossed - before > 1;) {
                const std::int64_t middle = before + (crossed - before) / 2;
                (orderAt(middle) == order ? crossed : before) = middle;
            }
            const std::size_t shorter = order < 0 ? first : second;
            const std::size_t longer = order < 0 ? second : first;
            table.crossovers.push_back(
                {crossed, shorter, longer, *lengthOf(shorter, crossed), *lengthOf(longer, crossed)});
        }
        lastOrder = order != 0 ? order : lastOrder;
        previous = n;
    }
}

} // namespace

std::vector<std::int64_t> chartSizes(std::int64_t largest) {
    constexpr std::int64_t allUpTo = 64;
    std::vector<std::int64_t> sizes;
    // Eight to each doubling, so that every power of two is among them: log₂ n steps up there.
    for (std::int64_t n = 1; n < largest; n += n < allUpTo ? 1 : std::bit_floor<std::uint64_t>(n) / 8)
        sizes.push_back(n);
    if (largest >= 1)
        sizes.push_back(largest);
    return sizes;
}

LengthTable measureLengths(const LengthsRequest& request, Progress& progress) {
    LengthTable table{request.sizes, request.steps, listSeries(request, progress)};
    const double shareOfLengths = request.steps ? 0.1 : 1;
    std::vector<LengthMeter> meters;
    meters.reserve(table.series.size());
    for (const LengthSeries& series : table.series)
        meters.emplace_back(request.source, request.edition, series.name);
    addLengths(table, meters, progress, shareOfLengths);
    if (request.steps)
        addSteps(table, request, progress, shareOfLengths);
    for (std::size_t first = 0; first < table.series.size(); ++first) {
        for (std::size_t second = first + 1; second < table.series.size(); ++second) {
            progress.throwIfCancelled();
            if (areRivals(table.series[first], table.series[second]))
                addCrossovers(table, first, second, meters, progress);
        }
    }
    std::ranges::stable_sort(table.crossovers, {}, &Crossover::n);
    progress.report(1);
    return table;
}

} // namespace backjump
