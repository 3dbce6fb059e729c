#include "core/debug/alignment.h"

#include "core/debug/common_words.h"
#include "core/debug/loops.h"
#include "core/debug/scanner.h"

namespace backjump {
namespace {

constexpr std::size_t mostMarks = 1U << 19;

} // namespace

struct SharedWrite {
    std::uint64_t step = 0;
    Cell cell = noCell; ///< The first program's
    bool value = false;
    bool changed = false;
};

/// One of the two runs, as far as it is looked at.
struct AlignedRun {
    History& history;
    std::uint64_t last = 0;
    std::vector<Cell> firstCells; ///< By its own cell: the first program's, or noCell if it is not shared.
    Replay replay = history.replay();

    bool hasEnd() const { return history.extent().end && history.extent().end->step <= last; }

    std::optional<SharedWrite> nextWrite(const Progress& progress) {
        while (replay.before(last)) {
            progress.throwIfCancelled();
            if (const Effect effect = replay.step();
                effect.kind == Effect::Kind::Write && firstCells[effect.cell] != noCell)
                return SharedWrite{replay.steps(), firstCells[effect.cell], effect.after, effect.changed};
        }
        return std::nullopt;
    }

    /// Where each pass of the longest loop begins, or else of the unrolled repetition, and where that is
    /// left.
    std::vector<std::uint64_t> passStarts(const Progress& progress) {
        const Program& program = history.program();
        Trigger starts{Trigger::Kind::Pass, outermostLoopSpans(program)};
        if (starts.ranges.empty())
            starts = {Trigger::Kind::Enter, rangesOf(program, unrolledPasses(program))};
        else
            starts.ranges = {std::ranges::max(starts.ranges, {}, &PositionRange::length)};
        std::vector<std::uint64_t> steps;
        if (starts.ranges.empty())
            return steps;
        const PositionRange all{starts.ranges.front().first, starts.ranges.back().last};
        const Scanner scanner(history.table(), {starts, {Trigger::Kind::Leave, {all}}});
        for (auto hit = scanner.firstIn(history, replay, 0, last, progress); hit && steps.size() < mostMarks;
             hit = scanner.next(replay, last, progress))
            steps.push_back(hit->step);
        return steps;
    }
};

class Alignment::Builder {
public:
    Builder(Alignment& result, History& first, History& second, const Progress& progress,
            std::uint64_t mostSteps)
        : result_(result), marks_(result.marks_), progress_(progress),
          partners_(commonCells(first.program(), second.program(), progress)),
          first_{first, first.explore(mostSteps, progress), std::vector(partners_.size(), noCell)},
          second_{second, second.explore(mostSteps, progress),
                  std::vector(second.program().cellCount(), noCell)} {
        for (Cell cell = 0; cell < partners_.size(); ++cell) {
            if (partners_[cell] != noCell)
                first_.firstCells[cell] = second_.firstCells[partners_[cell]] = cell;
        }
    }

    void build() {
        const bool bothEnd = first_.hasEnd() && second_.hasEnd();
        const bool parts = markWrites();
        const std::size_t writeMarks = marks_.size();
        if (parts)
            markPasses();
        if (bothEnd)
            mark(first_.last, second_.last);
        else
            result_.comparedUpTo_ =
                result_.basisAt(marks_.back().first) == Basis::Steps
                    ? std::min(first_.last, marks_.back().first + second_.last - marks_.back().second)
                    : marks_.back().first;

        // By writes, only a flip or the parting can make a difference.
        for (const BitEdit& edit : first_.history.edits()) {
            if (edit.step < result_.writesEnd_)
                compareAt(edit.step, Compared::All);
        }
        if (parts && result_.writesEnd_ > 0)
            compareAt(result_.writesEnd_, Compared::All);
        if (parts && result_.basisAfterWrites_ == Basis::Steps)
            compareEachStep();
        for (std::size_t i = writeMarks; parts && i < marks_.size(); ++i)
            compareAt(marks_[i].first, Compared::WrittenByBoth);
        if (bothEnd)
            compareAt(first_.last, Compared::Outputs);
    }

private:
    enum class Compared : std::uint8_t { All, WrittenByBoth, Outputs };

    void mark(std::uint64_t first, std::uint64_t second) { marks_.push_back({first, second}); }

    void markWrite(std::uint64_t first, std::uint64_t second) {
        const auto isLevel = [&](const Mark& each) { return each.first - each.second == first - second; };
        if (marks_.size() > 1 && isLevel(marks_.back()) && isLevel(marks_[marks_.size() - 2]))
            marks_.pop_back();
        mark(first, second);
    }

