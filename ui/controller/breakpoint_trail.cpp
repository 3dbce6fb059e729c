#include "ui/controller/breakpoint_trail.h"

namespace backjump::ui {
namespace {

constexpr std::size_t mostVersions = 2000;
constexpr std::size_t mostChangesBeforePaste = 50;

} // namespace

void BreakpointTrail::forget(int id) {
    for (Version& version : versions_)
        version.anchors.erase(id);
}

std::map<int, Anchor> BreakpointTrail::anchorsPasted(const TextChange& paste) const {
    const std::size_t found = cut_ ? paste.added.find(cut_->changes.front().removed) : std::string::npos;
    if (found == std::string::npos)
        return {};
    const TextChange& cut = cut_->changes.front();
    std::map<int, Anchor> anchors = cut_->anchors;
    const auto move = [&](Anchor::Level& level) {
        Site& site = level.site;
        if (site.file.empty() && site.begin >= cut.offset && site.end <= cut.offset + cut.removed.size()) {
            site.begin += paste.offset + found - cut.offset;
            site.end += paste.offset + found - cut.offset;
            return true;
        }
        return std::ranges::all_of(cut_->changes,
                                   [&](const TextChange& each) { return site.follow(each); }) &&
               site.follow(paste);
    };
    for (auto entry = anchors.begin(); entry != anchors.end();)
        entry = std::ranges::all_of(entry->second.levels, move) ? std::next(entry) : anchors.erase(entry);
    return anchors;
}

std::vector<Breakpoint> BreakpointTrail::follow(std::vector<Breakpoint> breakpoints, const TextChange& change,
                                                const std::string& text) {
    if (breakpoints.empty() && deleted_.empty())
        return {};
    const std::hash<std::string> hashOf;
    Version before{hashOf(std::string(text).replace(change.offset, change.added.size(), change.removed))};
    std::map<int, Breakpoint> kept;
    Cut cut{{}, {change}};
    for (Breakpoint& breakpoint : breakpoints) {
        auto* anchor = std::get_if<Anchor>(&breakpoint.target);
        if (anchor)
            before.anchors[breakpoint.id] = *anchor;
        const bool stays = !anchor || anchor->follow(change);
        if (!stays)
            cut.anchors[breakpoint.id] = before.anchors[breakpoint.id];
        (stays ? kept : deleted_)[breakpoint.id] = breakpoint;
    }

    const auto same = std::find_if(versions_.rbegin(), versions_.rend(),
                                   [hash = hashOf(text)](const Version& each) { return each.hash == hash; });
    for (const auto& [id, anchor] : same == versions_.rend() ? anchorsPasted(change) : same->anchors) {
        if (same == versions_.rend() && kept.contains(id))
            continue; // After a second paste, the breakpoint stays with the first.
        kept.insert(deleted_.extract(id));
        if (const auto found = kept.find(id); found != kept.end())
            found->second.target = anchor;
    }

    versions_.push_back(std::move(before));
    if (versions_.size() > mostVersions)
        versions_.pop_front();
    // One letter is the end of backspacing over a statement, and typing it again is no paste.
    if (!cut.anchors.empty() && change.removed.size() > 1)
        cut_ = std::move(cut);
    else if (cut_ && cut_->changes.size() < mostChangesBeforePaste)
        cut_->changes.push_back(change);
    else
        cut_.reset();

    breakpoints.clear();
    for (auto& [id, breakpoint] : kept)
        breakpoints.push_back(std::move(breakpoint));
    return breakpoints;
}

} // namespace backjump::ui
