#pragma once

#include "core/debug/history.h"

#include <QStringList>

namespace backjump {

/// Which steps of a run a web page or a set of slides shows.
struct MomentChoice {
    enum class Every : std::uint8_t { Step, Operation, Pass };
    static constexpr std::size_t most = 2000;
    /// Returns the names that `--every` takes, in the order of Every.
    static QStringList everyNames() { return {"step", "operation", "pass"}; }

    std::uint64_t first = 0;
    std::optional<std::uint64_t> last; ///< Without it, the end of the run or limits::defaultSteps.
    Every every = Every::Step;
};

/// Returns the chosen steps, ascending, with the first and the last among them, or nothing if there are more
/// than `most`. It explores the run as far as it needs. Throws Cancelled.
std::optional<std::vector<std::uint64_t>> momentsOf(History& history, const MomentChoice& choice,
                                                    std::size_t most, const Progress& progress);

/// Does the same, up to MomentChoice::most. Past that it throws a FileError that names the flags which would
/// fit. It also throws one if the run ends before `first`.
std::vector<std::uint64_t> chooseMoments(History& history, const MomentChoice& choice,
                                         const Progress& progress);

} // namespace backjump