    /// Says whether the rest of the runs is left to passes or steps.
    bool markWrites() {
        std::optional<SharedWrite> ours = first_.nextWrite(progress_);
        std::optional<SharedWrite> theirs = second_.nextWrite(progress_);
        bool contradict = false;
        for (bool inStep = true; (ours || theirs) && marks_.size() < mostMarks;) {
            const bool oneCell = ours && theirs && ours->cell == theirs->cell;
            const bool alike = oneCell && ours->value == theirs->value;
            // After a write was passed over, the other run may still have to pass over its own.
            contradict = oneCell && !alike && inStep;
            const bool skipsOurs = !alike && ours && !ours->changed;
            const bool skipsTheirs = !alike && !skipsOurs && theirs && !theirs->changed;
            if (contradict || !(alike || skipsOurs || skipsTheirs))
                break;
            if (alike)
                markWrite(ours->step, theirs->step);
            if (!skipsTheirs)
                ours = first_.nextWrite(progress_);
            if (!skipsOurs)
                theirs = second_.nextWrite(progress_);
            inStep = alike;
        }
        // A run that repeats, or is looked at no further, has more writes than were seen.
        const bool cutShort = (!ours && first_.replay.state().running()) ||
                              (!theirs && second_.replay.state().running()) || marks_.size() >= mostMarks;
        if (marks_.size() > 1 && (cutShort || (!ours && !theirs))) {
            const bool whole = first_.hasEnd() && second_.hasEnd() && !ours && !theirs;
            result_.writesEnd_ = whole ? UINT64_MAX : marks_.back().first;
            return !whole;
        }
        if (contradict || (marks_.size() > 1 && resultsDiffer())) {
            // Of two writes to different registers, the sooner one already makes them differ.
            const Mark from = marks_.back();
            const std::uint64_t sooner = std::min(ours ? ours->step - from.first : UINT64_MAX,
                                                  theirs ? theirs->step - from.second : UINT64_MAX);
            if (contradict)
                mark(ours->step, theirs->step);
            else
                mark(std::min(from.first + sooner, first_.last),
                     std::min(from.second + sooner, second_.last));
            result_.writesEnd_ = marks_.back().first;
        } else {
            marks_.resize(1);
        }
        return true;
    }

    bool resultsDiffer() {
        if (!first_.hasEnd() || !second_.hasEnd())
            return false;
        seek(first_.last, second_.last);
        return first_.history.extent().end->outcome != second_.history.extent().end->outcome ||
               firstUnlike(Compared::Outputs) != noCell;
    }

    void markPasses() {
        const std::vector<std::uint64_t> ours = first_.passStarts(progress_);
        const std::vector<std::uint64_t> theirs = second_.passStarts(progress_);
        for (std::size_t pass = 0; pass < std::min(ours.size(), theirs.size()); ++pass) {
            if (ours[pass] > marks_.back().first && theirs[pass] >= marks_.back().second) {
                mark(ours[pass], theirs[pass]);
                result_.basisAfterWrites_ = Basis::Passes;
            }
        }
    }

    void seek(std::uint64_t first, std::uint64_t second) {
        first_.history.seek(first_.replay, first, progress_);
        second_.history.seek(second_.replay, std::min(second, second_.last), progress_);
    }

    bool isUnlike(Cell cell, Compared compared) const {
        const MachineState& ours = first_.replay.state();
        const MachineState& theirs = second_.replay.state();
        const Cell partner = cell == noCell ? noCell : partners_[cell];
        return partner != noCell && ours.values[cell] != theirs.values[partner] &&
               (compared == Compared::Outputs
                    ? first_.history.program().registerAt(cell).bank == Bank::Out
                    : compared == Compared::All || (ours.written[cell] != 0 && theirs.written[partner] != 0));
    }

    Cell firstUnlike(Compared compared) const {
        for (Cell cell = 0; cell < partners_.size(); ++cell) {
            if (isUnlike(cell, compared))
                return cell;
        }
        return noCell;
    }

    void note(Cell cell) {
        if (cell != noCell)
            result_.difference_ = {first_.replay.steps(),
                                   {first_.history.program().registerAt(cell),
                                    second_.history.program().registerAt(partners_[cell])}};
    }

    void compareAt(std::uint64_t step, Compared compared) {
        if (result_.difference_ || step > first_.last)
            return;
        seek(step, result_.secondStepAt(step));
        note(firstUnlike(compared));
    }

    void compareEachStep() {
        seek(result_.writesEnd_, result_.secondStepAt(result_.writesEnd_));
        // At the first run's last step the second leaps to its end, so that step is compared as a mark.
        const std::uint64_t last = result_.comparedUpTo_.value_or(first_.last - 1);
        while (!result_.difference_ && first_.replay.before(last)) {
            progress_.throwIfCancelled();
            const Cell ours = first_.replay.step().cell;
            const Cell theirs = second_.replay.before(second_.last) ? second_.replay.step().cell : noCell;
            for (const Cell cell : {theirs == noCell ? noCell : second_.firstCells[theirs], ours})
                note(isUnlike(cell, Compared::WrittenByBoth) ? cell : noCell);
        }
    }

    Alignment& result_;
    std::vector<Mark>& marks_;
    const Progress& progress_;
    std::vector<Cell> partners_;
    AlignedRun first_;
    AlignedRun second_;
};

Alignment::Alignment(History& first, History& second, const Progress& progress, std::uint64_t mostSteps) {
    Builder(*this, first, second, progress, mostSteps).build();
}

std::uint64_t Alignment::secondStepAt(std::uint64_t step) const {
    const auto next = std::ranges::upper_bound(marks_, step, {}, &Mark::first);
    const Mark& from = *std::prev(next);
    const std::uint64_t gone = step - from.first;
    if (next == marks_.end() || step == 0)
        return from.second + gone;
    const std::uint64_t ours = next->first - from.first;
    const std::uint64_t theirs = next->second - from.second;
    switch (basisAt(step)) {
    // Work of a run's own, such as counting, comes before the steps that lead both to the next write.
    case Basis::Writes: return next->second - std::min(theirs, ours - gone);
    case Basis::Passes: return from.second + gone * theirs / ours;
    case Basis::Steps: break;
    }
    return from.second + std::min(gone, theirs);
}

} // namespace backjump
