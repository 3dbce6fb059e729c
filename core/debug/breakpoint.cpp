#include "core/debug/breakpoint.h"

#include "core/language/compiler.h"

#include <fmt/format.h>

namespace backjump {
namespace {

void placeAnchor(const Program& program, const Anchor& anchor, PlacedBreakpoint& placed) {
    const auto& ranges = placed.trigger.ranges = anchor.resolve(program);
    placed.frame = anchor.frameIn(program);
    if (ranges.empty()) {
        placed.where = "not in this program";
        placed.problem = "This breakpoint's instruction is not in this program. It will work again when the "
                         "instruction is back.";
    } else if (placed.frame) {
        placed.where = fmt::format("position {}, {}", ranges[0].first, program.frames().label(*placed.frame));
    } else if (anchor.kind == Anchor::Kind::Instruction) {
        placed.where = fmt::format("position {}, {}", ranges[0].first, toString(program.at(ranges[0].first)));
    } else {
        const Site& site = anchor.levels[0].site;
        const auto& sources = program.sources();
        const SourceFile& file =
            site.file.empty() ? sources[userFile] : *std::ranges::find(sources, site.file, &SourceFile::name);
        placed.where = fmt::format("{}line {}", site.file.empty() ? "" : site.file + ", ",
                                   locate(file, SourceSpan::between(userFile, site.begin, site.end)).line);
    }
}

} // namespace

const char* accessName(Watch::Access access) {
    return access == Watch::Access::Read ? "read" : access == Watch::Access::Write ? "write" : "change";
}

RegisterRange watchedRegisters(const Program& program, const std::string& target) {
    const Formula formula = compileCondition(program, target);
    if (formula.nodes.size() == 1 && formula.nodes[0].kind == Formula::Node::Kind::Registers)
        return formula.nodes[0].registers;
    throw CompileError(
        {{Diagnostic::Severity::Error, "name a word or a bit, such as `T3`, `T3[2]` or `aux:5`",
          locate({"watch", target}, SourceSpan::between(userFile, 0, target.size()))}});
}

PlacedBreakpoint place(const Program& program, const Breakpoint& breakpoint) {
    PlacedBreakpoint placed{breakpoint, {.breakpoint = breakpoint.id}};
    try {
        if (const auto* watch = std::get_if<Watch>(&breakpoint.target)) {
            constexpr std::array kinds{Trigger::Kind::Read, Trigger::Kind::Write, Trigger::Kind::Change};
            placed.where = fmt::format("{} {} {}", accessName(watch->access),
                                       watch->access == Watch::Access::Write ? "to" : "of", watch->target);
            placed.trigger.kind = kinds[static_cast<std::size_t>(watch->access)];
            placed.trigger.registers = watchedRegisters(program, watch->target);
        } else {
            placeAnchor(program, std::get<Anchor>(breakpoint.target), placed);
        }
        if (!breakpoint.condition.empty() && placed.problem.empty()) {
            placed.faultyPart = PlacedBreakpoint::Part::Condition;
            placed.trigger.condition =
                std::make_shared<const Formula>(compileCondition(program, breakpoint.condition));
        }
    } catch (const CompileError& error) {
        placed.problem = error.diagnostics.front().message;
    }
    return placed;
}

std::vector<Trigger> triggersOf(const HistoryPtr& history, const std::vector<PlacedBreakpoint>& breakpoints) {
    std::vector<Trigger> triggers;
    for (const PlacedBreakpoint& placed : breakpoints) {
        const Breakpoint& breakpoint = placed.breakpoint;
        if (!breakpoint.enabled || !placed.problem.empty())
            continue;
        triggers.push_back(placed.trigger);
        if (breakpoint.hitCount != 0)
            triggers.back().tally =
                std::make_shared<HitTally>(history, placed.trigger, breakpoint.hitCount, breakpoint.andLater);
    }
    return triggers;
}

std::optional<Anchor> anchorFor(const Program& program, Anchor::Kind kind, PositionRange range) {
    if (range.first < 1 || range.first > range.last || range.last > program.length())
        return std::nullopt;
    if (kind == Anchor::Kind::Instruction)
        return Anchor::atInstruction(program, range.first);
    if (kind == Anchor::Kind::Statement && range.length() == 1)
        return Anchor::atStatement(Site::of(program, program.span(range.first)));
    const FrameTree& frames = program.frames();
    for (FrameId id = frames.innermost(range.first); id != rootFrame; id = frames[id].parent) {
        if (frames[id].range == range && kind == Anchor::Kind::Frame)
            return Anchor::atFrame(program, id);
        if (frames[id].range == range && frames[id].kind == Frame::Kind::Call)
            return Anchor::atStatement(Site::of(program, frames[id].site));
    }
    return std::nullopt;
}

} // namespace backjump
