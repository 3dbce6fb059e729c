#include "ui/controller/breakpoint_list.h"

namespace backjump::ui {

std::vector<PlacedBreakpoint> BreakpointList::inForce() const {
    std::vector<PlacedBreakpoint> result = placed_;
    for (PlacedBreakpoint& placed : result) {
        if (hasFaultyCondition(placed)) {
            placed.problem.clear();
            placed.breakpoint.condition.clear();
            placed.breakpoint.hitCount = 0;
        }
    }
    return result;
}

const PlacedBreakpoint* BreakpointList::find(int id) const {
    const auto found =
        std::ranges::find(placed_, id, [](const PlacedBreakpoint& placed) { return placed.breakpoint.id; });
    return found == placed_.end() ? nullptr : &*found;
}

const PlacedBreakpoint* BreakpointList::at(PositionRange range) const {
    const auto found = std::ranges::find_if(placed_, [&](const PlacedBreakpoint& placed) {
        return std::ranges::binary_search(placed.trigger.ranges, range);
    });
    return found == placed_.end() ? nullptr : &*found;
}

bool BreakpointList::anyWithin(PositionRange range) const {
    return std::ranges::any_of(placed_, [&](const PlacedBreakpoint& placed) {
        const auto next =
            std::ranges::lower_bound(placed.trigger.ranges, range.first, {}, &PositionRange::first);
        return placed.breakpoint.enabled && next != placed.trigger.ranges.end() && range.contains(*next);
    });
}

PlacedBreakpoint BreakpointList::placedOrWaiting(const Breakpoint& breakpoint) const {
    if (program_ && !textMoved_)
        return place(*program_, breakpoint);
    return {breakpoint, {}, {}, "waiting", "This breakpoint will work again when the program has no errors."};
}

int BreakpointList::add(Breakpoint breakpoint) {
    breakpoint.id = std::max(placed_.empty() ? 0 : placed_.back().breakpoint.id, trail_.highestId()) + 1;
    placed_.push_back(placedOrWaiting(breakpoint));
    emit changed();
    return breakpoint.id;
}

void BreakpointList::update(const Breakpoint& breakpoint) {
    if (const PlacedBreakpoint* old = find(breakpoint.id); old && old->breakpoint != breakpoint) {
        placed_[old - placed_.data()] = placedOrWaiting(breakpoint);
        emit changed();
    }
}

void BreakpointList::remove(int id) {
    std::erase_if(placed_, [id](const PlacedBreakpoint& placed) { return placed.breakpoint.id == id; });
    pinned_.erase(id);
    trail_.forget(id);
    emit changed();
}

void BreakpointList::clear() {
    placed_.clear();
    pinned_.clear();
    trail_ = {};
    emit changed();
}

void BreakpointList::restore(const std::vector<SavedBreakpoint>& saved) {
    program_.reset();
    placed_.clear();
    pinned_.clear();
    pinnedLength_ = 0;
    trail_ = {};
    for (const auto& [breakpoint, positions] : saved) {
        placed_.push_back(placedOrWaiting(breakpoint));
        if (positions)
            pinned_[breakpoint.id] = *positions;
    }
    emit changed();
}

std::vector<SavedBreakpoint> BreakpointList::saved() const {
    std::vector<SavedBreakpoint> result;
    for (const PlacedBreakpoint& placed : placed_) {
        result.push_back({placed.breakpoint});
        if (const auto pin = pinned_.find(placed.breakpoint.id); pin != pinned_.end())
            result.back().positions = pin->second;
        else if (!placed.trigger.ranges.empty() && !textMoved_)
            result.back().positions = placed.trigger.ranges.front();
    }
    return result;
}

void BreakpointList::follow(const TextChange& change, const std::string& text) {
    textMoved_ = true;
    pinned_.clear();
    std::vector<Breakpoint> before;
    before.reserve(placed_.size());
    for (const PlacedBreakpoint& placed : placed_)
        before.push_back(placed.breakpoint);
    std::vector<PlacedBreakpoint> after;
    for (const Breakpoint& breakpoint : trail_.follow(std::move(before), change, text)) {
        const PlacedBreakpoint* old = find(breakpoint.id);
        after.push_back(old ? *old : placedOrWaiting(breakpoint));
        after.back().breakpoint = breakpoint;
    }
    const auto idOf = [](const PlacedBreakpoint& placed) { return placed.breakpoint.id; };
    const bool same = std::ranges::equal(placed_, after, {}, idOf, idOf);
    placed_ = std::move(after);
    if (!same)
        emit changed();
}

void BreakpointList::pinPositions() {
    if (!program_ || textMoved_)
        return;
    pinnedLength_ = program_->length();
    for (const SavedBreakpoint& each : saved()) {
        if (each.positions)
            pinned_[each.breakpoint.id] = *each.positions;
    }
}

void BreakpointList::setProgram(ProgramPtr program) {
    program_ = std::move(program);
    textMoved_ = false;
    if (pinnedLength_ != 0 && pinnedLength_ != program_->length())
        pinned_.clear();
    for (PlacedBreakpoint& placed : placed_) {
        placed = place(*program_, placed.breakpoint);
        const auto pin = pinned_.find(placed.breakpoint.id);
        auto* anchor = std::get_if<Anchor>(&placed.breakpoint.target);
        if (pin == pinned_.end() || !anchor ||
            (!placed.trigger.ranges.empty() && placed.trigger.ranges.front() == pin->second))
            continue;
        if (const auto found = anchorFor(*program_, anchor->kind, pin->second)) {
            *anchor = *found;
            placed = place(*program_, placed.breakpoint);
        }
    }
    pinned_.clear();
    emit changed();
}

} // namespace backjump::ui
