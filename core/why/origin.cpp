#include "core/why/origin.h"

#include "core/debug/visits.h"
#include "core/machine/stepper.h"
#include "core/sequence/jump_chain.h"
#include <algorithm>
#include <map>
#include <set>

namespace backjump {

namespace {

/// The other way of a test is really run for this many tests, and for this many steps each.
constexpr std::size_t mostTestsTried = 24;
constexpr std::uint64_t mostStepsTried = 1U << 13;

std::vector<Position> unionOf(std::vector<Position> some, const std::vector<Position>& more) {
    some.insert(some.end(), more.begin(), more.end());
    std::ranges::sort(some);
    some.erase(std::unique(some.begin(), some.end()), some.end());
    return some;
}

/// Whether a run can come from `start` to an instruction that writes the index of `write`, before it comes to
/// `write` or to `join`.
bool canChangeIndex(const Branching& branching, Position start, Position write, Position join) {
    const Program& program = branching.program();
    std::set<Position> seen{start};
    for (std::vector<Position> open{start}; !open.empty();) {
        const Position position = open.back();
        open.pop_back();
        if (position == write || position == join || position == Branching::theEnd)
            continue;
        if (program.at(position).writes() && program.at(position).reach().overlaps(program.at(write).index()))
            return true;
        for (const bool content : {false, true}) {
            if (const Position next = branching.next(position, content); seen.insert(next).second)
                open.push_back(next);
        }
    }
    return false;
}

} // namespace

OriginFinder::OriginFinder(HistoryPtr history, const Progress& progress)
    : history_(std::move(history)), branching_(history_->program(), progress), replay_(history_->replay()) {}

Cause OriginFinder::causeAhead(Cause::Kind kind) const {
    const Program& program = history_->program();
    const MachineState& state = replay_.state();
    const Register reg = targetOf(program, state, program.at(state.position));
    return {kind, state.steps + 1, state.position, reg, state.values[program.cell(reg)] != 0};
}

/// Those that lie on the test's other way, and not on the one that it takes.
std::vector<OriginFinder::GivenUp> OriginFinder::writesGivenUp(const Cause& test,
                                                               const std::vector<Position>& writes,
                                                               const std::vector<Position>& deciders) const {
    const std::vector<Branching::Reach> ahead = branching_.reach(test.position, test.value, writes, deciders);
    if (!ahead.empty() && branching_.loopEndedBy(test.position))
        return {}; // A loop's test that goes round again has not avoided any write.
    std::vector<GivenUp> givenUp;
    for (const Branching::Reach other : branching_.reach(test.position, !test.value, writes, deciders)) {
        if (std::ranges::find(ahead, other.target, &Branching::Reach::target) == ahead.end())
            givenUp.push_back(
                {other, history_->program().at(other.target).isIndexed() &&
                            canChangeIndex(branching_, branching_.next(test.position, !test.value),
                                           other.target, branching_.join(test.position))});
    }
    return givenUp;
}

/// The first of them that could have named the register, for the test ahead.
Branching::Reach OriginFinder::missedWrite(Register reg, const std::vector<GivenUp>& givenUp) const {
    const Program& program = history_->program();
    for (const auto& [write, indexMayChange] : givenUp) {
        if (indexMayChange || targetOf(program, replay_.state(), program.at(write.target)) == reg)
            return write;
    }
    return {};
}

/// A test of a word reads one bit after another, and only the last of them can have ended the loop.
bool OriginFinder::loopWentOn(const Cause& test, const Progress& progress) {
    constexpr std::uint64_t mostStepsToLeave = 1U << 10;
    const Loop& loop = history_->program().loops()[*test.loop];
    history_->seek(replay_, test.step - 1, progress);
    const std::uint64_t pass = replay_.runner().loops()[*test.loop].pass;
    // A run that stays in the loop for that long has not left it by this test.
    for (replay_.step(); replay_.state().running() && loop.runsAt(replay_.state().position); replay_.step()) {
        if (replay_.runner().loops()[*test.loop].pass != pass ||
            replay_.steps() > test.step + mostStepsToLeave)
            return true;
    }
    return false;
}

/// Runs the way that the test did not take, until it joins the other or comes back to the test. Only if that
/// changes the bit is it certain that it would have. Returns false if the write comes, but its index names
/// other registers.
bool OriginFinder::tryOtherWay(Cause& test, const Origin& origin, const Progress& progress) {
    const Program& program = history_->program();
    history_->seek(replay_, test.step, progress);
    MachineState state = replay_.state();
    state.position = branching_.next(test.position, !test.value);
    state.status = Status::Running;
    bool came = false;
    while (state.running() && state.position != branching_.join(test.position) &&
           state.position != test.position && state.steps < test.step + mostStepsTried &&
           !test.missed.certain) {
        const bool isTheWrite = state.position == test.missed.target;
        const Effect effect = step(program, state);
        came = came || isTheWrite;
        test.missed.certain =
            isTheWrite && effect.cell == program.cell(origin.bit.reg) && effect.after != origin.value;
    }
    return test.missed.certain || !came || !program.at(test.missed.target).isIndexed();
}

void OriginFinder::findLastWrite(Origin& origin, const Progress& progress) {
    const Program& program = history_->program();
    const Register reg = origin.bit.reg;
    std::vector<Position> writes;
    std::vector<Position> changing;
    for (Position position = 1; position <= program.length(); ++position) {
        const Instruction& instruction = program.at(position);
        if (!instruction.writes() || !instruction.reach().contains(reg))
            continue;
        writes.push_back(position);
        if (instruction.method().contentAfter(origin.value) != origin.value)
            changing.push_back(position);
    }
    const std::vector<Position> deciders = branching_.decidersOf(changing);
    const std::vector<Position> watched = unionOf(writes, deciders);

    std::map<Position, Cause> steered;
    std::map<std::pair<Position, bool>, std::vector<GivenUp>> givenUp;
    const std::uint64_t first = origin.flipped.value_or(0);
    for (std::uint64_t to = origin.bit.step, size = firstLookBack;
         to > first && !origin.written && !watched.empty(); size *= lookBackGrowth) {
        const std::uint64_t from = to - std::min(size, to - first);
        std::map<Position, Cause> inWindow;
        std::optional<Cause> otherIndex;
        visitPositions(*history_, replay_, from, to, watched, progress, [&](Position position) {
            Cause cause = causeAhead(Cause::Kind::Steered);
            if (program.at(position).writes() && cause.reg == reg) {
                origin.written = {cause.step, position};
                inWindow.clear();
                otherIndex.reset();
            } else if (std::ranges::binary_search(changing, position) &&
                       program.wordHolding(program.at(position).base()) == program.wordHolding(reg)) {
                otherIndex = cause;
            }
            if (!std::ranges::binary_search(deciders, position))
                return;
            const auto [known, isNew] = givenUp.try_emplace({position, cause.value});
            if (isNew)
                known->second = writesGivenUp(cause, changing, deciders);
            cause.missed = missedWrite(reg, known->second);
            if (cause.missed.target == Branching::theEnd)
                return;
            cause.times += inWindow.contains(position) ? inWindow[position].times : 0;
            inWindow[position] = cause;
        });
        for (const auto& [position, cause] : inWindow) {
            if (const auto [later, isNew] = steered.emplace(position, cause); !isNew)
                later->second.times += cause.times;
        }
        origin.otherIndex = origin.otherIndex ? origin.otherIndex : otherIndex;
        to = from;
    }
    std::vector<Cause> causes;
    causes.reserve(steered.size());
    for (const auto& [position, cause] : steered)
        causes.push_back(cause);
    std::ranges::sort(causes, std::greater(), &Cause::step);
    for (std::size_t tried = 0; Cause & cause : causes) {
        cause.loop = branching_.loopEndedBy(cause.position);
        cause.missed.certain = false;
        if (!(cause.loop && loopWentOn(cause, progress)) &&
            (++tried > mostTestsTried || tryOtherWay(cause, origin, progress)))
            origin.because.push_back(cause);
    }
}

/// A test has decided a step if its two ways have not met again since it last ran.
std::vector<Cause> OriginFinder::testsBefore(std::uint64_t step, const Progress& progress) {
    const Program& program = history_->program();
    history_->seek(replay_, step - 1, progress);
    std::vector<Cause> causes;
    std::vector<Position> open = branching_.decidersOf({replay_.state().position});
    std::erase_if(open, [this](Position test) { return replay_.runner().runCount(test) == 0; });
    std::map<LoopId, std::uint64_t>
        horizons; // A loop's tests count from a pass's length before its nearest one.
    for (std::uint64_t to = step - 1, size = firstLookBack; to > 0 && !open.empty(); size *= lookBackGrowth) {
        const std::uint64_t from = to - std::min(size, to);
        std::vector<Position> joins;
        for (const Position test : open) {
            if (branching_.join(test) != Branching::theEnd)
                joins.push_back(branching_.join(test));
        }
        std::map<Position, Cause> last;
        visitPositions(*history_, replay_, from, to, unionOf(joins, open), progress, [&](Position position) {
            last[position] = program.at(position).isBasic() ? causeAhead(Cause::Kind::Decided)
                                                            : Cause{.step = replay_.steps() + 1};
        });
        std::vector<Cause> found;
        std::erase_if(open, [&](Position test) {
            const auto ran = last.find(test);
            const auto joined = last.find(branching_.join(test));
            if (ran != last.end() && (joined == last.end() || joined->second.step < ran->second.step))
                found.push_back(ran->second);
            return ran != last.end() || joined != last.end();
        });
        std::ranges::sort(found, std::greater(), &Cause::step);
        for (Cause& cause : found) {
            cause.loop = branching_.loopEndedBy(cause.position);
            const std::uint64_t length = cause.loop ? program.loops()[*cause.loop].span.length() : 0;
            if (!cause.loop ||
                horizons.emplace(*cause.loop, cause.step - std::min(cause.step, length)).first->second <=
                    cause.step)
                causes.push_back(cause);
        }
        std::erase_if(open, [&](Position test) {
            const std::optional<LoopId> loop = branching_.loopEndedBy(test);
            return loop && horizons.contains(*loop) && horizons[*loop] > from;
        });
        to = from;
    }
    return causes;
}

bool OriginFinder::copies(const Cause& test, const Origin& origin) const {
    const Program& program = history_->program();
    const Instruction& write = program.at(origin.written->position);
    const auto setsTo = [&](bool content) {
        const std::int64_t end =
            followJumps(program, branching_.next(test.position, content), [&](Position jump) {
                return branching_.hasOneWayIn(jump) && branching_.next(jump, false) > jump;
            });
        const auto position = static_cast<Position>(end);
        if (position == Branching::theEnd || !branching_.hasOneWayIn(position))
            return false;
        const Instruction& set = program.at(position);
        return set.isSet() && set.method().contentAfter(false) == content && set.reach() == write.reach() &&
               set.index() == write.index() &&
               (content != test.value || position == origin.written->position);
    };
    return test.kind == Cause::Kind::Decided && !test.loop && setsTo(false) && setsTo(true);
}

Origin OriginFinder::find(BitAt bit, const Progress& progress) {
    history_->seek(replay_, bit.step, progress);
    Origin origin{bit, replay_.state().values[history_->program().cell(bit.reg)] != 0};
    for (const BitEdit& edit : history_->edits()) {
        if (edit.reg == bit.reg && edit.step <= bit.step)
            origin.flipped = edit.step;
    }
    if (bit.reg.bank != Bank::In)
        findLastWrite(origin, progress);
    if (origin.written) {
        origin.flipped.reset();
        const Program& program = history_->program();
        Origin::Write& write = *origin.written;
        history_->seek(replay_, write.step - 1, progress);
        for (LoopId loop = 0; loop < program.loops().size(); ++loop)
            write.passes.push_back(program.loops()[loop].span.contains(write.position)
                                       ? replay_.runner().loops()[loop].pass
                                       : 0);
        if (!isConstant(program.at(write.position).method().effect))
            origin.because.push_back(causeAhead(Cause::Kind::Read));
        std::ranges::copy(testsBefore(write.step, progress), std::back_inserter(origin.because));
    }
    std::ranges::stable_sort(origin.because, std::greater(), &Cause::step);
    const auto nearest = std::ranges::find(origin.because, Cause::Kind::Decided, &Cause::kind);
    origin.isCopy = nearest != origin.because.end() && copies(*nearest, origin);
    origin.leftOut = origin.because.size() - std::min(origin.because.size(), Origin::mostCauses);
    origin.because.resize(origin.because.size() - origin.leftOut);
    return origin;
}

} // namespace backjump
