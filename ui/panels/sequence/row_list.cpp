#include "ui/panels/sequence/row_list.h"

namespace backjump::ui {

RowList::RowList(ProgramPtr program) : program_(std::move(program)) {
    setOpen({});
}

const RowList::Level& RowList::levelOf(FrameId frame) const {
    const auto [entry, added] = levels_.try_emplace(frame);
    Level& level = entry->second;
    if (!added)
        return level;
    const FrameTree& frames = program_->frames();
    level.children = frames.children(frame);
    Position next = frames[frame].range.first;
    for (const FrameId child : level.children) {
        level.rows += static_cast<int>(frames[child].range.first - next);
        level.childRows.push_back(level.rows++);
        next = frames[child].range.last + 1;
    }
    level.rows += static_cast<int>(frames[frame].range.last + 1 - next);
    return level;
}

void RowList::setOpen(std::set<FrameId> frames) {
    open_ = std::move(frames);
    const FrameId top = program_->frames().top();
    std::erase_if(levels_,
                  [&](const auto& entry) { return entry.first != top && !open_.contains(entry.first); });
    slices_.clear();
    count_ = 0;
    addSlices(top, 0);
}

void RowList::addSlices(FrameId parent, int depth) {
    const FrameTree& frames = program_->frames();
    int done = 0;
    const auto addUpTo = [&](int end) {
        if (end > done)
            slices_.push_back({parent, done, count_, depth});
        count_ += end - std::exchange(done, end);
    };
    for (auto child = open_.upper_bound(parent); child != open_.end() && *child < frames[parent].subtreeEnd;
         ++child) {
        if (frames[*child].parent != parent)
            continue;
        addUpTo(rowInLevel(parent, frames[*child].range.first) + 1);
        addSlices(*child, depth + 1);
    }
    addUpTo(levelOf(parent).rows);
}

int RowList::rowInLevel(FrameId parent, Position position) const {
    const FrameTree& frames = program_->frames();
    const Level& level = levelOf(parent);
    const auto before = std::ranges::upper_bound(level.children, position, {},
                                                 [&](FrameId id) { return frames[id].range.first; }) -
                        level.children.begin();
    if (before == 0)
        return static_cast<int>(position - frames[parent].range.first);
    return level.childRows[before - 1] +
           static_cast<int>(position - std::min(position, frames[level.children[before - 1]].range.last));
}

RowList::Row RowList::at(int index) const {
    const FrameTree& frames = program_->frames();
    const Slice& slice = *std::prev(std::ranges::upper_bound(slices_, index, {}, &Slice::first));
    const Level& level = levelOf(slice.parent);
    const int row = slice.firstInLevel + index - slice.first;
    const auto before = std::ranges::upper_bound(level.childRows, row) - level.childRows.begin();
    if (before > 0 && level.childRows[before - 1] == row)
        return {level.children[before - 1], frames[level.children[before - 1]].range, slice.depth};
    const Position position =
        before == 0 ? frames[slice.parent].range.first + row
                    : frames[level.children[before - 1]].range.last + row - level.childRows[before - 1];
    return {std::nullopt, {position, position}, slice.depth};
}

int RowList::indexIn(FrameId parent, Position position) const {
    const int row = rowInLevel(parent, position);
    const auto slice = std::find_if(slices_.rbegin(), slices_.rend(), [&](const Slice& each) {
        return each.parent == parent && each.firstInLevel <= row;
    });
    return slice->first + row - slice->firstInLevel;
}

int RowList::indexOf(Position position) const {
    return indexOf(Row{std::nullopt, {position, position}});
}

int RowList::indexOf(const Row& row) const {
    FrameId parent = program_->frames().top();
    for (const FrameId id : program_->frames().path(row.range.first)) {
        if (id == row.frame || !isOpen(id))
            break;
        parent = id;
    }
    return indexIn(parent, row.range.first);
}

} // namespace backjump::ui
