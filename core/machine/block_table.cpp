#include "core/machine/block_table.h"

#include <unordered_map>

namespace backjump {

BlockTable::BlockTable(ProgramPtr program, const Progress& progress) : program_(std::move(program)) {
    for (LoopId loop = 0; loop < program_->loops().size(); ++loop)
        heads_.push_back({program_->loops()[loop].span.first, loop});
    std::ranges::stable_sort(heads_, {}, &LoopHead::position);
    findBlocks(progress);
    workOutPaths(progress);
    noTraps_.resize(blocks_.size());
}

std::span<const BlockTable::LoopHead> BlockTable::headsBetween(Position from, Position to) const {
    const auto first = std::ranges::upper_bound(heads_, from, {}, &LoopHead::position);
    return {first, std::ranges::upper_bound(first, heads_.end(), to, {}, &LoopHead::position)};
}

BlockId BlockTable::blockUpTo(Position position) const {
    const auto after = std::ranges::upper_bound(extents_, position, {},
                                                [](const Extent& extent) { return extent.own.first; });
    return static_cast<BlockId>(after - extents_.begin() - 1);
}

// A region is the stretch of one block, or of several if jumps land inside it. It never holds a
// loop's head or its jump in the middle, so passes begin and end only between blocks.
Position BlockTable::regionEnd(Position start) const {
    const Program& code = *program_;
    Position limit = std::min(code.length(), start + longestBlock - 1);
    const auto heads = headsBetween(start, limit);
    if (!heads.empty())
        limit = heads.front().position - 1;

    std::array<Register, mostSlots> named;
    std::uint32_t count = 0;
    std::int64_t farthest = 0;
    Position cleanEnd = 0; // No short jump passes over it, so the next region has a single entry.
    for (Position position = start; position <= limit; ++position) {
        const Instruction& instruction = code.at(position);
        if (instruction.opcode() == Opcode::BackJump)
            return position;
        if (instruction.isBasic() && position > start &&
            (instruction.isIndexed() || code.at(start).isIndexed()))
            return position - 1;
        if (instruction.isBasic() &&
            std::count(named.begin(), named.begin() + count, instruction.base()) == 0) {
            if (count == mostSlots)
                return cleanEnd != 0 ? cleanEnd : position - 1;
            named[count++] = instruction.base();
        }
        const std::int64_t target =
            std::max(instruction.successor(position, false), instruction.successor(position, true));
        if (target - position <= longestBlock)
            farthest = std::max(farthest, target);
        if (farthest <= position + 1)
            cleanEnd = position;
    }
    return heads.empty() && limit < code.length() && cleanEnd != 0 ? cleanEnd : limit;
}

void BlockTable::findBlocks(const Progress& progress) {
    const Program& code = *program_;
    std::vector<bool> entered(code.length() + 1); // From an earlier region
    for (Position start = 1; start <= code.length();) {
        progress.throwIfCancelled();
        const Position end = regionEnd(start);
        for (Position position = start; position <= end; ++position) {
            if (position == start || entered[position])
                extents_.push_back({{position, end}, {position, end}, code.loopOfJump(end).value_or(0)});
            for (const bool content : {false, true}) {
                const std::int64_t target = code.at(position).successor(position, content);
                if (target > end && target <= code.length())
                    entered[target] = true;
            }
        }
        start = end + 1;
    }
    blocks_.reserve(extents_.size());
    for (const Extent& extent : extents_)
        blocks_.push_back(assignSlots(extent.own));
}

BlockTable::Block BlockTable::assignSlots(PositionRange own) const {
    const Program& code = *program_;
    Block block;
    block.cells.fill(code.cellCount());
    for (Position position = own.first; position <= own.last; ++position) {
        const Instruction& instruction = code.at(position);
        if (instruction.isBasic() && std::ranges::count(block.cells, code.cell(instruction.base())) == 0)
            block.cells[block.slotCount++] = code.cell(instruction.base());
    }
    if (const Instruction& first = code.at(own.first); first.isIndexed()) {
        block.indexCell = code.cell(first.index().first);
        block.indexWidth = static_cast<std::uint8_t>(first.index().width);
    }
    return block;
}

BlockTable::LoopEvent BlockTable::loopEventOf(Position from, Position to) const {
    if (to > from)
        return headsBetween(from, to).empty() ? LoopEvent::None : LoopEvent::Other;
    const LoopId own = *program_->loopOfJump(from);
    const bool holdsAnotherJump = own > 0 && program_->loops()[own - 1].span.last >= to;
    return holdsAnotherJump ? LoopEvent::Other : LoopEvent::NextPass;
}

template <class Visit>
Position BlockTable::trace(BlockId id, std::uint32_t contents, Path& path, Visit visit) const {
    const Program& code = *program_;
    const Block& block = blocks_[id];
    const PositionRange own = extents_[id].own;
    for (std::uint32_t slot = 0; slot < mostSlots; ++slot)
        path.values[slot] = (contents >> slot) & 1U;

    for (Position position = own.first;;) {
        visit(position);
        ++path.steps;
        path.lastOffset = static_cast<std::uint8_t>(position - own.first);
        const Instruction& instruction = code.at(position);
        bool content = false;
        if (instruction.isBasic()) {
            const auto slot = static_cast<std::uint8_t>(
                std::ranges::find(block.cells, code.cell(instruction.base())) - block.cells.begin());
            content = path.values[slot] != 0;
            if (instruction.writes()) {
                path.values[slot] = instruction.method().contentAfter(content);
                path.lastWrittenSlot = slot;
            }
        }
        const std::int64_t successor = instruction.successor(position, content);
        if (successor > position && successor <= own.last) {
            position = static_cast<Position>(successor);
            continue;
        }
        if (statusAfter(code, position, successor) != Status::Running)
            return 0;
        const auto exit = static_cast<Position>(successor);
        path.loopEvent = loopEventOf(position, exit);
        return exit;
    }
}

void BlockTable::workOutPaths(const Progress& progress) {
    static_assert(std::has_unique_object_representations_v<Path>, "paths are compared as bytes");
    std::unordered_map<std::string, std::uint32_t> shapes;
    std::vector<Path> own;
    for (BlockId id = 0; id < blocks_.size(); ++id) {
        progress.throwIfCancelled();
        Block& block = blocks_[id];
        PositionRange& hull = extents_[id].hull;
        own.assign(std::size_t{1} << block.slotCount, {});
        for (std::uint32_t contents = 0; contents < own.size(); ++contents) {
            // A path that stops the machine is taken once at most, and so always by the stepper.
            const Position exit = trace(id, contents, own[contents], [](Position) {});
            if (exit == 0)
                continue;
            const bool toNext = id + 1 < blocks_.size() && extents_[id + 1].own.first == exit;
            own[contents].blocksOn = toNext ? 1 : static_cast<std::int32_t>(blockUpTo(exit) - id);
            hull = {std::min(hull.first, exit), std::max(hull.last, exit)};
        }
        block.straight = block.indexWidth == 0 && std::ranges::all_of(own, [](const Path& path) {
                             return path.blocksOn == 1 && path.lastWrittenSlot < mostSlots &&
                                    path.loopEvent == LoopEvent::None;
                         });
        block.firstCounter = counterCount_;
        counterCount_ += static_cast<std::uint32_t>(own.size());

        const auto [shape, added] = shapes.try_emplace(
            std::string(reinterpret_cast<const char*>(own.data()), own.size() * sizeof(Path)),
            static_cast<std::uint32_t>(paths_.size()));
        if (added)
            paths_.insert(paths_.end(), own.begin(), own.end());
        block.firstPath = shape->second;
    }
}

std::vector<Position> BlockTable::visited(BlockId block, std::uint32_t contents) const {
    std::vector<Position> positions;
    Path path;
    trace(block, contents, path, [&](Position position) { positions.push_back(position); });
    return positions;
}

} // namespace backjump
