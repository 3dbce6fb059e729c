#pragma once

#include "core/debug/repeat_finder.h"

#include <condition_variable>
#include <functional>
#include <mutex>
#include <utility>

namespace backjump {

enum class Outcome : std::uint8_t { Terminated, Inaction, Diverges, Limit, Paused };

/// Returns the outcome's name as the command line writes it.
const char* outcomeName(Outcome outcome);

struct RunEnd {
    Outcome outcome = Outcome::Terminated;
    std::uint64_t step = 0;   ///< For a run that diverges, the first step whose state is a repeat.
    std::uint64_t period = 0; ///< For a run that diverges, the count of steps in its cycle.

    std::uint64_t cycleStart() const { return step - period; }
    bool operator==(const RunEnd&) const = default;
};

/// One whole run, as checkpoints from which any step is a short replay away. When they outgrow their budget,
/// every second one is dropped, so the memory is bounded however long the run is. Threads may share it.
class History {
public:
    struct Extent {
        std::uint64_t known = 0; ///< Steps up to here can be visited.
        std::optional<RunEnd> end;
        std::optional<UnwrittenRead> unwrittenRead;

        bool operator==(const Extent&) const = default;
    };

    struct Tuning {
        std::size_t budgetBytes = std::size_t{40} << 20;
        std::uint64_t spacing = 0; ///< Steps between checkpoints. 0 chooses by the program's size.
    };

    /// Nothing is run before explore(). The edits must name only registers that the program has.
    History(BlockTablePtr table, MachineState start, BitEdits edits, Tuning tuning);
    History(BlockTablePtr table, MachineState start, BitEdits edits = {});
    /// Returns the same run with other edits. It keeps the checkpoints from before the first difference.
    std::shared_ptr<History> withEdits(BitEdits edits) const;

    const BlockTable& table() const { return *table_; }
    const Program& program() const { return table_->program(); }
    /// Returns the state at step 0, before any edit.
    const MachineState& start() const { return start_; }
    const BitEdits& edits() const { return edits_; }
    /// Returns how much of the run is known so far. Another thread may add to it at any time.
    Extent extent() const;
    /// Returns about how much memory the checkpoints take.
    std::size_t bytes() const;

    // The functions that take a Progress throw Cancelled, and the history stays usable after that.

    /// Makes the run known up to `step` or to its end, and returns the lesser of the two.
    std::uint64_t explore(std::uint64_t step, const Progress& progress);
    /// Returns the end of the run, or nothing unless it comes within `step` steps. A repeat is found later
    /// than it happens, so to be sure that there is none this may run twice as far.
    std::optional<RunEnd> endWithin(std::uint64_t step, Progress& progress);

    /// Has explore() show the run to the lookout, until another takes its place or nobody else holds it.
    void setLookout(const std::shared_ptr<Lookout>& lookout);

    /// Returns a replay at step 0.
    Replay replay() const { return {table_, start_, edits_}; }
    /// Moves a replay of this history to the step, forwards or backwards, by way of the nearest checkpoint.
    void seek(Replay& replay, std::uint64_t step, const Progress& progress) const;
    /// Returns the step of the last checkpoint for which `isEarly` holds, or 0. It must hold up to some point
    /// of the run and not after it. It is called under the history's lock, so it must not call the history.
    std::uint64_t lastCheckpoint(const std::function<bool(const Runner::RunState&)>& isEarly) const;

private:
    using Checkpoint = std::shared_ptr<const Runner::Saved>;

    Checkpoint findCheckpoint(const std::function<bool(const Runner::RunState&)>& isEarly) const;
    std::uint64_t lastEditStep() const { return edits_.empty() ? 0 : edits_.back().step; }
    std::uint64_t checkpointDue() const;
    void advanceFrontier(Lookout* lookout, const Progress& progress);
    void keep(Checkpoint checkpoint);
    RunEnd locateCycle(RepeatFinder::Repeat repeat, const Progress& progress) const;

    const BlockTablePtr table_;
    const MachineState start_;
    const BitEdits edits_;
    const Tuning tuning_;

    mutable std::mutex mutex_;
    std::condition_variable frontierMoved_;
    std::vector<Checkpoint> checkpoints_;
    std::size_t bytes_ = 0;
    std::uint64_t spacing_;
    Extent extent_;
    bool exploring_ = false;
    bool wantsAnchor_ = false;
    std::weak_ptr<Lookout> lookout_;

    // These belong to the thread that has set `exploring_`.
    std::optional<Replay> frontier_;
    RepeatFinder finder_;
    std::optional<RepeatFinder::Repeat> repeat_;
};

using HistoryPtr = std::shared_ptr<History>;

} // namespace backjump
