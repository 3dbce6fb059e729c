#pragma once

#include "core/files/workspace.h"
#include "ui/controller/breakpoint_trail.h"

#include <QObject>

namespace backjump::ui {

inline bool hasFaultyCondition(const PlacedBreakpoint& placed) {
    return !placed.problem.empty() && placed.faultyPart == PlacedBreakpoint::Part::Condition;
}

/// The user's breakpoints, kept on their instructions while the program changes under them.
class BreakpointList : public QObject {
    Q_OBJECT

public:
    using QObject::QObject;

    const std::vector<PlacedBreakpoint>& all() const { return placed_; }
    /// For the run. One whose condition has an error stops at every hit, since passing it would hide the
    /// error.
    std::vector<PlacedBreakpoint> inForce() const;
    const PlacedBreakpoint* find(int id) const;
    /// The first that stops on entering exactly this range.
    const PlacedBreakpoint* at(PositionRange range) const;
    /// Whether an enabled one stops somewhere in the range.
    bool anyWithin(PositionRange range) const;

    /// Returns its id.
    int add(Breakpoint breakpoint);
    void update(const Breakpoint& breakpoint);
    void remove(int id);
    void clear();

    void restore(const std::vector<SavedBreakpoint>& saved);
    std::vector<SavedBreakpoint> saved() const;
    /// Drops those whose statement was deleted, until it comes back. `text` is the changed one.
    void follow(const TextChange& change, const std::string& text);
    /// The editions differ in their text but not in their positions, so those carry breakpoints across.
    void pinPositions();
    void setProgram(ProgramPtr program);

signals:
    void changed();

private:
    PlacedBreakpoint placedOrWaiting(const Breakpoint& breakpoint) const;

    ProgramPtr program_;
    std::vector<PlacedBreakpoint> placed_;
    BreakpointTrail trail_;
    std::map<int, PositionRange> pinned_; ///< By id, until the next program comes.
    Position pinnedLength_ = 0;           ///< The pins hold only for a program of this length, if not 0.
    bool textMoved_ = false;              ///< The anchors have followed edits that the program has not.
};

} // namespace backjump::ui
