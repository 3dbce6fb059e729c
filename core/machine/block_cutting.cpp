#include "core/machine/block_cutting.h"

namespace backjump {
namespace {

using Row = BlockTable::Row;
constexpr std::uint32_t mostSlots = BlockTable::mostSlots;

/// The slots of a stretch of instructions, as it grows.
class SlotList {
public:
    /// False if there is no room for its register, or if it has another index.
    bool add(const Instruction& instruction) {
        if (instruction.isIndexed() && index_.value_or(instruction.index()) != instruction.index())
            return false;
        const std::uint32_t slot = find(instruction);
        if (slot == mostSlots)
            return false;
        slots_[slot] = Slot::of(instruction);
        count_ = std::max(count_, slot + 1);
        if (instruction.isIndexed()) {
            index_ = instruction.index();
            writtenBeforeIndexed_ = written_;
        }
        written_ |= instruction.writes() ? 1U << slot : 0;
        return true;
    }

    std::uint32_t count() const { return count_; }
    Register base(std::uint32_t slot) const { return slots_[slot].base; }
    bool isWritten(std::uint32_t slot) const { return ((written_ >> slot) & 1U) != 0; }
    std::uint32_t find(const Instruction& instruction) const {
        const auto known = std::span(slots_).first(count_);
        return static_cast<std::uint32_t>(std::ranges::find(known, Slot::of(instruction)) - known.begin());
    }

    std::uint32_t firstDoubtfulIndex() const {
        std::uint32_t first = UINT32_MAX;
        for (std::uint32_t i = 0; index_ && i < count_; ++i) {
            const RegisterRange reach{slots_[i].base, slots_[i].indexed ? 1U << index_->width : 1};
            const auto meets = [&](const RegisterRange& other) {
                if (reach.overlaps(other))
                    first = std::min(first,
                                     other.first.number - std::min(other.first.number, reach.first.number));
            };
            if (((writtenBeforeIndexed_ >> i) & 1U) != 0)
                meets(*index_);
            for (std::uint32_t j = 0; slots_[i].indexed && j < count_; ++j) {
                if (!slots_[j].indexed)
                    meets({slots_[j].base});
            }
        }
        return first;
    }

