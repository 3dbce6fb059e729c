#include "core/machine/cell_bits.h"
#include "core/machine/pass_memo.h"

#include <numeric>
#include <set>

namespace backjump {
namespace {

constexpr std::uint32_t longestRememberedLoop = 1024;
constexpr std::uint32_t longestRememberedPass = 256;
/// Bounds the memory, and the time lost on a loop whose passes are never alike.
constexpr std::uint64_t mostStepsLearnt = 1U << 17;

} // namespace

/// Follows one pass on the word, as if no two of its bits were one register.
class PassMemo::Learner {
public:
    Learner(PassMemo& memo, const Program& program, const MachineState& state, Bits word)
        : memo_(memo), program_(program), state_(state), start_(word), now_(word) {}

    /// Adds the pass to the tree, or else its refusal.
    void learn() {
        const bool fits = follow() && pass_.kept != UINT64_MAX && entersInnerLoops();
        memo_.stepsLearnt_ += visited_.size();
        link() = fits ? ~static_cast<Link>(memo_.passes_.size()) : refused;
        if (!fits)
            return;
        pass_.found = start_ & pass_.read;
        pass_.ones = now_ & ~pass_.kept;
        pass_.steps = static_cast<std::uint32_t>(visited_.size());
        pass_.firstPosition = static_cast<std::uint32_t>(memo_.positions_.size());
        memo_.positions_.insert(memo_.positions_.end(), visited_.begin(), visited_.end());
        memo_.passes_.push_back(pass_);
    }

private:
    bool follow() {
        for (std::int64_t next = memo_.span_.first; visited_.size() < longestRememberedPass;) {
            if (next < memo_.span_.first || next > memo_.span_.last)
                return false;
            const auto position = static_cast<Position>(next);
            visited_.push_back(position);
            if (position == memo_.span_.last)
                return true;
            const Instruction& instruction = program_.at(position);
            // Such a jump starts a pass of a loop that goes on outside this pass, and it would not be
            // counted.
            if (const auto jump = program_.loopOfJump(position);
                jump && program_.loops()[program_.loops()[*jump].whole].span.last >= memo_.span_.last)
                return false;
            bool content = false;
            if (instruction.isBasic()) {
                const std::optional<std::uint32_t> bit = operandOf(instruction);
                if (!bit)
                    return false;
                pass_.touched |= Bits{1} << *bit;
                content = instruction.reads() && read(*bit);
                if (instruction.writes())
                    write(*bit, instruction.method().contentAfter(content));
            }
            next = instruction.successor(position, content);
        }
        return false;
    }

    /// Then the last pass alone decides how far each inner loop has come.
    bool entersInnerLoops() const {
        return std::ranges::all_of(memo_.innerLoops_, [&](const PositionRange& inner) {
            return std::ranges::any_of(visited_, [&](Position position) { return inner.contains(position); });
        });
    }

    std::optional<std::uint32_t> operandOf(const Instruction& instruction) {
        const Cell base = program_.cell(instruction.base());
        if (!instruction.isIndexed())
            return memo_.bitOf(base);
        const RegisterRange index = instruction.index();
        const Indexed operand{base, *memo_.bitOf(program_.cell(index.first)), lowBits(index.width)};
        const Bits indexBits = operand.indexMask << operand.indexShift;
        pass_.touched |= indexBits;
        if ((indexBits & ~pass_.kept) == 0)
            return bitOfIndexed(operand);
        // The pass has changed the index, so its value is part of what is remembered.
        for (std::uint32_t bit = 0; bit < index.width; ++bit)
            read(operand.indexShift + bit);
        return memo_.bitOf(static_cast<Cell>(operand.cellAt(now_)));
    }

    std::optional<std::uint32_t> bitOfIndexed(const Indexed& operand) {
        std::vector<Indexed>& all = memo_.indexed_;
        const auto bit = static_cast<std::uint32_t>(std::ranges::find(all, operand) - all.begin());
        if (bit == mostIndexed)
            return std::nullopt;
        if (bit < all.size())
            return bit;
        for (const Indexed& other : all) {
            const bool sameIndex =
                other.indexShift == operand.indexShift && other.indexMask == operand.indexMask;
            if (!sameIndex && program_.registerAt(operand.base).bank != Bank::In &&
                other.base <= operand.cellAt(UINT64_MAX) && operand.base <= other.cellAt(UINT64_MAX))
                memo_.mayCoincide_.emplace_back(other, operand);
        }
        all.push_back(operand);
        const Bits content = Bits{state_.values[operand.cellAt(start_)]} << bit;
        start_ |= content;
        now_ |= content;
        return bit;
    }

