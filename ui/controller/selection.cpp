#include "ui/controller/selection.h"

namespace backjump::ui {

Selection::Selection(const Document& document, const Session& session, QObject* parent)
    : QObject(parent), document_(document), session_(session) {
    connect(&session, &Session::commanded, this, [this] { selectedIn_ = nullptr; });
}

void Selection::offer(std::function<std::optional<Anchor>()> cursor,
                      std::function<std::optional<Range>()> range,
                      std::function<std::optional<Anchor>()> onward) {
    cursor_ = std::move(cursor);
    range_ = std::move(range);
    onward_ = std::move(onward);
}

std::optional<Selection::Range> Selection::range() const {
    if (const auto range = range_ ? range_() : std::nullopt;
        range && (std::holds_alternative<TextRange>(*range) || document_.matches(session_.snapshot())))
        return range;
    const std::optional<Place> place = placeOfCursor();
    if (!place)
        return std::nullopt;
    const FrameTree& frames = session_.snapshot().program().frames();
    return frames[place->frame.value_or(frames.innermost(place->position))].range;
}

std::optional<Selection::Place> Selection::fromOutside(const QObject* panel) const {
    return selectedIn_ && selectedIn_ != panel ? placeOfCursor() : std::nullopt;
}

std::optional<Selection::Place> Selection::placeOfCursor() const {
    if (!document_.matches(session_.snapshot()))
        return std::nullopt;
    const Snapshot& snapshot = session_.snapshot();
    const Program& program = snapshot.program();
    const std::optional<Anchor> anchor = cursor();
    const std::vector<PositionRange> ranges =
        anchor ? anchor->resolve(program) : std::vector<PositionRange>();
    if (ranges.empty())
        return std::nullopt;
    // A statement may be used many times. The use that the run is in, or comes to next, is the one meant.
    const auto next = std::ranges::lower_bound(ranges, snapshot.state().position, {}, &PositionRange::last);
    const PositionRange range = next == ranges.end() ? ranges.back() : *next;
    Place place{range.first, anchor->frameIn(program)};
    for (const FrameId id : anchor->kind == Anchor::Kind::Statement ? program.frames().path(range.first)
                                                                    : std::vector<FrameId>()) {
        if (Site::of(program, program.frames()[id].site) == anchor->levels.back().site && !place.frame)
            place.frame = id;
    }
    return place;
}

} // namespace backjump::ui