    /// An index is often a bit wider than its array needs, so that its upper half reaches over other
    /// registers that it never names. Where slots do coincide, the stepper takes the block.
    bool seldomCoincide() const {
        constexpr std::uint32_t fewestBits = 4;
        const std::uint32_t first = firstDoubtfulIndex();
        return first == UINT32_MAX || (index_->width >= fewestBits && first >= 1U << (index_->width - 1));
    }

private:
    std::array<Slot, mostSlots> slots_;
    std::uint32_t count_ = 0;
    std::optional<RegisterRange> index_;
    std::uint32_t written_ = 0;
    std::uint32_t writtenBeforeIndexed_ = 0;
};

std::int64_t farthestSuccessor(const Program& code, Position position) {
    return std::max(code.at(position).successor(position, false),
                    code.at(position).successor(position, true));
}

/// Whether the first `count` blocks can be loaded, worked out and stored 64 at a time.
bool areIndependent(const SlotList& slots, const Row& row, std::uint32_t count) {
    const auto sweep = [&](std::uint32_t slot) {
        const std::int64_t first = slots.base(slot).number;
        return std::pair<std::int64_t, std::int64_t>(
            std::minmax({first, first + std::int64_t{row.strides[slot]} * (count - 1)}));
    };
    for (std::uint32_t i = 0; i < slots.count(); ++i) {
        for (std::uint32_t j = 0; j < slots.count(); ++j) {
            if (i == j || slots.base(i).bank != slots.base(j).bank)
                continue;
            // So many blocks later, j is the register that i is now.
            const std::int64_t lag =
                (std::int64_t{slots.base(i).number} - slots.base(j).number) * row.strides[i];
            if (row.strides[i] == row.strides[j]
                    ? slots.isWritten(i) && lag > 0 && lag < Row::lanes
                    : sweep(i).first <= sweep(j).second && sweep(j).first <= sweep(i).second)
                return false;
        }
    }
    return true;
}

bool repeatsAt(const Program& code, Position start, const SlotList& slots, const Row& row,
               const std::vector<bool>& entered) {
    for (std::uint32_t offset = 0; offset < row.period; ++offset) {
        const Position position = start + row.count * row.period + offset;
        Instruction wanted = code.at(start + offset);
        if (wanted.isBasic()) {
            const Register base = wanted.base();
            const std::int64_t number =
                base.number + std::int64_t{row.strides[slots.find(wanted)]} * row.count;
            if (number < 1)
                return false;
            wanted = Instruction::basic(wanted.test(), wanted.method(),
                                        {base.bank, static_cast<std::uint32_t>(number)});
        }
        if (code.at(position) != wanted || (offset > 0 && entered[position]))
            return false;
    }
    return true;
}

/// The strides that the second block suggests. `firstUses` has a position for each slot.
std::optional<Row> stridesOf(const Program& code, const SlotList& slots, std::span<const Position> firstUses,
                             std::uint32_t period) {
    Row row{.period = period};
    for (std::uint32_t slot = 0; slot < slots.count(); ++slot) {
        const Instruction& next = code.at(firstUses[slot] + period);
        const std::int64_t stride = std::int64_t{next.base().number} - slots.base(slot).number;
        const bool carries = stride == 0 && slots.isWritten(slot);
        if (!next.isBasic() || std::abs(stride) > 1 || (carries && row.carrySlot != mostSlots))
            return std::nullopt;
        row.strides[slot] = static_cast<std::int32_t>(stride);
        row.writtenSlots |= static_cast<std::uint8_t>(slots.isWritten(slot) ? 1U << slot : 0);
        row.carrySlot = carries ? static_cast<std::uint8_t>(slot) : row.carrySlot;
    }
    return std::ranges::count(row.strides, 0) < mostSlots ? std::optional(row) : std::nullopt;
}

} // namespace

// A region never holds a loop's head or its jump in the middle, so passes begin and end only between blocks.
Position regionEnd(const Program& code, Position start, Position limit) {
    const Position last = std::min(limit, start + BlockTable::longestBlock - 1);
    SlotList slots;
    std::int64_t farthest = 0;
    Position cleanEnd = 0; // No short jump passes over it, so the next region has a single entry.
    for (Position position = start; position <= last; ++position) {
        const Instruction& instruction = code.at(position);
        if (instruction.opcode() == Opcode::BackJump)
            return position;
        if (instruction.isBasic() && (!slots.add(instruction) || !slots.seldomCoincide()))
            return cleanEnd != 0 ? cleanEnd : position - 1;
        if (const std::int64_t target = farthestSuccessor(code, position);
            target - position <= BlockTable::longestBlock)
            farthest = std::max(farthest, target);
        if (farthest <= position + 1)
            cleanEnd = position;
    }
    return last < limit && cleanEnd != 0 ? cleanEnd : last;
}

std::uint32_t firstDoubtfulIndex(const Program& code, PositionRange stretch) {
    SlotList slots;
    for (Position position = stretch.first; position <= stretch.last; ++position) {
        if (code.at(position).isBasic())
            slots.add(code.at(position));
    }
    return slots.firstDoubtfulIndex();
}

std::optional<Row> rowAt(const Program& code, Position start, Position limit,
                         const std::vector<bool>& entered) {
    SlotList slots;
    std::array<Position, mostSlots + 1> firstUses{};
    std::int64_t farthest = 0;
    for (std::uint32_t period = 1;
         period <= BlockTable::longestBlock && period * Row::fewestBlocks <= limit - start; ++period) {
        const Position last = start + period - 1;
        const Instruction& instruction = code.at(last);
        firstUses[slots.count()] = last;
        if (instruction.isBasic() ? instruction.isIndexed() || !slots.add(instruction)
                                  : instruction.successor(last) <= last)
            return std::nullopt;
        farthest = std::max(farthest, farthestSuccessor(code, last));
        std::optional<Row> row =
            farthest <= last + 1 ? stridesOf(code, slots, firstUses, period) : std::nullopt;
        if (!row)
            continue;
        while ((row->count + 1) * period <= limit - start && repeatsAt(code, start, slots, *row, entered) &&
               areIndependent(slots, *row, row->count + 1))
            ++row->count;
        if (row->count >= Row::fewestBlocks)
            return row;
    }
    return std::nullopt;
}

} // namespace backjump
