#pragma once

#include "core/sequence/program.h"

#include <set>

namespace backjump::ui {

/// The rows of the sequence for a given set of open frames. It stores no row, so folding costs the same
/// for four million instructions as for forty.
class RowList {
public:
    struct Row {
        std::optional<FrameId> frame; ///< Nothing for an instruction
        PositionRange range;
        int depth = 0;

        bool operator==(const Row&) const = default;
    };

    explicit RowList(ProgramPtr program);

    void setOpen(std::set<FrameId> frames);
    bool isOpen(FrameId frame) const { return open_.contains(frame); }
    int count() const { return count_; }
    Row at(int index) const;
    /// The instruction's row, or that of the folded frame that hides it.
    int indexOf(Position position) const;
    /// The same for a row that may be a frame's.
    int indexOf(const Row& row) const;

private:
    /// What one frame holds directly: its children, with its own instructions between them.
    struct Level {
        std::vector<FrameId> children;
        std::vector<int> childRows;
        int rows = 0;
    };

    /// Successive rows of one level.
    struct Slice {
        FrameId parent = rootFrame;
        int firstInLevel = 0;
        int first = 0;
        int depth = 0;
    };

    const Level& levelOf(FrameId frame) const;
    int rowInLevel(FrameId parent, Position position) const;
    int indexIn(FrameId parent, Position position) const;
    void addSlices(FrameId parent, int depth);

    ProgramPtr program_;
    std::set<FrameId> open_;
    mutable std::map<FrameId, Level> levels_;
    std::vector<Slice> slices_;
    int count_ = 0;
};

} // namespace backjump::ui
