#pragma once

#include "core/machine/stepper.h"
#include "core/sequence/progress.h"

namespace backjump {

using BlockId = std::uint32_t;
inline constexpr BlockId noBlock = UINT32_MAX;

/// By block, nonzero where the fast runner must stop and leave the block to the stepper.
using Traps = std::vector<std::uint8_t>;

/// A program cut into blocks that each touch at most four registers, with what every block does on
/// each of the sixteen contents of those registers worked out beforehand. One bit of an adder is one
/// block: four loads, a look-up and four stores, with no branch on data. Immutable, so threads share it.
class BlockTable {
public:
    static constexpr std::uint32_t mostSlots = 4;
    static constexpr std::uint32_t longestBlock = 64;

    enum class LoopEvent : std::uint8_t {
        None,
        NextPass, ///< It takes the block's backward jump, and the loop holds no other.
        Other,    ///< It may enter a loop, or start a pass of an outer one.
    };

    /// What a block does for one content of its slots. Nothing in it is absolute, so that all blocks
    /// of one shape share their paths, which then stay in the first-level cache.
    struct Path {
        std::array<std::uint8_t, mostSlots> values{}; ///< The slots afterwards.
        std::int32_t blocksOn = 0;                    ///< From this block to the next.
        std::uint8_t steps = 0;
        std::uint8_t lastOffset = 0;              ///< From the entry to the last instruction executed.
        std::uint8_t lastWrittenSlot = mostSlots; ///< `mostSlots` if it writes none.
        LoopEvent loopEvent = LoopEvent::None;
        std::uint32_t unused = 0; ///< Makes the size a power of two, which shortens the look-up.
    };

    struct Block {
        std::array<Cell, mostSlots> cells{}; ///< A spare slot holds a cell that is always 0.
        std::uint32_t firstPath = 0;
        std::uint32_t firstCounter = 0;
        Cell indexCell = 0; ///< An indexed instruction's block adds the index to its only cell.
        std::uint8_t indexWidth = 0;
        std::uint8_t slotCount = 0;
        bool straight =
            false; ///< Not indexed, and every path writes, leads to the next block and starts no pass.
    };

    /// Where a block is in the sequence. Apart from Block, which the inner loop streams through.
    struct Extent {
        PositionRange own;  ///< From the entry to the last instruction.
        PositionRange hull; ///< Those, and everywhere that the block leads.
        LoopId loop = 0;    ///< Of the backward jump that ends it, if one does.
    };

    struct LoopHead {
        Position position;
        LoopId loop;
    };

    BlockTable(ProgramPtr program, const Progress& progress);
    explicit BlockTable(ProgramPtr program) : BlockTable(std::move(program), Progress()) {}

    const Program& program() const { return *program_; }
    const ProgramPtr& sharedProgram() const { return program_; }
    const std::vector<Block>& blocks() const { return blocks_; }
    const std::vector<Extent>& extents() const { return extents_; }
    const std::vector<Path>& paths() const { return paths_; }
    std::uint32_t counterCount() const { return counterCount_; }
    const Traps& noTraps() const { return noTraps_; }

    /// The last block whose entry is not after the position.
    BlockId blockUpTo(Position position) const;
    /// The positions that a block executes, in order, for one content of its slots.
    std::vector<Position> visited(BlockId block, std::uint32_t contents) const;
    /// The loops whose heads are after `from`, up to and including `to`.
    std::span<const LoopHead> headsBetween(Position from, Position to) const;

private:
    Position regionEnd(Position start) const;
    void findBlocks(const Progress& progress);
    Block assignSlots(PositionRange own) const;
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
    std::uint32_t counterCount_ = 0;
    Traps noTraps_;
};

using BlockTablePtr = std::shared_ptr<const BlockTable>;

} // namespace backjump
