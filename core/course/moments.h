#pragma once

#include "core/debug/history.h"

#include <QStringList>

namespace backjump {

/// Which steps of a run a web page or a set of slides shows.
struct MomentChoice {
    enum class Every : std::uint8_t { Step, Operation, Pass };
    static constexpr std::size_t most = 2000;
    /// In the order of Every, as `--every` spells them.
    static QStringList everyNames() { return {"step", "operation", "pass"}; }

    std::uint64_t first = 0;
    std::optional<std::uint64_t> last; ///< Without it, the end of the run.
    Every every = Every::Step;
};

/// The steps chosen, ascending, with the first and the last among them. Nothing if there are more than
/// `most`. Throws Cancelled.
std::optional<std::vector<std::uint64_t>> momentsOf(History& history, const MomentChoice& choice,
                                                    std::size_t most, const Progress& progress);

/// The same, up to MomentChoice::most. Past that it throws a FileError that names the flags which would fit.
std::vector<std::uint64_t> chooseMoments(History& history, const MomentChoice& choice,
                                         const Progress& progress);

} // namespace backjump
