#include "ui/panels/source/place_to_show.h"

namespace backjump::ui {
namespace {

/// The instruction's own text, and then that of each frame around it, outwards.
struct Level {
    SourceSpan span;
    PositionRange range;
};

std::vector<Level> levelsAt(const Program& program, Position position) {
    const FrameTree& frames = program.frames();
    std::vector<Level> levels{{program.span(position), {position, position}}};
    for (FrameId id = frames.innermost(position); id > frames.top(); id = frames[id].parent)
        levels.push_back({frames[id].site, frames[id].range});
    return levels;
}

} // namespace

std::optional<SourceSpan> placeToShow(const Session& session, const BreakpointList& breakpoints,
                                      FileId onShow) {
    const Snapshot& snapshot = session.snapshot();
    const MachineState& state = snapshot.state();
    const std::vector<Level> levels = levelsAt(snapshot.program(), state.position);
    const auto innermostIn = [&](FileId file) {
        const auto found =
            std::ranges::find(levels, file, [](const Level& level) { return level.span.file; });
        return found == levels.end() ? nullptr : &*found;
    };
    // A new program, as after each pause in typing, moves nothing. A saved moment is shown exactly.
    if (session.arrival() == Session::Arrival::Loaded)
        return state.steps == 0 ? std::nullopt : std::optional(levels.front().span);

    if (const PlacedBreakpoint* stoppedBy = breakpoints.find(snapshot.stop.breakpoint)) {
        const auto* anchor = std::get_if<Anchor>(&stoppedBy->breakpoint.target);
        for (const Level& level :
             anchor && anchor->kind == Anchor::Kind::Statement ? levels : std::vector<Level>()) {
            if (Site::of(snapshot.program(), level.span) == anchor->levels.back().site)
                return level.span;
        }
    }
    // A call is entered by stepping into it: until one of its instructions has run, its line stands for it.
    const Level* own = innermostIn(userFile);
    if (own && (!own->range.contains(state.previous) || snapshot.stop.kind == Stop::Kind::Breakpoint))
        return own->span;
    if (session.arrival() == Session::Arrival::Stepped)
        return levels.front().span;
    if (const Level* here = innermostIn(onShow))
        return here->span;
    if (own)
        return own->span;
    return snapshot.end() ? std::nullopt : std::optional(levels.front().span);
}

} // namespace backjump::ui
