#include "core/sequence/loop_shapes.h"

#include <functional>

namespace backjump {
namespace {

/// Thousands of long loops would take quadratic time, so once its work is spent this assumes the usual shape:
/// one loop for each head, which repeats and is left only at its end.
class ShapeFinder {
public:
    explicit ShapeFinder(const Program& program)
        : program_(program), work_(100'000 + std::int64_t{8} * program.length()) {}

    /// For two jumps to one head, of which `inner` comes first.
    bool areNested(const Loop& inner, const Loop& outer) {
        if (textNests(inner.span, outer.span.last))
            return true;
        if (inner.counter && outer.counter)
            return inner.counter != outer.counter;
        return affords(outer.span.length()) && countsApart(inner.span, outer.span.last);
    }

    /// Whether execution can come from the head to the jump without going before the head.
    bool comesRound(PositionRange span) {
        if (!affords(program_.length() / 512))
            return true;
        std::vector<bool> seen(program_.length() - span.first + 1);
        for (std::vector<std::int64_t> open{span.first}; !open.empty();) {
            const std::int64_t next = open.back();
            open.pop_back();
            if (next == span.last || !affords(1))
                return true;
            if (next < span.first || next > program_.length() || seen[next - span.first])
                continue;
            seen[next - span.first] = true;
            const auto position = static_cast<Position>(next);
            for (const bool content : {false, true})
                open.push_back(program_.at(position).successor(position, content));
        }
        return false;
    }

    std::vector<PositionRange> exitsOf(PositionRange span) {
        if (!affords(span.length()))
            return {};
        std::vector<bool> stays(span.length());
        const auto staysAfter = [&](Position position, bool content) {
            const std::int64_t next = program_.at(position).successor(position, content);
            return next >= span.first && next <= span.last && (next < position || stays[next - span.first]);
        };
        for (Position position = span.last; position >= span.first; --position)
            stays[position - span.first] = staysAfter(position, false) || staysAfter(position, true);
        std::vector<PositionRange> exits;
        for (Position position = span.first; position < span.last; ++position) {
            if (stays[position - span.first])
                continue;
            if (!exits.empty() && exits.back().last + 1 == position)
                exits.back().last = position;
            else if (!program_.at(position)
                          .isJump()) // The jumps that lead out are the end of the loop's test.
                exits.push_back({position, position});
        }
        return exits;
    }

private:
    bool affords(std::uint32_t work) { return (work_ -= work) >= 0; }

    /// The jumps name different labels, or the inner loop is a call's own or stands in the outer's brackets.
    bool textNests(PositionRange inner, Position outer) const {
        const CodeLabel* first = program_.labelOfGoto(inner.last);
        const CodeLabel* second = program_.labelOfGoto(outer);
        if (first && second && first->span != second->span)
            return true;
        const SourceSpan within = program_.span(inner.last);
        const SourceSpan around = program_.span(outer);
        if (within != around && within.file == around.file && around.offset <= within.offset &&
            within.end() <= around.end())
            return true;
        const FrameTree& frames = program_.frames();
        FrameId id = frames.innermost(inner.last);
        while (id != rootFrame && (frames[id].kind != Frame::Kind::Call || !frames[id].range.contains(inner)))
            id = frames[id].parent;
        return !frames[id].range.contains(outer);
    }

    /// The inner jump tests what its own passes write, and the outer one what only the rest writes. Two
    /// branches of one loop can look like that, but they then read each other's registers and restart none.
    bool countsApart(PositionRange inner, Position outer) const {
        const PositionRange rest{inner.last + 1, outer};
        const std::set<Register> innerCount = decidingRegisters(program_, inner);
        const std::set<Register> outerCount = decidingRegisters(program_, rest);
        const auto uses = [&](PositionRange range, auto how, const std::set<Register>& registers) {
            return std::ranges::any_of(program_.instructions().subspan(range.first - 1, range.length()),
                                       [&](const Instruction& each) {
                                           return std::invoke(how, each) && registers.contains(each.base());
                                       });
        };
        return uses(inner, &Instruction::writes, innerCount) &&
               uses(rest, &Instruction::writes, outerCount) &&
               !uses(inner, &Instruction::writes, outerCount) &&
               std::ranges::none_of(outerCount, [&](Register reg) { return innerCount.contains(reg); }) &&
               (!uses(inner, &Instruction::reads, outerCount) ||
                uses(rest, &Instruction::writes, innerCount));
    }

    const Program& program_;
    std::int64_t work_;
};

} // namespace

std::vector<Loop> withShapes(const Program& program, std::vector<Loop> loops) {
    constexpr std::size_t mostNestedAtAHead = 8;
    ShapeFinder finder(program);
    // From the last jump back, each joins the innermost of its head's loops that it is not nested in.
    std::map<Position, std::vector<LoopId>> wholesAt;
    for (auto id = static_cast<LoopId>(loops.size()); id-- > 0;) {
        Loop& loop = loops[id];
        std::vector<LoopId>& wholes = wholesAt[loop.span.first];
        const auto same = std::find_if(wholes.rbegin(), wholes.rend(),
                                       [&](LoopId whole) { return !finder.areNested(loop, loops[whole]); });
        loop.whole = same == wholes.rend() ? id : *same;
        if (loop.whole == id && wholes.size() < mostNestedAtAHead)
            wholes.push_back(id);
        Loop& whole = loops[loop.whole];
        whole.repeats = whole.repeats || finder.comesRound(loop.span);
        if (!whole.counter)
            whole.counter = loop.counter;
        if (loop.whole == id)
            loop.exits = finder.exitsOf(loop.span);
    }
    return loops;
}

// Works back from the jump, giving each position a fate: to jump again, to leave, or to come to a given
// deciding test. A test decides if its two ways have different fates.
std::set<Register> decidingRegisters(const Program& program, PositionRange span,
                                     const std::vector<Position>& otherJumps) {
    constexpr Position leaves = 0;
    std::vector<Position> fates(span.length(), span.last);
    const auto fateAt = [&](std::int64_t position) {
        return position > span.last || position < span.first ? leaves : fates[position - span.first];
    };
    std::set<Register> registers;
    for (Position position = span.last - 1; position >= span.first; --position) {
        const Instruction& instruction = program.at(position);
        const std::int64_t on0 = instruction.successor(position, false);
        const std::int64_t on1 = instruction.successor(position, true);
        Position& fate = fates[position - span.first];
        if (on0 == position) {
            fate = leaves;
        } else if (on0 < position) {
            // An inner loop is taken to end, and to go on after its jump.
            if (!std::ranges::binary_search(otherJumps, position))
                fate = on0 < span.first ? leaves : fateAt(position + 1);
        } else if (fateAt(on0) == fateAt(on1)) {
            fate = fateAt(on0);
        } else {
            fate = position;
            const RegisterRange deciding =
                instruction.isIndexed() ? instruction.index() : instruction.reach();
            for (std::uint32_t bit = 0; bit < deciding.width; ++bit)
                registers.insert(deciding.bit(bit));
        }
    }
    return registers;
}

} // namespace backjump
