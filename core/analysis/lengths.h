#pragma once

#include "core/language/compiler.h"

/// Length and steps against n, for the paper's multipliers and the user's own definitions.
namespace backjump {

inline constexpr std::int64_t largestLengthsSize = 4096;

struct LengthsRequest {
    /// Its definitions with one parameter are measured too, and its overrides of the library apply.
    SourceFile source;
    Edition edition = Edition::Corrected;
    std::vector<std::int64_t> sizes; ///< The values of n, ascending.
    /// Whether to run each program too, with every input bit 1. Past either budget a size has no step count.
    bool steps = false;
    std::uint64_t stepBudget = 50'000'000;
    std::uint32_t instructionBudget = 1U << 21;
    /// Also measure the multipliers of the library that are not the paper's.
    bool beyondThePaper = false;
};

struct LengthPoint {
    std::optional<BigInt> length;  ///< It is absent if the definition refuses this n.
    std::optional<BigInt> formula; ///< The paper's figure.
    std::optional<std::uint64_t> steps;
};

struct LengthSeries {
    std::string name;
    bool own = false;                ///< Defined in the user's text.
    std::string formula;             ///< `45n² + 30n + 1`, or empty if the paper has none.
    bool formulaIsBound = false;     ///< The paper gives only an upper bound.
    std::vector<LengthPoint> points; ///< One for each size.
    std::string problem;             ///< Why the first point without a length has none.
};

/// At `n` one series is shorter than another, having been the longer when they last differed.
struct Crossover {
    std::int64_t n = 0;      ///< Exact, even if it lies between two sizes of the table.
    std::size_t shorter = 0; ///< An index into the series.
    std::size_t longer = 0;
    BigInt shorterLength;
    BigInt longerLength;
};

struct LengthTable {
    std::vector<std::int64_t> sizes;
    bool hasSteps = false;
    std::vector<LengthSeries> series;  ///< LMUL1 to LMUL4, the user's by name, then LMUL5 and KMUL.
    std::vector<Crossover> crossovers; ///< They are sorted by n.
};

/// Returns sizes from 1 to `largest` that draw well on a linear and a logarithmic axis, with all up to 64.
std::vector<std::int64_t> chartSizes(std::int64_t largest);

/// Measures every series at every size. An error at one size goes into the series' `problem`. Throws
/// CompileError if the text cannot be parsed, Cancelled, or std::system_error if it cannot start a thread.
LengthTable measureLengths(const LengthsRequest& request, Progress& progress);

struct LengthColumn {
    std::string heading;
    std::vector<std::string> cells; ///< One for each size, empty where there is no value.
};

/// Returns the table as text: n, then each series' length, formula and steps, as far as it has them.
std::vector<LengthColumn> columnsOf(const LengthTable& table);

/// Returns the table as CSV, with a row for each size. No heading can be taken for a spreadsheet's formula.
std::string toCsv(const LengthTable& table);

} // namespace backjump
