#pragma once

#include "core/debug/breakpoint.h"

#include <deque>

namespace backjump::ui {

/// Carries breakpoints through edits, and brings back those that an edit deleted when it is undone, or
/// when what it cut is pasted.
class BreakpointTrail {
public:
    /// The breakpoints of `text`, in the order of their ids, given those of the text before the change.
    std::vector<Breakpoint> follow(std::vector<Breakpoint> breakpoints, const TextChange& change,
                                   const std::string& text);
    /// The user removed it, and a new one may take its id.
    void forget(int id);
    /// Of those that may come back, so that no new one takes their id.
    int highestId() const { return deleted_.empty() ? 0 : deleted_.rbegin()->first; }

private:
    /// Where the breakpoints were in one version of the text.
    struct Version {
        std::size_t hash = 0;
        std::map<int, Anchor> anchors;
    };
    struct Cut {
        std::map<int, Anchor> anchors;   ///< Of those that it deleted
        std::vector<TextChange> changes; ///< The cut itself, and all since.
    };

    std::map<int, Anchor> anchorsPasted(const TextChange& paste) const;

    std::deque<Version> versions_;
    std::optional<Cut> cut_;
    std::map<int, Breakpoint> deleted_;
};

} // namespace backjump::ui
