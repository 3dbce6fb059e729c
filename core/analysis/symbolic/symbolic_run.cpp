#include "core/analysis/symbolic/symbolic_run.h"

#include "core/analysis/symbolic/symbolic_access.h"
#include "core/analysis/symbolic/witnesses.h"
#include "core/machine/stepper.h"

#include <bit>

namespace backjump::analysis {
namespace {

/// Where a path waits: twice the position of its next instruction. The path with the lowest goes first, so
/// all that can meet have done so before any of them goes on. One that jumps back waits just behind the
/// last jump to that target, at an odd number, until the rest of its pass has caught up.
using Stop = std::uint32_t;
constexpr Stop inactionStop = 0;
constexpr Stop terminationStop = 1;

/// By position, up to two past the end: where a path that comes there waits, once it has followed jumps.
std::vector<Stop> findStops(const Program& program, Effort& effort) {
    std::vector<Stop> stops(program.length() + 3, inactionStop);
    std::map<std::int64_t, Position> lastJumpTo;
    for (Position position = program.length(); position >= 1; --position) {
        effort.spend(position % 8 == 0 ? 1 : 0);
        const Instruction& instruction = program.at(position);
        const std::int64_t successor = instruction.successor(position);
        if (instruction.isBasic())
            stops[position] = 2 * position;
        else if (const Status status = statusAfter(program, position, successor); status != Status::Running)
            stops[position] = status == Status::Terminated ? terminationStop : inactionStop;
        else if (successor > position)
            stops[position] = stops[successor];
        else
            stops[position] = 2 * lastJumpTo.try_emplace(successor, position).first->second + 1;
    }
    return stops;
}

/// Brent's cycle detection at one backward jump.
struct LoopWatch {
    std::uint64_t turns = 0;
    std::optional<SymbolicState> anchor;
    Wire anchorGuard = zeroWire;
    Cell telltale = 0;         ///< The register that last showed the state to be new.
    Wire undecided = zeroWire; ///< The last guard that the solver gave up on.
};

class SymbolicRun {
public:
    SymbolicRun(const Program& program, Aig& aig, OnDivergence onDivergence)
        : program_(program), aig_(aig), onDivergence_(onDivergence),
          memory_(aig.effort(), std::size_t{program.length()} * sizeof(Stop)),
          stops_(findStops(program, aig.effort())), guards_(aig), witnesses_(aig) {}

    SymbolicEnd from(std::span<const Wire> contents) {
        wait(stops_[1], {0, SymbolicState(contents, aig_.effort())});
        while (!waiting_.empty() && !end_.diverging) {
            auto next = waiting_.extract(waiting_.begin());
            advance(next.key(), merged(next.mapped()));
        }
        end_.contents.resize(contents.size());
        if (!terminated_.empty() && !end_.diverging) {
            SymbolicPath path = merged(terminated_);
            path.state.settle(aig_);
            end_.terminates = guards_.wireOf(path.guard);
            for (Cell cell = 0; cell < contents.size(); ++cell)
                end_.contents[cell] = *path.state[cell].wire();
        }
        return std::move(end_);
    }

private:
    /// The latest first, since they split last. An adder's own paths thus meet before the one that skipped
    /// it.
    SymbolicPath merged(std::vector<SymbolicPath>& paths) {
        SymbolicPath path = std::move(paths.back());
        for (paths.pop_back(); !paths.empty(); paths.pop_back()) {
            const Guards::Merged both = guards_.merge(paths.back().guard, path.guard);
            path.guard = both.guard;
            path.state.merge(both.isFirst.inverted(), paths.back().state, aig_);
            if (both.isComplete)
                path.state.settle(aig_);
        }
        return path;
    }

    /// A path that does not terminate keeps its guard for good, so that no other is taken to cover it.
    void wait(Stop stop, SymbolicPath path) {
        if (stop == inactionStop)
            end_.endsInInaction = aig_.either(end_.endsInInaction, guards_.wireOf(path.guard));
        else
            (stop == terminationStop ? terminated_ : waiting_[stop]).push_back(std::move(path));
    }

