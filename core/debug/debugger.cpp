#include "core/debug/debugger.h"

#include "core/debug/lookout.h"
#include "core/debug/loops.h"
#include "core/debug/operations.h"

#include <fmt/format.h>

#include <ranges>
#include <set>

namespace backjump {
namespace {

constexpr std::uint64_t firstWindow = 4096;

std::uint64_t saturatedSum(std::uint64_t a, std::uint64_t b) {
    return a + std::min(b, UINT64_MAX - a);
}

/// How far past `from` a search can leap. It waits for a stretch to be explored, since each leap costs a
/// replay from a checkpoint.
std::uint64_t clearStretchEnd(History& history, const Lookout& lookout, std::uint64_t from,
                              std::uint64_t last, const Progress& progress) {
    std::uint64_t reached = from;
    while (reached < std::min(last, from + 64 * stepsPerSlice)) {
        history.explore(reached + 1, progress);
        const std::uint64_t known = history.extent().known;
        const std::uint64_t clear = std::min({known, last, lookout.clearAfter(from)});
        if (clear <= reached)
            break;
        reached = clear;
    }
    return std::min(reached, history.extent().known);
}

std::string describeAccess(const Runner& runner, const Effect& effect) {
    const MachineState& state = runner.state();
    const char* verb = effect.kind == Effect::Kind::Read   ? "read {} from {}"
                       : effect.kind == Effect::Kind::None ? "left {1} at {0}"
                       : effect.changed                    ? "changed {1} to {0}"
                                                           : "wrote {} to {} again";
    return fmt::format("position {} ", state.previous) +
           fmt::format(fmt::runtime(verb), int{effect.after},
                       runner.program().describe(runner.program().registerAt(effect.cell)));
}

} // namespace

std::optional<RunEnd> Snapshot::end() const {
    const std::optional<RunEnd> end = history->extent().end;
    return end && end->step <= step() ? end : std::nullopt;
}

Debugger::Debugger(HistoryPtr history) : history_(std::move(history)), cursor_(history_->replay()) {}

Snapshot Debugger::snapshot() const {
    return {history_, std::make_shared<const Runner>(runner()), stop_};
}

void Debugger::setBreakpoints(std::vector<PlacedBreakpoint> breakpoints) {
    breakpoints_ = std::move(breakpoints);
    breakpointTriggers_ = triggersOf(history_, breakpoints_);
}

void Debugger::carryOut(const std::function<Stop()>& command) {
    stop_ = {};
    try {
        stop_ = command();
    } catch (const Cancelled&) {
        stop_ = {Stop::Kind::Paused};
    }
}

void Debugger::seek(std::uint64_t step, const Progress& progress) {
    for (std::uint64_t known = history_->extent().known; known < step && !history_->extent().end;) {
        known = history_->explore(std::min(step, known + 64 * stepsPerSlice), progress);
        history_->seek(cursor_, known, progress);
        observer_();
    }
    history_->seek(cursor_, history_->explore(step, progress), progress);
}

Debugger::Goal Debugger::goalOf(Move move, Direction direction) const {
    const MachineState& state = cursor_.state();
    const FrameTree& frames = history_->program().frames();
    const bool forward = direction == Direction::Forward;
    const auto across = [&](FrameId id) {
        return Goal{{{forward ? Trigger::Kind::Leave : Trigger::Kind::Enter, {frames[id].range}}}};
    };

    if (move == Move::Over && (forward || state.steps > 0)) {
        for (const FrameId id : frames.path(forward ? state.position : state.previous)) {
            if (forward ? frames[id].range.first == state.position
                        : !frames[id].range.contains(state.position))
                return across(id);
        }
    }
    if (move == Move::Operation && (forward || state.steps > 0)) {
        if (const auto operation =
                operationAt(history_->program(), forward ? state.position : state.previous))
            return across(*operation);
    }
    if (move == Move::Out) {
        std::vector<FrameId> path = frames.path(state.position);
        // At a frame's beginning already, the way back is out of the one around it.
        while (!forward && !path.empty() && !frames[path.back()].range.contains(state.previous))
            path.pop_back();
        return path.empty() ? Goal{} : across(path.back());
    }
    if (move == Move::Pass)
        return {passTriggers(direction)};
    return {{}, move == Move::Run ? UINT64_MAX : 1};
}

std::vector<Trigger> Debugger::passTriggers(Direction direction) const {
    const Program& program = history_->program();
    const MachineState& state = cursor_.state();
    const bool forward = direction == Direction::Forward;
    if (program.loops().empty()) {
        const Trigger starts{Trigger::Kind::Enter, rangesOf(program, unrolledPasses(program))};
        if (starts.ranges.empty() || !forward)
            return {starts};
        return {starts, {Trigger::Kind::Leave, {{starts.ranges.front().first, starts.ranges.back().last}}}};
    }

    std::vector<LoopId> around = loopsRunningAt(program, state.position);
    if (const auto chosen = std::ranges::find(around, passLoop_); chosen != around.end())
        around.erase(chosen + 1, around.end());
    // At the beginning of its first pass, a loop has no earlier pass to go back to.
    while (!forward && !around.empty() && runner().loops()[around.back()].enteredAt == state.steps)
        around.pop_back();
    if (!around.empty()) {
        const Loop& loop = program.loops()[around.back()];
        const Trigger starts{Trigger::Kind::Pass, {loop.span}};
        if (!forward)
            return {starts};
        return {starts, {Trigger::Kind::Leave, {loop.span}}, {Trigger::Kind::Enter, loop.exits}};
    }
    return {{Trigger::Kind::Pass, outermostLoopSpans(program)}};
}

std::optional<Hit> Debugger::searchForward(const Scanner& scanner, std::uint64_t last,
                                           const Progress& progress) {
    const std::uint64_t start = cursor_.steps();
    std::shared_ptr<Lookout> lookout;
    // Slices adapt to a few milliseconds, since a condition can make steps a thousand times slower.
    for (std::uint64_t slice = firstWindow; true; observer_()) {
        if (!lookout && cursor_.steps() - start >= stepsPerSlice)
            history_->setLookout(lookout = scanner.lookout());
        if (lookout)
            history_->seek(cursor_, clearStretchEnd(*history_, *lookout, cursor_.steps(), last, progress),
                           progress);
        const auto began = std::chrono::steady_clock::now();
        const std::uint64_t from = cursor_.steps();
        const std::uint64_t limit = history_->explore(std::min(last, saturatedSum(from, slice)), progress);
        if (limit <= from) {
            history_->seek(cursor_, limit, progress); // A repeat may turn out to lie behind the cursor.
            return std::nullopt;
        }
        if (auto hit = scanner.next(cursor_, limit, progress))
            return hit;
        const bool quick = std::chrono::steady_clock::now() - began < std::chrono::milliseconds(4);
        slice = std::clamp(quick ? slice * 4 : slice / 2, firstWindow, stepsPerSlice);
    }
}

std::optional<Hit> Debugger::searchBackward(const Scanner& scanner, std::uint64_t first, std::uint64_t last,
                                            bool following, const Progress& progress) {
    // Runs only go forwards, so each window is replayed for its last hit. Most hits are near.
    Replay probe = history_->replay();
    for (std::uint64_t window = firstWindow;; window = std::min(window * 16, std::uint64_t{1} << 40)) {
        const std::uint64_t checkpoint =
            history_->lastCheckpoint([&](const auto& at) { return at.state.steps < last; });
        const std::uint64_t low =
            std::max({first, last - std::min(last, window), checkpoint == 0 ? 0 : checkpoint + 1});
        std::optional<Hit> latest;
        for (auto hit = scanner.firstIn(*history_, probe, low, last, progress); hit;
             hit = scanner.next(probe, last, progress))
            latest = hit;
        if (following || latest) {
            std::swap(cursor_, probe);
            history_->seek(cursor_, latest ? latest->step : low, progress);
        }
        if (latest || low == first)
            return latest;
        last = low - 1;
        observer_();
    }
}

void Debugger::travel(Goal goal, Direction direction, const Progress& progress) {
    carryOut([&]() -> Stop {
        goal.triggers.insert(goal.triggers.begin(), breakpointTriggers_.begin(), breakpointTriggers_.end());
        const Scanner scanner(history_->table(), std::move(goal.triggers));
        const std::uint64_t from = cursor_.steps();
        if (direction == Direction::Forward) {
            if (const auto hit = searchForward(scanner, saturatedSum(from, goal.mostSteps), progress))
                return stopAt(*hit);
            const auto end = history_->extent().end;
            return {end && end->step <= cursor_.steps() ? Stop::Kind::Boundary : Stop::Kind::Arrived};
        }
        const std::uint64_t first = from - std::min(from, goal.mostSteps);
        if (scanner.empty() || from == first)
            seek(first, progress);
        else if (const auto hit = searchBackward(scanner, first, from - 1, true, progress))
            return stopAt(*hit);
        return {first == 0 ? Stop::Kind::Boundary : Stop::Kind::Arrived};
    });
}

Stop Debugger::stopAt(const Hit& hit) const {
    const auto placed =
        std::ranges::find(breakpoints_, hit.breakpoint, [](const auto& p) { return p.breakpoint.id; });
    if (placed == breakpoints_.end())
        return {};
    const Breakpoint& breakpoint = placed->breakpoint;
    std::string text =
        std::holds_alternative<Watch>(breakpoint.target)
            ? fmt::format("Watchpoint {} ({}): {}", breakpoint.id, placed->where,
                          describeAccess(runner(), hit.effect))
            : fmt::format("Breakpoint {} at position {}", breakpoint.id, cursor_.state().position);
    if (!hit.conditionError.empty())
        text +=
            fmt::format(", where `{}` cannot be worked out: {}", breakpoint.condition, hit.conditionError);
    else if (!breakpoint.condition.empty())
        text += fmt::format(", where `{}` holds", breakpoint.condition);
    if (breakpoint.hitCount != 0)
        text += fmt::format(", {} hit {}", breakpoint.andLater ? "from" : "on", breakpoint.hitCount);
    return {Stop::Kind::Breakpoint, breakpoint.id, text + "."};
}

void Debugger::move(Move move, Direction direction, const Progress& progress, std::uint64_t mostSteps) {
    Goal goal = goalOf(move, direction);
    goal.mostSteps = std::min(goal.mostSteps, mostSteps);
    travel(std::move(goal), direction, progress);
}

void Debugger::runTo(std::vector<PositionRange> targets, Direction direction, const Progress& progress) {
    travel({{{Trigger::Kind::Enter, std::move(targets)}}}, direction, progress);
}

void Debugger::goTo(std::uint64_t step, const Progress& progress) {
    carryOut([&] {
        seek(step, progress);
        return Stop{};
    });
}

bool Debugger::refuses(Register reg) {
    if (history_->program().has({reg}))
        return false;
    stop_ = {Stop::Kind::NotFound, 0, fmt::format("The program has no register {}.", toString(reg))};
    return true;
}

void Debugger::goToLastWrite(Register reg, const Progress& progress) {
    if (refuses(reg))
        return;
    carryOut([&]() -> Stop {
        const Program& program = history_->program();
        const std::string name = program.describe(reg);
        std::optional<std::uint64_t> edited;
        for (const BitEdit& edit : history_->edits()) {
            if (edit.reg == reg && edit.step <= cursor_.steps())
                edited = edit.step;
        }
        const std::uint64_t first = edited.value_or(0) + 1;
        if (reg.bank != Bank::In && cursor_.state().written[program.cell(reg)] != 0 &&
            first <= cursor_.steps()) {
            const Scanner scanner(history_->table(), {{.kind = Trigger::Kind::Write, .registers = {reg}}});
            if (const auto hit = searchBackward(scanner, first, cursor_.steps(), false, progress))
                return {Stop::Kind::Arrived, 0,
                        fmt::format("Step {}: {}.", hit->step, describeAccess(runner(), hit->effect))};
        }
        if (!edited)
            return {Stop::Kind::NotFound, 0, fmt::format("No step so far has written {}.", name)};
        seek(*edited, progress);
        return {Stop::Kind::Arrived, 0, fmt::format("You flipped {} at step {}.", name, *edited)};
    });
}

void Debugger::goToNextChange(Register reg, const Progress& progress) {
    if (refuses(reg))
        return;
    carryOut([&]() -> Stop {
        const std::string name = history_->program().describe(reg);
        const std::uint64_t from = cursor_.steps();
        const auto edit = std::ranges::find_if(
            history_->edits(), [&](const BitEdit& e) { return e.reg == reg && e.step > from; });
        const std::uint64_t last = edit == history_->edits().end() ? UINT64_MAX : edit->step;
        if (const auto hit = searchForward(
                Scanner(history_->table(), {{.kind = Trigger::Kind::Change, .registers = {reg}}}), last,
                progress))
            return {Stop::Kind::Arrived, 0,
                    fmt::format("Step {}: {}.", hit->step, describeAccess(runner(), hit->effect))};
        if (cursor_.steps() == last)
            return {Stop::Kind::Arrived, 0, fmt::format("You flipped {} at step {}.", name, last)};
        seek(from, progress);
        return {Stop::Kind::NotFound, 0, fmt::format("{} does not change again.", name)};
    });
}

void Debugger::flip(Register reg, const Progress& progress) {
    if (!refuses(reg))
        setWord({reg}, 1 - cursor_.state().values[history_->program().cell(reg)], progress);
}

void Debugger::setWord(const RegisterRange& registers, const BigInt& value, const Progress& progress) {
    if (refuses(registers.last()))
        return;
    const MachineState& state = cursor_.state();
    if (!state.running()) {
        stop_ = {Stop::Kind::NotFound, 0, "The run has ended. Step back to flip a bit or set a word."};
        return;
    }
    std::set<Register> flipped;
    for (std::uint32_t bit = 0; bit < registers.width; ++bit) {
        if (bitOf(value, bit) != (state.values[history_->program().cell(registers.bit(bit))] != 0))
            flipped.insert(registers.bit(bit));
    }
    // A bit that was edited at this step returns to what it was, and so needs no edit.
    BitEdits edits;
    for (const BitEdit& edit : history_->edits()) {
        if (edit.step != state.steps || flipped.erase(edit.reg) == 0)
            edits.push_back(edit);
    }
    for (const Register reg : flipped)
        edits.push_back({state.steps, reg, bitOf(value, reg.number - registers.first.number)});
    std::ranges::stable_sort(edits, {}, &BitEdit::step);
    replaceEdits(std::move(edits), progress);
}

void Debugger::takeBack(const BitEdit& edit, const Progress& progress) {
    BitEdits edits = history_->edits();
    std::erase(edits, edit);
    replaceEdits(std::move(edits), progress);
}

void Debugger::takeBackWord(const BitEdit& edit, const Progress& progress) {
    const Word* word = history_->program().wordHolding(edit.reg);
    const RegisterRange registers = word ? word->registers : RegisterRange{edit.reg};
    BitEdits edits = history_->edits();
    std::erase_if(
        edits, [&](const BitEdit& each) { return each.step == edit.step && registers.contains(each.reg); });
    replaceEdits(std::move(edits), progress);
}

void Debugger::replaceEdits(BitEdits edits, const Progress& progress) {
    const std::uint64_t step = cursor_.steps();
    history_ = history_->withEdits(std::move(edits));
    cursor_ = history_->replay();
    breakpointTriggers_ = triggersOf(history_, breakpoints_);
    goTo(step, progress);
}

} // namespace backjump
