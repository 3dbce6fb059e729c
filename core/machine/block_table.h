#pragma once

#include "core/base/progress.h"
#include "core/machine/stepper.h"

namespace backjump {

using BlockId = std::uint32_t;
inline constexpr BlockId noBlock = UINT32_MAX;

/// One flag for each block. Where it is not 0, the fast runner must leave the block to the stepper.
using Traps = std::vector<std::uint8_t>;

/// A program cut into blocks that each touch at most four registers, its slots, with what every block does on
/// each of the sixteen contents of those slots worked out beforehand. One bit of an adder is one block: four
/// loads, a look-up and four stores, with no branch on data. A row of like blocks over neighbouring registers
/// is crossed 64 at a time. The table is immutable, so threads share it.
class BlockTable {
public:
    static constexpr std::uint32_t mostSlots = 4;
    static constexpr std::uint32_t longestBlock = 64;
    static constexpr std::uint32_t noRow = UINT32_MAX;

    static constexpr std::uint8_t kindOf(std::uint32_t slots, bool indexed, bool writes) {
        return static_cast<std::uint8_t>(4 * slots + (indexed ? 2 : 0) + (writes ? 1 : 0));
    }
    static constexpr std::uint8_t rowKind = 1; ///< This kind is free, since no block without slots writes.

    enum class LoopEvent : std::uint8_t {
        None,
        NextPass, ///< It takes the block's backward jump, and the loop holds no other.
        Other,    ///< It may enter a loop, or start a pass of an outer one.
    };

    /// What a block does for one content of its slots. Nothing in it is absolute, so that all blocks
    /// of one shape share their paths, which then stay in the first-level cache.
    struct Path {
        std::array<std::uint8_t, mostSlots> values{}; ///< The slots afterwards.
        std::int32_t blocksOn = 0;                    ///< What to add to this block's id for the next.
        std::uint8_t steps = 0;
        std::uint8_t lastOffset = 0;              ///< From the entry to the last instruction executed.
        std::uint8_t lastWrittenSlot = mostSlots; ///< `mostSlots` if it writes none.
        LoopEvent loopEvent = LoopEvent::None;
        std::uint8_t writtenSlots = 0; ///< A bit for each slot.
        std::uint8_t readSlots = 0;    ///< The slots that it reads before it writes them.
        bool usual = false;            ///< It leads by the block's usualBlocksOn.
        std::uint8_t unused = 0;       ///< Makes the size a power of two, which shortens the look-up.
    };

// GCC takes a struct's own constructors for uses of its deprecated members.
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wdeprecated-declarations"
    struct Block {
        std::array<Cell, mostSlots> cells{}; ///< A spare slot holds a cell that is always 0.
        std::uint32_t firstPath = 0;
        /// One counter for each path. After them an indexed block has the index below which it needs no
        /// checks. In a row, 64 blocks have their counters together.
        std::uint32_t firstCounter = 0;
        std::int32_t usualBlocksOn = 1; ///< The commonest blocksOn other than 1, if there is one.
        std::uint32_t row = noRow;
        Cell indexCell = 0; ///< A block has one index at most, and it keeps its value up to its last use.
        /// With an index from here on, an indexed slot may be another slot or a bit of the index.
        std::uint32_t firstDoubtfulIndex = UINT32_MAX;
        std::array<std::uint8_t, mostSlots> indexed{}; ///< 1 where the index is added to the cell.
        std::uint8_t indexWidth = 0;
        std::uint8_t slotCount = 0;
        std::uint8_t kind = 0; ///< kindOf(), or rowKind. The runner has a version of its loop for each.
        /// Whether it has no index, and every path writes, leads to the next block and starts no pass.
        [[deprecated("look at the block's paths")]] bool straight = false;
    };
#pragma GCC diagnostic pop

    /// Successive blocks with the same instructions, whose registers stay or move on by one from each to the
    /// next. None depends on one shortly before it, except through one register that stays, such as a carry.
    struct Row {
        static constexpr std::uint32_t fewestBlocks = 32;
        static constexpr std::uint32_t lanes = 64;
        /// The number of bits in each count. Counts are kept as one word for each bit, with a lane for each
        /// block.
        static constexpr std::uint32_t countBits = 56;

        BlockId first = 0;
        std::uint32_t count = 0;
        std::uint32_t period = 0;                      ///< The instructions of each block.
        std::array<std::int32_t, mostSlots> strides{}; ///< How far each slot moves on: -1, 0 or 1.
        std::uint8_t writtenSlots = 0;
        std::uint8_t carrySlot = mostSlots; ///< The slot that stays and is written, if there is one.
    };

    /// Where a block is in the sequence. It is kept out of Block, so that the inner loop reads less memory.
    struct Extent {
        PositionRange own;  ///< From the entry to the last instruction.
        PositionRange hull; ///< The same, widened to everywhere that the block leads.
        LoopId loop = 0;    ///< The loop whose backward jump ends the block, if one does.
    };

    struct LoopHead {
        Position position;
        LoopId loop;
    };

    /// Builds the table. Throws Cancelled, which no other function of this class does.
    BlockTable(ProgramPtr program, const Progress& progress);
    explicit BlockTable(ProgramPtr program) : BlockTable(std::move(program), Progress()) {}

    const Program& program() const { return *program_; }
    const ProgramPtr& sharedProgram() const { return program_; }
    const std::vector<Block>& blocks() const { return blocks_; }
    const std::vector<Extent>& extents() const { return extents_; }
    const std::vector<Path>& paths() const { return paths_; }
    const std::vector<Row>& rows() const { return rows_; }
    std::uint32_t counterCount() const { return counterCount_; }
    const Traps& noTraps() const { return noTraps_; }

    /// Returns the last block whose entry is not after the position.
    BlockId blockUpTo(Position position) const;
    /// Returns the positions that a block executes, in order, if slot k holds bit k of `contents`.
    std::vector<Position> visited(BlockId block, std::uint32_t contents) const;
    /// Returns the loops whose heads are after `from`, up to and including `to`.
    std::span<const LoopHead> headsBetween(Position from, Position to) const;

private:
    void findBlocks(const Progress& progress);
    Block assignSlots(BlockId id) const;
    void workOutOwnPaths(BlockId id, std::vector<Path>& own);
    void placeCounters(BlockId id);
    LoopEvent loopEventOf(Position from, Position to) const;
    void workOutPaths(const Progress& progress);
    /// Runs a block on the given contents, and returns where it leads: 0 if the machine stops.
    template <class Visit>
    Position trace(BlockId id, std::uint32_t contents, Path& path, Visit visit) const;

    ProgramPtr program_;
    std::vector<LoopHead> heads_;
    std::vector<Block> blocks_;
    std::vector<Extent> extents_;
    std::vector<Path> paths_;
    std::vector<Row> rows_;
    std::uint32_t counterCount_ = 0;
    Traps noTraps_;
};

using BlockTablePtr = std::shared_ptr<const BlockTable>;

} // namespace backjump
