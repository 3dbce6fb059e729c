#include "core/machine/block_table.h"

#include "core/machine/block_cutting.h"

#include <unordered_map>

namespace backjump {
namespace {

/// The block's count of slots if it has none for the instruction.
std::uint8_t slotIn(const BlockTable::Block& block, const Program& code, const Instruction& instruction) {
    const Cell cell = code.cell(instruction.base());
    std::uint8_t slot = 0;
    while (slot < block.slotCount &&
           (block.cells[slot] != cell || (block.indexed[slot] != 0) != instruction.isIndexed()))
        ++slot;
    return slot;
}

void markIfStraight(BlockTable::Block& block, std::span<const BlockTable::Path> paths) {
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wdeprecated-declarations"
    block.straight = block.indexWidth == 0 && std::ranges::all_of(paths, [](const BlockTable::Path& path) {
                         return path.writtenSlots != 0 && path.blocksOn == 1 &&
                                path.loopEvent == BlockTable::LoopEvent::None;
                     });
#pragma GCC diagnostic pop
}

} // namespace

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

void BlockTable::findBlocks(const Progress& progress) {
    const Program& code = *program_;
    std::vector<bool> entered(code.length() + 1); // It marks the positions that an earlier region jumps to.
    for (Position start = 1; start <= code.length();) {
        progress.throwIfCancelled();
        const auto heads = headsBetween(start, code.length());
        const Position limit = heads.empty() ? code.length() : heads.front().position - 1;
        if (std::optional<Row> row = rowAt(code, start, limit, entered)) {
            row->first = static_cast<BlockId>(extents_.size());
            rows_.push_back(*row);
            for (std::uint32_t i = 0; i < row->count; ++i, start += row->period)
                extents_.push_back({{start, start + row->period - 1}, {start, start + row->period}});
            continue;
        }
        const Position end = regionEnd(code, start, limit);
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
    for (BlockId id = 0; id < extents_.size(); ++id)
        blocks_.push_back(assignSlots(id));
    for (std::uint32_t row = 0; row < rows_.size(); ++row) {
        for (Block& block : std::span(blocks_).subspan(rows_[row].first, rows_[row].count)) {
            block.row = row;
            block.kind = rowKind;
        }
    }
}

BlockTable::Block BlockTable::assignSlots(BlockId id) const {
    const Program& code = *program_;
    const PositionRange own = extents_[id].own;
    Block block;
    bool writes = false;
    block.cells.fill(code.cellCount());
    for (Position position = own.first; position <= own.last; ++position) {
        const Instruction& instruction = code.at(position);
        writes = writes || instruction.writes();
        if (!instruction.isBasic() || slotIn(block, code, instruction) < block.slotCount)
            continue;
        block.indexed[block.slotCount] = instruction.isIndexed() ? 1 : 0;
        block.cells[block.slotCount++] = code.cell(instruction.base());
        if (instruction.isIndexed()) {
            block.indexCell = code.cell(instruction.index().first);
            block.indexWidth = static_cast<std::uint8_t>(instruction.index().width);
        }
    }
    if (block.indexWidth != 0)
        block.firstDoubtfulIndex = firstDoubtfulIndex(code, own);
    block.kind = kindOf(block.slotCount, block.indexWidth != 0, writes);
    return block;
}

BlockTable::LoopEvent BlockTable::loopEventOf(Position from, Position to) const {
    if (to > from)
        return headsBetween(from, to).empty() ? LoopEvent::None : LoopEvent::Other;
    const LoopId own = *program_->loopOfJump(from);
    const bool holdsAnotherJump = own > 0 && program_->loops()[own - 1].span.last >= to;
    return holdsAnotherJump || program_->loops()[own].whole != own ? LoopEvent::Other : LoopEvent::NextPass;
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
            const std::uint8_t slot = slotIn(block, code, instruction);
            const auto bit = static_cast<std::uint8_t>(1U << slot);
            if (instruction.reads() && (path.writtenSlots & bit) == 0)
                path.readSlots |= bit;
            content = path.values[slot] != 0;
            if (instruction.writes()) {
                path.values[slot] = instruction.method().contentAfter(content);
                path.lastWrittenSlot = slot;
                path.writtenSlots |= bit;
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

void BlockTable::workOutOwnPaths(BlockId id, std::vector<Path>& own) {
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
    if (std::ranges::count(own, 1, &Path::blocksOn) < std::ssize(own)) {
        block.usualBlocksOn =
            std::ranges::max(own, {}, [&](const Path& path) {
                return path.blocksOn == 1 ? 0 : std::ranges::count(own, path.blocksOn, &Path::blocksOn);
            }).blocksOn;
    }
    for (Path& path : own)
        path.usual = path.blocksOn == block.usualBlocksOn;
}

void BlockTable::placeCounters(BlockId id) {
    Block& block = blocks_[id];
    if (block.row != noRow && (id - rows_[block.row].first) % Row::lanes != 0) {
        block.firstCounter = blocks_[id - 1].firstCounter;
        return;
    }
    block.firstCounter = counterCount_;
    counterCount_ += (block.row == noRow ? 1 : Row::countBits) << block.slotCount;
    counterCount_ += block.indexWidth != 0 ? 1 : 0;
}

void BlockTable::workOutPaths(const Progress& progress) {
    static_assert(std::has_unique_object_representations_v<Path>, "paths are compared as bytes");
    std::unordered_map<std::string, std::uint32_t> shapes;
    std::vector<Path> own;
    for (BlockId id = 0; id < blocks_.size(); ++id) {
        progress.throwIfCancelled();
        Block& block = blocks_[id];
        placeCounters(id);
        if (block.row != noRow && id != rows_[block.row].first) {
            block.firstPath = blocks_[id - 1].firstPath;
            markIfStraight(block, own);
            continue;
        }
        workOutOwnPaths(id, own);
        markIfStraight(block, own);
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
