#pragma once

#include "core/analysis/lanes/lane_runner.h"
#include "core/analysis/lanes/lane_vectors.h"

#include <bit>

namespace backjump::analysis {

/// The inner loop of LaneRunner. A sweep passes over the program once from front to back, so lanes that a
/// test has split meet again. A lane that jumps back waits for the next sweep: each sweep thus takes each
/// lane one backward jump further, and Brent's cycle detection applies to all lanes at once.
///
/// Without `CountsEachLane` it keeps one upper bound on all lanes' steps, and gives up past the limit.
template <class Vector, bool CountsEachLane>
class LaneSweeper {
public:
    LaneSweeper(const LaneProgram& program, LaneMemory& memory, std::uint64_t stepLimit,
                const Progress& progress)
        : program_(program), memory_(memory), progress_(progress), operations_(program.operations.data()),
          cells_(memory.cells[0]), masks_(memory.masks[0]), pending_(memory.pending.data()),
          contentsMet_(memory.contentsMet.empty() ? nullptr : memory.contentsMet.data()),
          stepLimit_(stepLimit), stepBound_(program.entry.steps) {}

    bool gaveUp() const { return !CountsEachLane && stepBound_ > stepLimit_; }

    [[gnu::always_inline]] void operator()() {
        // A lane's counter overflows when it passes the limit.
        for (std::size_t bit = 0; CountsEachLane && bit < LaneMemory::stepCounterBits; ++bit)
            std::fill_n(memory_.stepCounters[bit], Mask::groups,
                        (stepLimit_ >> bit & 1) != 0 ? 0 : everyLane);
        send(program_.entry, Mask::load(memory_.special[LaneMemory::Started]));
        std::uint32_t first = program_.entry.target;
        for (std::uint64_t sweeps = 1;; ++sweeps) {
            sweep(first);
            if (memory_.takenLoops.empty() || gaveUp())
                return;
            if (sweeps > 1)
                retireRepeats();
            if (std::has_single_bit(sweeps))
                moveAnchor();
            first = resumeWaiting();
        }
    }

private:
    using Mask = Lanes<Vector>;
    using Operation = LaneProgram::Operation;

    std::uint64_t* cell(Cell index) const { return cells_ + index * Mask::groups; }
    std::uint64_t* maskOf(std::uint32_t target) const {
        return masks_ + operations_[target].mask * Mask::groups;
    }

    [[gnu::always_inline]] void sweep(std::uint32_t first) {
        const std::uint32_t end = program_.firstEnd();
        for (std::uint32_t word = first / 64; word <= furthest_ / 64; ++word) {
            while (pending_[word] != 0) {
                const std::uint32_t index = word * 64 + std::countr_zero(pending_[word]);
                pending_[word] &= pending_[word] - 1;
                if (index < end)
                    execute(operations_[index], Mask::take(maskOf(index)));
            }
            progress_.throwIfCancelled();
        }
        furthest_ = 0;
    }

    [[gnu::always_inline]] void execute(const Operation& operation, const Mask& lanes) {
        stepBound_ += std::max(operation.next[0].steps, operation.next[1].steps);
        if (operation.jumpsBack) {
            charge(lanes, operation.next[0].steps).store(memory_.waiting[operation.operand]);
            memory_.takenLoops.push_back(operation.operand);
            noteContents(operation, lanes, Mask());
            return;
        }
        const Mask ones = operation.indexWidth == 0 ? access(operation.effect, operation.operand, lanes)
                                                    : accessIndexed(operation, lanes);
        noteContents(operation, lanes, ones);
        if (!operation.branches) {
            enter(operation.next[0].target, charge(lanes, operation.next[0].steps));
            return;
        }
        send(operation.next[0], lanes.without(ones));
        send(operation.next[1], ones);
    }

    [[gnu::always_inline]] void noteContents(const Operation& operation, const Mask& lanes,
                                             const Mask& ones) {
        if (contentsMet_) [[unlikely]] {
            std::array<bool, 2>& met = contentsMet_[&operation - operations_];
            met = {met[0] || lanes.without(ones).any(), met[1] || ones.any()};
        }
    }

    /// Returns the lanes in which the register held 1.
    [[gnu::always_inline]] Mask access(BitFunction effect, Cell index, const Mask& lanes) {
        const Mask content = Mask::load(cell(index));
        switch (effect) {
        case BitFunction::Identity: break;
        case BitFunction::Zero: content.without(lanes).store(cell(index)); break;
        case BitFunction::One: (content | lanes).store(cell(index)); break;
        case BitFunction::Complement: (content ^ lanes).store(cell(index)); break;
        }
        return content & lanes;
    }

