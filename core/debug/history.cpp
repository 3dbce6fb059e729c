#include "core/debug/history.h"

namespace backjump {
namespace {

std::uint64_t stepOf(const Runner::Saved& saved) {
    return saved.standing.state.steps;
}

/// Far enough apart that saving costs about a tenth of running, and no farther.
std::uint64_t spacingFor(const BlockTable& table) {
    return std::max<std::uint64_t>(2 * stepsPerSlice, 10 * std::uint64_t{table.counterCount()} +
                                                          4 * table.program().cellCount());
}

} // namespace

const char* outcomeName(Outcome outcome) {
    constexpr std::array names{"terminated", "inaction", "diverges", "limit", "paused"};
    return names[static_cast<std::size_t>(outcome)];
}

History::History(BlockTablePtr table, MachineState start, BitEdits edits)
    : History(std::move(table), std::move(start), std::move(edits), Tuning{}) {}

History::History(BlockTablePtr table, MachineState start, BitEdits edits, Tuning tuning)
    : table_(std::move(table)), start_(std::move(start)), edits_(std::move(edits)), tuning_(tuning),
      spacing_(tuning.spacing != 0 ? tuning.spacing : spacingFor(*table_)), frontier_(replay()),
      finder_(*table_, lastEditStep()) {
    keep(std::make_shared<const Runner::Saved>(frontier_->runner().save()));
}

std::shared_ptr<History> History::withEdits(BitEdits edits) const {
    const auto [mine, theirs] = std::ranges::mismatch(edits_, edits);
    const std::uint64_t firstDifference = std::min(mine == edits_.end() ? UINT64_MAX : mine->step,
                                                   theirs == edits.end() ? UINT64_MAX : theirs->step);
    auto result = std::make_shared<History>(table_, start_, std::move(edits), tuning_);
    const std::scoped_lock lock(mutex_);
    result->spacing_ = spacing_;
    for (const Checkpoint& checkpoint : checkpoints_) {
        if (stepOf(*checkpoint) > 0 && stepOf(*checkpoint) < firstDifference)
            result->keep(checkpoint);
    }
    result->frontier_->restore(*result->checkpoints_.back());
    return result;
}

History::Extent History::extent() const {
    const std::scoped_lock lock(mutex_);
    return extent_;
}

std::size_t History::bytes() const {
    const std::scoped_lock lock(mutex_);
    return bytes_;
}

void History::keep(Checkpoint checkpoint) {
    bytes_ += checkpoint->bytes();
    checkpoints_.push_back(std::move(checkpoint));
    if (bytes_ <= tuning_.budgetBytes || checkpoints_.size() < 3)
        return;
    std::size_t index = 0;
    for (Checkpoint& old : checkpoints_) {
        if (index++ % 2 == 1)
            bytes_ -= std::exchange(old, nullptr)->bytes();
    }
    std::erase(checkpoints_, nullptr);
    spacing_ *= 2;
}

std::uint64_t History::explore(std::uint64_t step, const Progress& progress) {
    std::unique_lock lock(mutex_);
    while (!extent_.end && (extent_.known < step || extent_.known == 0)) {
        progress.throwIfCancelled();
        if (exploring_) {
            frontierMoved_.wait_for(lock, std::chrono::milliseconds(2));
            continue;
        }
        exploring_ = true;
        if (std::exchange(wantsAnchor_, false))
            finder_.anchorAt(frontier_->steps());
        const std::shared_ptr<Lookout> lookout = lookout_.lock();
        lock.unlock();
        std::exception_ptr interruption;
        try {
            advanceFrontier(lookout.get(), progress);
        } catch (...) {
            interruption = std::current_exception();
        }
        lock.lock();
        exploring_ = false;
        frontierMoved_.notify_all();
        if (interruption)
            std::rethrow_exception(interruption);
    }
    return std::min(step, extent_.known);
}

void History::setLookout(const std::shared_ptr<Lookout>& lookout) {
    const std::scoped_lock lock(mutex_);
    lookout_ = lookout;
}

std::uint64_t History::checkpointDue() const {
    // Only the exploring thread changes the checkpoints, so it may read them without the lock.
    const Runner::RunState& last = checkpoints_.back()->standing;
    // Closer together at first, when most paths are new and go through the stepper.
    const std::uint64_t gap = std::min(spacing_, spacing_ / 32 + 1 + last.state.steps / 2);
    // Steps in rows are replayed several times as fast, and count for a quarter.
    return last.state.steps + gap + (frontier_->runner().stepsInRows() - last.stepsInRows) / 4 * 3;
}

void History::advanceFrontier(Lookout* lookout, const Progress& progress) {
    const std::uint64_t sliceEnd = frontier_->steps() + stepsPerSlice;
    while (!repeat_ && frontier_->before(sliceEnd)) {
        repeat_ = finder_.advance(*frontier_, std::min(sliceEnd, checkpointDue()), lookout);
        // The run may have gone through rows, which puts the checkpoint off. Near enough will do.
        if (frontier_->steps() + (checkpointDue() - stepOf(*checkpoints_.back())) / 16 >= checkpointDue() &&
            frontier_->state().running()) {
            auto checkpoint = std::make_shared<const Runner::Saved>(frontier_->runner().save());
            const std::scoped_lock lock(mutex_);
            keep(std::move(checkpoint));
        }
    }
    std::optional<RunEnd> end;
    if (repeat_)
        end = locateCycle(*repeat_, progress);
    else if (const MachineState& last = frontier_->state(); !last.running())
        end = RunEnd{last.status == Status::Terminated ? Outcome::Terminated : Outcome::Inaction, last.steps};

    const Extent reached{end ? end->step : frontier_->steps(), end, frontier_->runner().unwrittenRead()};
    if (end)
        frontier_.reset();
    const std::scoped_lock lock(mutex_);
    extent_ = reached;
    for (; stepOf(*checkpoints_.back()) > reached.known; checkpoints_.pop_back())
        bytes_ -= checkpoints_.back()->bytes();
}

RunEnd History::locateCycle(RepeatFinder::Repeat repeat, const Progress& progress) const {
    // Once the state a period later is the same, it stays so: bisect for the first such step.
    Replay early = replay();
    Replay late = replay();
    std::uint64_t low = lastEditStep();
    std::uint64_t high = repeat.step;
    while (low < high) {
        const std::uint64_t middle = low + (high - low) / 2;
        seek(early, middle, progress);
        seek(late, middle + repeat.period, progress);
        if (early.state().position == late.state().position && early.state().values == late.state().values)
            high = middle;
        else
            low = middle + 1;
    }
    return {Outcome::Diverges, low + repeat.period, repeat.period};
}

std::optional<RunEnd> History::endWithin(std::uint64_t step, Progress& progress) {
    const auto exploreReporting = [&](std::uint64_t target) {
        for (Extent now = extent(); !now.end && (now.known < target || now.known == 0); now = extent()) {
            progress.report(static_cast<double>(now.known) / (2 * static_cast<double>(step) + 1));
            explore(now.known + 1, progress);
        }
    };
    exploreReporting(step);
    if (!program().loops().empty() && !extent().end) {
        // If a state repeated within `step` steps, any later state comes back within that many.
        std::unique_lock lock(mutex_);
        frontierMoved_.wait(lock, [this] { return !exploring_; });
        wantsAnchor_ = true;
        const std::uint64_t target =
            std::max(extent_.known, lastEditStep()) + step + 2 * BlockTable::longestBlock;
        lock.unlock();
        exploreReporting(target);
    }
    const std::optional<RunEnd> end = extent().end;
    return end && end->step <= step ? end : std::nullopt;
}

History::Checkpoint
History::findCheckpoint(const std::function<bool(const Runner::RunState&)>& isEarly) const {
    const std::scoped_lock lock(mutex_);
    return *std::prev(
        std::partition_point(checkpoints_.begin() + 1, checkpoints_.end(),
                             [&](const Checkpoint& checkpoint) { return isEarly(checkpoint->standing); }));
}

std::uint64_t History::lastCheckpoint(const std::function<bool(const Runner::RunState&)>& isEarly) const {
    return stepOf(*findCheckpoint(isEarly));
}

void History::seek(Replay& replay, std::uint64_t step, const Progress& progress) const {
    const Checkpoint nearest =
        findCheckpoint([step](const Runner::RunState& at) { return at.state.steps <= step; });
    if (replay.steps() > step || replay.steps() < stepOf(*nearest))
        replay.restore(*nearest);
    replay.runTo(step, progress);
}

} // namespace backjump