    bool read(std::uint32_t bit) {
        const bool content = ((now_ >> bit) & 1U) != 0;
        if ((((pass_.kept & ~pass_.read) >> bit) & 1U) == 0)
            return content;
        pass_.read |= Bits{1} << bit;
        if (link() == unknown) {
            link() = static_cast<Link>(memo_.forks_.size());
            memo_.forks_.push_back({bit});
        }
        fork_ = link();
        branch_ = content;
        return content;
    }

    void write(std::uint32_t bit, bool content) {
        const Bits own = Bits{1} << bit;
        now_ = content ? now_ | own : now_ & ~own;
        pass_.kept &= ~own;
        pass_.everSet[content ? 1 : 0] |= own;
        pass_.lastWrittenBit = bit;
    }

    Link& link() { return memo_.forks_[fork_].next[branch_ ? 1 : 0]; }

    PassMemo& memo_;
    const Program& program_;
    const MachineState& state_;
    Bits start_;
    Bits now_;
    Pass pass_;
    std::vector<Position> visited_;
    Link fork_ = 0;
    bool branch_ = false;
};

std::optional<PassMemo> PassMemo::of(const Program& program, LoopId loop) {
    const PositionRange span = program.loops()[loop].span;
    if (span.length() > longestRememberedLoop)
        return std::nullopt;
    std::set<Cell> plain;
    std::vector<PositionRange> innerLoops;
    for (Position position = span.first; position < span.last; ++position) {
        const Instruction& instruction = program.at(position);
        if (instruction.isBasic() && !instruction.isIndexed())
            plain.insert(program.cell(instruction.base()));
        for (std::uint32_t bit = 0; instruction.isBasic() && bit < instruction.index().width; ++bit)
            plain.insert(program.cell(instruction.index().bit(bit)));
        if (plain.size() > 64 - mostIndexed)
            return std::nullopt;
        if (const std::optional<LoopId> inner = program.loopOfJump(position))
            innerLoops.push_back(program.loops()[*inner].span);
    }
    return PassMemo(span, {plain.begin(), plain.end()}, std::move(innerLoops));
}

PassMemo::PassMemo(PositionRange span, std::vector<Cell> plain, std::vector<PositionRange> innerLoops)
    : span_(span), plain_(std::move(plain)), innerLoops_(std::move(innerLoops)), passes_{{.found = 1}},
      forks_(1), keyOfByte_(sizeof(Bits)), guesses_(1U << keyBits) {}

bool PassMemo::learn(const Program& program, const MachineState& state, Bits word) {
    if (stepsLearnt_ >= mostStepsLearnt || passes_.size() > UINT16_MAX)
        return false;
    Learner(*this, program, state, word).learn();
    return true;
}

void PassMemo::chooseKey() {
    std::array<std::array<std::uint64_t, 2>, 64> timesFound{};
    for (const Pass& pass : passes_) {
        for (Bits left = pass.read; left != 0; left &= left - 1) {
            const int bit = std::countr_zero(left);
            timesFound[bit][(pass.found >> bit) & 1U] += pass.timesTaken + 1;
        }
    }
    std::array<std::uint32_t, 64> bits{};
    std::iota(bits.begin(), bits.end(), 0);
    std::ranges::stable_sort(bits, std::greater(),
                             [&](std::uint32_t bit) { return std::ranges::min(timesFound[bit]); });
    std::ranges::fill(keyOfByte_, std::array<std::uint16_t, 256>{});
    for (std::uint32_t place = 0; place < keyBits; ++place) {
        for (std::uint32_t byte = 0; byte < 256; ++byte)
            keyOfByte_[bits[place] / 8][byte] |=
                static_cast<std::uint16_t>(((byte >> bits[place] % 8) & 1U) << place);
    }
}

} // namespace backjump
