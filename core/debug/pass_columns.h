#pragma once

#include "core/debug/loops.h"
#include "core/debug/pass_table.h"
#include "core/debug/watched_expression.h"

namespace backjump {

/// What a table of passes shows of the start of each. It refers to its program, which must outlive it.
struct PassColumn {
    enum class Kind : std::uint8_t { Counter, Word, Watch };

    Kind kind = Kind::Word;
    Word word; ///< Its name, and its width for the base
    std::function<Reading(const MachineState& state, std::uint64_t pass)> read;
};

/// The counter, the words that a pass sets, and those of the watches that are valid.
std::vector<PassColumn> passColumns(const Program& program, const Loop& loop, const Counter& counter,
                                    const std::vector<std::string>& watches);

/// More passes than this would take too long to compare.
inline constexpr std::uint64_t mostPassesCompared = 1 << 20;

/// By column, whether it has one value at the start of all the passes of the query's activation, of which
/// there are at least two. Throws Cancelled.
std::vector<bool> sameInEveryPass(const History& history, const PassQuery& query,
                                  const std::vector<PassColumn>& columns, const Progress& progress);

} // namespace backjump