    void advance(Stop stop, SymbolicPath path) {
        do {
            aig_.effort().spend();
            const Position position = stop / 2;
            const Instruction& instruction = program_.at(position);
            if (stop % 2 != 0) {
                if (!goesRound(loops_[position], path))
                    return;
                stop = stops_[instruction.successor(position)];
                continue;
            }
            const Wire content = accessSymbolically(program_, instruction, path, guards_, aig_);
            const std::array next{stops_[instruction.successor(position, false)],
                                  stops_[instruction.successor(position, true)]};
            if (content <= oneWire || next[0] == next[1]) {
                stop = next[content == oneWire ? 1 : 0];
                continue;
            }
            const std::array halves = guards_.split(path.guard, content);
            const std::size_t sooner = next[0] < next[1] ? 0 : 1;
            wait(next[1 - sooner], {halves[1 - sooner], path.state});
            path.guard = halves[sooner];
            stop = next[sooner];
        } while (stop > terminationStop && (waiting_.empty() || stop < waiting_.begin()->first));
        wait(stop, std::move(path));
    }

    /// Leaves the path with the starts that may still end, and returns whether there are any.
    bool goesRound(LoopWatch& loop, SymbolicPath& path) {
        path.state.settle(aig_);
        const bool movesAnchor = std::has_single_bit(++loop.turns);
        for (;;) {
            const Wire guard = guards_.wireOf(path.guard);
            if (isImpossible(guard, loop, movesAnchor)) {
                guards_.drop(path.guard);
                return false;
            }
            const std::uint64_t repeating = witnessesOfRepeat(loop, path.state, guard);
            if (repeating == 0)
                break;
            if (onDivergence_ == OnDivergence::GiveUp) {
                end_.diverging = witnesses_.assignment(std::countr_zero(repeating));
                return false;
            }
            path.guard = guards_.split(path.guard, isAtAnchor(loop, path.state))[0];
        }
        if (movesAnchor) {
            loop.anchor = path.state;
            loop.anchorGuard = guards_.wireOf(path.guard);
        }
        return true;
    }

    /// Unwinding once too often is harmless, so a hard question gets more patience only now and then.
    bool isImpossible(Wire guard, LoopWatch& loop, bool insists) {
        constexpr std::uint64_t conflicts = 1000;
        if (guard == loop.undecided && guard != zeroWire && !insists)
            return false;
        const auto patience = static_cast<int>(
            std::min<std::uint64_t>(insists ? conflicts * loop.turns : conflicts, INT32_MAX));
        const Satisfiable answer = witnesses_.canHold(guard, patience);
        if (answer == Satisfiable::Unknown)
            loop.undecided = guard;
        return answer == Satisfiable::No;
    }

    /// Comparing whole states by gates is dear, so it is done only once a witness shows that it will pay.
    std::uint64_t witnessesOfRepeat(LoopWatch& loop, const SymbolicState& state, Wire guard) {
        if (!loop.anchor)
            return 0;
        std::uint64_t same = witnesses_.of(guard) & witnesses_.of(loop.anchorGuard);
        state.eachDifference(*loop.anchor, loop.telltale, [&](Cell cell, Wire now, Wire then) {
            same &= ~(witnesses_.of(now) ^ witnesses_.of(then));
            loop.telltale = cell;
            return same != 0;
        });
        return same;
    }

    Wire isAtAnchor(const LoopWatch& loop, const SymbolicState& state) {
        Wire same = loop.anchorGuard;
        state.eachDifference(*loop.anchor, 0, [&](Cell /*cell*/, Wire now, Wire then) {
            same = aig_.butNot(same, aig_.differ(now, then));
            return true;
        });
        return same;
    }

    const Program& program_;
    Aig& aig_;
    OnDivergence onDivergence_;
    Effort::Lease memory_;
    std::vector<Stop> stops_;
    Guards guards_;
    Witnesses witnesses_;
    std::map<Stop, std::vector<SymbolicPath>> waiting_;
    std::vector<SymbolicPath> terminated_;
    std::map<Position, LoopWatch> loops_;
    SymbolicEnd end_;
};

} // namespace

SymbolicEnd runSymbolically(const Program& program, std::span<const Register> varied, Aig& aig,
                            OnDivergence onDivergence) {
    std::vector<Wire> contents(program.cellCount(), zeroWire);
    for (std::uint32_t index = 0; index < varied.size(); ++index) {
        if (program.has({varied[index]}))
            contents[program.cell(varied[index])] = Aig::input(index);
    }
    return SymbolicRun(program, aig, onDivergence).from(contents);
}

} // namespace backjump::analysis
