#include "core/debug/loops.h"

#include <ranges>
#include <set>

namespace backjump {
namespace {

/// Works back from the jump, giving each position a fate: to jump again, to leave, or to come to a
/// given deciding test. A test decides if its two ways have different fates.
std::set<Register> decidingRegisters(const Program& program, PositionRange span) {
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

Counter counterIn(const Program& program, const RegisterRange& range, bool inferred) {
    Counter counter{program.describe(range), {}, inferred};
    for (std::uint32_t bit = 0; bit < range.width; ++bit)
        counter.bits.push_back(range.bit(bit));
    return counter;
}

} // namespace

std::vector<LoopId> loopsAround(const Program& program, Position position) {
    const std::vector<Loop>& loops = program.loops();
    std::vector<LoopId> result;
    for (auto end = static_cast<LoopId>(loops.size()); end > 0 && loops[end - 1].span.last >= position;
         --end) {
        if (loops[end - 1].span.contains(position))
            result.push_back(end - 1);
    }
    std::ranges::stable_sort(result, std::greater(), [&](LoopId id) { return loops[id].span.length(); });
    return result;
}

std::vector<PositionRange> outermostLoopSpans(const Program& program) {
    std::vector<PositionRange> spans;
    for (const Loop& loop : std::views::reverse(program.loops())) {
        if (spans.empty() || loop.span.last < spans.back().first)
            spans.push_back(loop.span);
    }
    std::ranges::reverse(spans);
    return spans;
}

std::vector<FrameId> unrolledPasses(const Program& program) {
    const FrameTree& frames = program.frames();
    struct Repetition {
        std::vector<FrameId> passes;
        int expansions = 0;
    };
    std::map<std::pair<FileId, std::uint32_t>, Repetition> bySite;
    const FrameId top = frames.top();
    for (FrameId id = 1; id < frames.size();) {
        const Frame& first = frames[id];
        if (first.kind != Frame::Kind::Pass) {
            ++id;
            continue;
        }
        std::vector<FrameId> passes;
        for (; id < frames.size() && frames[id].parent == first.parent && frames[id].site == first.site;
             id = frames[id].subtreeEnd)
            passes.push_back(id);
        // The bits of a library operation are no passes of the program that calls it.
        const bool holdsFrames = first.subtreeEnd > passes.front() + 1;
        if (first.site.file == userFile || first.parent == top || holdsFrames) {
            Repetition& known = bySite[{first.site.file, first.site.offset}];
            known = {std::move(passes), known.expansions + 1};
        }
    }
    std::vector<FrameId> best;
    std::uint32_t bestLength = 0;
    for (auto& [site, repetition] : bySite) {
        const std::uint32_t length =
            frames[repetition.passes.back()].range.last - frames[repetition.passes.front()].range.first + 1;
        // One that is expanded twice would be "not begun" or "done" while its twin runs.
        if (repetition.expansions == 1 && length > bestLength) {
            bestLength = length;
            best = std::move(repetition.passes);
        }
    }
    return best;
}

std::size_t unrolledPassAt(const Program& program, const std::vector<FrameId>& passes, Position position) {
    const FrameTree& frames = program.frames();
    const auto after =
        std::ranges::upper_bound(passes, position, {}, [&](FrameId id) { return frames[id].range.first; });
    return after != passes.begin() && frames[*std::prev(after)].range.contains(position)
               ? after - passes.begin()
               : 0;
}

std::vector<PositionRange> rangesOf(const Program& program, const std::vector<FrameId>& frames) {
    std::vector<PositionRange> ranges;
    ranges.reserve(frames.size());
    for (const FrameId id : frames)
        ranges.push_back(program.frames()[id].range);
    return ranges;
}

Integer RunInputs::read(RunVariable variable) const {
    if (variable != RunVariable::Pass)
        return StateInputs::read(variable);
    const Position position = runner_.state().position;
    const std::vector<LoopId> around = loopsAround(runner_.program(), position);
    return static_cast<std::int64_t>(around.empty() ? unrolledPassAt(runner_.program(), unrolled_, position)
                                                    : runner_.loops()[around.back()].pass);
}

BigInt Counter::valueIn(const Program& program, const MachineState& state) const {
    BigInt value;
    for (std::size_t i = bits.size(); i-- > 0;) {
        if (state.values[program.cell(bits[i])] != 0)
            setBit(value, i);
    }
    return value;
}

Counter counterOf(const Program& program, LoopId loop) {
    if (const auto& declared = program.loops()[loop].counter)
        return counterIn(program, *declared, false);
    const std::set<Register> deciding = decidingRegisters(program, program.loops()[loop].span);
    if (deciding.empty())
        return {"", {}, true};

    const Register low = *deciding.begin();
    const Register high = *deciding.rbegin();
    if (const Word* word = program.wordHolding(low); word && word->declared && word->registers.contains(high))
        return counterIn(program, word->registers, true);
    if (low.bank == high.bank && high.number - low.number + 1 == deciding.size())
        return counterIn(program, {low, high.number - low.number + 1}, true);
    const char* between = deciding.size() > 2 ? ", …, " : ", ";
    return {
        program.describe(high) + between + program.describe(low), {deciding.begin(), deciding.end()}, true};
}

std::vector<const Word*> wordsSetIn(const Program& program, PositionRange span) {
    std::vector<std::uint8_t> isSet(program.cellCount());
    for (Position position = span.first; position <= span.last; ++position) {
        if (program.at(position).writes())
            isSet[program.cell(program.at(position).base())] = 1;
    }
    std::vector<const Word*> words;
    for (const Word& word : program.words()) {
        const auto flags = std::span(isSet).subspan(program.cell(word.registers.first), word.registers.width);
        if (std::ranges::find(flags, 1) != flags.end())
            words.push_back(&word);
    }
    return words;
}

} // namespace backjump
