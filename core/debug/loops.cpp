#include "core/debug/loops.h"

#include "core/sequence/loop_shapes.h"
#include "core/sequence/sites.h"

#include <fmt/format.h>

#include <ranges>

namespace backjump {
namespace {

/// By cell, 1 where a pass can write.
std::vector<std::uint8_t> cellsSetBy(const Program& program, const Loop& loop) {
    std::vector<std::uint8_t> isSet(program.cellCount());
    for (Position position = loop.span.first; position <= loop.span.last; ++position) {
        if (program.at(position).writes() && loop.runsAt(position))
            isSet[program.cell(program.at(position).base())] = 1;
    }
    return isSet;
}

const CodeLabel* labelOfLoop(const Program& program, LoopId loop) {
    const PositionRange span = program.loops()[program.loops()[loop].whole].span;
    const CodeLabel* named = program.labelOfGoto(span.last);
    const std::span<const CodeLabel> atHead = program.labelsAt(span.first);
    return named || atHead.empty() ? named : &atHead.front();
}

/// Nothing for a loop that is the library's own, or in a text of one line, where a position says more.
std::optional<int> lineOfLoop(const Program& program, LoopId loop) {
    const PositionRange span = program.loops()[loop].span;
    const std::optional<SourceSpan> head = ownSiteOf(program, span.first);
    if (!head || !lineOf(program, span.last) || lineOf(program, program.length()) == 1)
        return std::nullopt;
    return locate(program.sources()[userFile], *head).line;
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
        if (loops[end - 1].repeats && loops[end - 1].span.contains(position))
            result.push_back(end - 1);
    }
    std::ranges::stable_sort(result, std::greater(), [&](LoopId id) { return loops[id].span.length(); });
    return result;
}

std::vector<LoopId> loopsRunningAt(const Program& program, Position position) {
    std::vector<LoopId> around = loopsAround(program, position);
    std::erase_if(around, [&](LoopId id) { return !program.loops()[id].runsAt(position); });
    return around;
}

std::vector<Position> jumpsOf(const Program& program, LoopId loop) {
    std::vector<Position> jumps;
    for (const Loop& each : program.loops()) {
        if (each.whole == program.loops()[loop].whole)
            jumps.push_back(each.span.last);
    }
    return jumps;
}

std::string loopName(const Program& program, LoopId loop) {
    if (const CodeLabel* label = labelOfLoop(program, loop))
        return label->name;
    const std::optional<int> line = lineOfLoop(program, loop);
    return line ? fmt::format("line {}", *line)
                : fmt::format("position {}", program.loops()[loop].span.first);
}

std::string describeLoop(const Program& program, LoopId loop) {
    const std::string name = loopName(program, loop);
    return labelOfLoop(program, loop) ? "the loop '" + name + "'"
                                      : (lineOfLoop(program, loop) ? "the loop on " : "the loop at ") + name;
}

std::vector<PositionRange> outermostLoopSpans(const Program& program) {
    std::vector<PositionRange> spans;
    for (const Loop& loop : std::views::reverse(program.loops())) {
        if (loop.repeats && (spans.empty() || loop.span.last < spans.back().first))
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
    const Loop& whole = program.loops()[program.loops()[loop].whole];
    if (const auto& declared = whole.counter)
        return counterIn(program, *declared, false);
    std::set<Register> deciding = decidingRegisters(program, whole.span, jumpsOf(program, loop));
    if (deciding.empty())
        return {"", {}, true};
    // A loop with a second exit tests more than its counter, which is among what its passes write.
    const std::vector<std::uint8_t> isSet = cellsSetBy(program, whole);
    const auto isFixed = [&](Register reg) { return isSet[program.cell(reg)] == 0; };
    if (!std::ranges::all_of(deciding, isFixed))
        std::erase_if(deciding, isFixed);
    std::map<const Word*, std::size_t> testedBits;
    for (const Register reg : deciding) {
        if (const Word* word = program.wordHolding(reg); word && word->declared)
            ++testedBits[word];
    }
    const auto most =
        std::ranges::max_element(testedBits, {}, [](const auto& entry) { return entry.second; });
    if (most != testedBits.end())
        return counterIn(program, most->first->registers, true);

    const Register low = *deciding.begin();
    const Register high = *deciding.rbegin();
    if (low.bank == high.bank && high.number - low.number + 1 == deciding.size())
        return counterIn(program, {low, high.number - low.number + 1}, true);
    const char* between = deciding.size() > 2 ? ", …, " : ", ";
    return {
        program.describe(high) + between + program.describe(low), {deciding.begin(), deciding.end()}, true};
}

std::vector<const Word*> wordsSetIn(const Program& program, PositionRange span) {
    return wordsSetByPasses(program, {span});
}

std::vector<const Word*> wordsSetByPasses(const Program& program, const Loop& loop) {
    const std::vector<std::uint8_t> isSet = cellsSetBy(program, loop);
    std::vector<const Word*> words;
    for (const Word& word : program.words()) {
        const auto flags = std::span(isSet).subspan(program.cell(word.registers.first), word.registers.width);
        if (std::ranges::find(flags, 1) != flags.end())
            words.push_back(&word);
    }
    return words;
}

} // namespace backjump
