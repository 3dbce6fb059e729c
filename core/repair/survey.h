#pragma once

#include "core/repair/statement_edits.h"

namespace backjump::repairs {

/// The places in a text at which one instruction can be changed, removed or added, and what that does to the
/// sequence at every use. So such edits can be tried without expanding the text again.
class Survey {
public:
    /// How the text names a register, and an instruction that names it so, for each use of the block.
    struct Operand {
        std::string text;
        std::vector<Instruction> uses;
    };

    struct Choice {
        Instruction shape;                      ///< Its register does not count.
        std::shared_ptr<const Operand> operand; ///< Null unless it is basic.
        double cost = 0;

        Instruction at(std::size_t use) const;
    };

    struct Slot {
        enum class Kind : std::uint8_t { Change, Remove, Add };

        Kind kind = Kind::Change;
        std::vector<Position> positions; ///< By use. An addition goes before that instruction.
        Gap gap;                         ///< For a change or a removal, the one before the instruction
        std::size_t block = 0;
        std::size_t item = 0;        ///< The nearest of the block's instructions
        bool namesStatement = false; ///< Of the slots of an instruction or a call, just one does.
        bool takesJumps = false;     ///< A `goto` to its position would land on what is added.
    };

    /// Throws Cancelled.
    Survey(const Program& program, Edition edition, Progress& progress);

    std::size_t slotCount() const { return slots_.size(); }
    const Slot& slot(std::size_t index) const { return slots_[index]; }
    /// Cheapest first.
    const std::vector<Choice>& choicesAt(std::size_t index) const;
    /// Not in a block with counted jumps, which several new instructions would throw out.
    bool takesAdditions(std::size_t index) const {
        return slots_[index].kind == Slot::Kind::Add && !blocks_[slots_[index].block].countsJumps;
    }
    Proposal editOf(std::size_t index, const Choice& choice) const;
    Proposal editOf(std::size_t index, const Addition& addition) const;
    /// Whether the slot is the gap between two labels, and the jump a `goto` to the first of them.
    bool entersBetweenLabels(Position jump, std::size_t index) const;
    /// Its distance is worked out from a label or a length, so it keeps its target when instructions come or
    /// go.
    bool keepsTarget(Position jump) const;

private:
    struct Block {
        std::vector<std::size_t> items; ///< The Change slots of its own instructions
        std::size_t firstSlot = 0;
        std::size_t endSlot = 0;
        bool countsJumps = false;
    };

    void addBlock(const syntax::Block& statements, bool isOutermost);
    void addUse(const Block& block, std::span<const Position> starts);
    std::vector<std::shared_ptr<const Operand>> operandsAt(const Slot& slot) const;
    std::vector<Choice> basicChoices(const Slot& slot) const;
    std::vector<Choice> jumpChoices(const Slot& slot) const;

    std::string_view text_;
    const Program& program_;
    std::vector<Slot> slots_;
    std::vector<std::pair<std::size_t, std::uint32_t>>
        anchors_; ///< By slot: its statement, and how far into it
    std::vector<Block> blocks_;
    bool usesLabelsOrCalls_ = false;
    bool usesCom_ = false;
    mutable std::map<std::size_t, std::vector<Choice>> choices_;
};

} // namespace backjump::repairs
