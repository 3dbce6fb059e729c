#include "core/why/origin.h"

#include "core/machine/stepper.h"
#include "core/sequence/jump_chain.h"
#include <algorithm>
#include <map>

namespace backjump {

namespace {

/// Most causes are a few steps back, so the search looks there first and then ever farther.
constexpr std::uint64_t firstWindow = 1024;
constexpr std::uint64_t windowGrowth = 16;

std::vector<Position> unionOf(std::vector<Position> some, const std::vector<Position>& more) {
    some.insert(some.end(), more.begin(), more.end());
    std::ranges::sort(some);
    some.erase(std::unique(some.begin(), some.end()), some.end());
    return some;
}

} // namespace

OriginFinder::OriginFinder(HistoryPtr history, const Progress& progress)
    : history_(std::move(history)), branching_(history_->program(), progress), replay_(history_->replay()) {}

/// Runs from step `from` to step `to`, and calls `visit` before each instruction at one of `positions`.
template <class Visit>
void OriginFinder::watch(std::uint64_t from, std::uint64_t to, const std::vector<Position>& positions,
                         const Progress& progress, Visit visit) {
    const BlockTable& table = history_->table();
    std::vector<bool> watched(table.program().length() + 1);
    Traps traps = table.noTraps();
    for (const Position position : positions) {
        watched[position] = true;
        // Blocks overlap where a jump leads into the middle of one.
        for (BlockId id = table.blockUpTo(position);
             id != noBlock && table.extents()[id].own.contains(position); --id)
            traps[id] = 1;
    }
    history_->seek(replay_, from, progress);
    while (replay_.before(to)) {
        progress.throwIfCancelled();
        const std::uint64_t steps = replay_.steps();
        if (const BlockId block = replay_.runner().blockAhead(); block != noBlock && traps[block] == 0)
            replay_.glide(std::min(to, steps + stepsPerSlice), traps);
        if (replay_.steps() != steps)
            continue;
        if (watched[replay_.state().position])
            visit(replay_.state().position);
        replay_.step();
    }
}

Cause OriginFinder::causeAhead(Cause::Kind kind) const {
    const Program& program = history_->program();
    const MachineState& state = replay_.state();
    const Register reg = targetOf(program, state, program.at(state.position));
    return {kind, state.steps + 1, state.position, reg, state.values[program.cell(reg)] != 0};
}

/// Those that lie on the test's other way, and not on the one that it takes.
std::vector<Branching::Reach> OriginFinder::writesGivenUp(const Cause& test,
                                                          const std::vector<Position>& writes,
                                                          const std::vector<Position>& deciders) const {
    const std::vector<Branching::Reach> ahead = branching_.reach(test.position, test.value, writes, deciders);
    if (!ahead.empty() && branching_.loopEndedBy(test.position))
        return {}; // A loop that goes on has passed nothing by.
    std::vector<Branching::Reach> others = branching_.reach(test.position, !test.value, writes, deciders);
    std::erase_if(others, [&](Branching::Reach other) {
        return std::ranges::find(ahead, other.target, &Branching::Reach::target) != ahead.end();
    });
    return others;
}

/// The first of them that would have named the register, for the test ahead.
Branching::Reach OriginFinder::missedWrite(Register reg, const std::vector<Branching::Reach>& givenUp) const {
    const Program& program = history_->program();
    const Position test = replay_.state().position;
    for (const Branching::Reach missed : givenUp) {
        const Instruction& write = program.at(missed.target);
        bool indexMayChange = write.isIndexed() && missed.target < test;
        for (Position position = test; write.isIndexed() && !indexMayChange && position < missed.target;
             ++position)
            indexMayChange =
                program.at(position).writes() && program.at(position).reach().overlaps(write.index());
        if (indexMayChange || targetOf(program, replay_.state(), write) == reg)
            return {missed.target, missed.certain && !indexMayChange};
    }
    return {};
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
    std::map<std::pair<Position, bool>, std::vector<Branching::Reach>> givenUp;
    const std::uint64_t first = origin.flipped.value_or(0);
    for (std::uint64_t to = origin.bit.step, size = firstWindow;
         to > first && !origin.written && !watched.empty(); size *= windowGrowth) {
        const std::uint64_t from = to - std::min(size, to - first);
        std::map<Position, Cause> inWindow;
        watch(from, to, watched, progress, [&](Position position) {
            Cause cause = causeAhead(Cause::Kind::Steered);
            if (program.at(position).writes() && cause.reg == reg) {
                origin.written = {cause.step, position};
                inWindow.clear();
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
        to = from;
    }
    for (auto& [position, cause] : steered) {
        cause.loop = branching_.loopEndedBy(position);
        origin.because.push_back(cause);
    }
}

/// A test has decided the write if its two ways have not met again since it last ran.
void OriginFinder::findDeciders(Origin& origin, const Progress& progress) {
    const Program& program = history_->program();
    Origin::Write& write = *origin.written;
    history_->seek(replay_, write.step - 1, progress);
    for (LoopId loop = 0; loop < program.loops().size(); ++loop)
        write.passes.push_back(
            program.loops()[loop].span.contains(write.position) ? replay_.runner().loops()[loop].pass : 0);
    if (!isConstant(program.at(write.position).method().effect))
        origin.because.push_back(causeAhead(Cause::Kind::Read));

    std::vector<Position> open = branching_.decidersOf({write.position});
    std::erase_if(open, [this](Position test) { return replay_.runner().runCount(test) == 0; });
    std::map<LoopId, std::uint64_t>
        horizons; // A loop's tests count from a pass's length before its nearest one.
    for (std::uint64_t to = write.step - 1, size = firstWindow; to > 0 && !open.empty();
         size *= windowGrowth) {
        const std::uint64_t from = to - std::min(size, to);
        std::vector<Position> joins;
        for (const Position test : open) {
            if (branching_.join(test) != Branching::theEnd)
                joins.push_back(branching_.join(test));
        }
        std::map<Position, Cause> last;
        watch(from, to, unionOf(joins, open), progress, [&](Position position) {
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
                origin.because.push_back(cause);
        }
        std::erase_if(open, [&](Position test) {
            const std::optional<LoopId> loop = branching_.loopEndedBy(test);
            return loop && horizons.contains(*loop) && horizons[*loop] > from;
        });
        to = from;
    }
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
        findDeciders(origin, progress);
    }
    std::ranges::stable_sort(origin.because, std::greater(), &Cause::step);
    const auto nearest = std::ranges::find(origin.because, Cause::Kind::Decided, &Cause::kind);
    origin.isCopy = nearest != origin.because.end() && copies(*nearest, origin);
    origin.leftOut = origin.because.size() - std::min(origin.because.size(), Origin::mostCauses);
    origin.because.resize(origin.because.size() - origin.leftOut);
    return origin;
}

} // namespace backjump