    /// Serves the lanes that share an index together, so it is quick when most do.
    [[gnu::always_inline]] Mask accessIndexed(const Operation& operation, const Mask& lanes) {
        Mask ones;
        for (Mask left = lanes; left.any();) {
            Mask same = left;
            Cell offset = 0;
            for (std::uint32_t bit = 0; bit < operation.indexWidth; ++bit) {
                const Mask set = same & Mask::load(cell(operation.firstIndexCell + bit));
                if (set.any()) {
                    same = set;
                    offset |= 1U << bit;
                }
            }
            ones = ones | access(operation.effect, operation.operand + offset, same);
            left = left.without(same);
        }
        return ones;
    }

    [[gnu::always_inline]] void send(const LaneProgram::Edge& edge, const Mask& lanes) {
        if (lanes.any())
            enter(edge.target, charge(lanes, edge.steps));
    }

    [[gnu::always_inline]] void enter(std::uint32_t target, const Mask& lanes) {
        if (CountsEachLane && !lanes.any())
            return;
        lanes.addTo(maskOf(target));
        pending_[target / 64] |= std::uint64_t{1} << target % 64;
        furthest_ = std::max(furthest_, target);
    }

    /// Adds steps to the lanes' counters, and returns the lanes that are still within the limit.
    [[gnu::always_inline]] Mask charge(const Mask& lanes, std::uint32_t steps) {
        if (!CountsEachLane)
            return lanes;
        Mask carry;
        for (std::size_t bit = 0; bit < LaneMemory::stepCounterBits; ++bit, steps >>= 1) {
            if (steps == 0 && !carry.any())
                return lanes;
            const Mask addend = (steps & 1) != 0 ? lanes : Mask();
            const Mask counter = Mask::load(memory_.stepCounters[bit]);
            (counter ^ addend ^ carry).store(memory_.stepCounters[bit]);
            carry = (counter & addend) | (carry & (counter ^ addend));
        }
        carry.addTo(memory_.special[LaneMemory::Undecided]);
        return lanes.without(carry);
    }

    /// A lane at the anchor's jump with the anchor's auxiliary registers diverges: nothing else that it
    /// can read ever changes.
    [[gnu::always_inline]] void retireRepeats() {
        Mask same;
        for (const std::uint32_t loop : memory_.takenLoops)
            same = same | (Mask::load(memory_.waiting[loop]) & Mask::load(memory_.anchorWaiting[loop]));
        // The register that settled it last time nearly always does again.
        const std::size_t count = program_.auxCount();
        for (std::size_t seen = 0; seen < count && same.any(); ++seen) {
            if (seen > 0 && ++telltale_ == count)
                telltale_ = 0;
            same = same.without(Mask::load(cell(program_.firstAuxCell + telltale_)) ^
                                Mask::load(memory_.anchorAux[telltale_]));
        }
        if (!same.any())
            return;
        same.addTo(memory_.special[LaneMemory::Diverged]);
        for (const std::uint32_t loop : memory_.takenLoops)
            same.removeFrom(memory_.waiting[loop]);
    }

    [[gnu::always_inline]] void moveAnchor() {
        std::copy_n(cell(program_.firstAuxCell), program_.auxCount() * Mask::groups, memory_.anchorAux[0]);
        for (const std::uint32_t loop : memory_.anchorLoops)
            Mask().store(memory_.anchorWaiting[loop]);
        memory_.anchorLoops = memory_.takenLoops;
        for (const std::uint32_t loop : memory_.anchorLoops)
            Mask::load(memory_.waiting[loop]).store(memory_.anchorWaiting[loop]);
    }

    /// Returns the first operation that has lanes.
    [[gnu::always_inline]] std::uint32_t resumeWaiting() {
        std::uint32_t first = program_.firstEnd();
        for (const std::uint32_t loop : memory_.takenLoops) {
            if (const Mask lanes = Mask::load(memory_.waiting[loop]); lanes.any()) {
                enter(program_.loopTargets[loop], lanes);
                first = std::min(first, program_.loopTargets[loop]);
            }
        }
        memory_.takenLoops.clear();
        return first;
    }

    const LaneProgram& program_;
    LaneMemory& memory_;
    const Progress& progress_;
    const Operation* const operations_;
    std::uint64_t* const cells_;
    std::uint64_t* const masks_;
    std::uint64_t* const pending_;
    std::array<bool, 2>* const contentsMet_;
    const std::uint64_t stepLimit_;
    std::uint64_t stepBound_;
    std::uint32_t furthest_ = 0;
    Cell telltale_ = 0;
};

} // namespace backjump::analysis
