#pragma once

#include "core/machine/state.h"

namespace backjump {

/// The passes that one small loop has taken, each remembered by the bits that it read, so that a like pass
/// is one look-up. The loop's plain registers and its indexes are held in one machine word meanwhile, and its
/// indexed registers join that word for each pass.
class PassMemo {
public:
    /// What run() did. `lastPass` has the positions that the last pass executed, and points into the memo.
    struct Taken {
        std::uint64_t passes = 0;
        std::uint64_t steps = 0;
        Cell lastWritten = noCell;
        std::span<const Position> lastPass;
    };

    /// No pass is taken that could give the cell this value.
    struct Barred {
        Cell cell = noCell;
        bool value = false;
    };

    /// Returns an empty memo, or nothing if the loop is too long or its registers do not fit the machine
    /// word.
    static std::optional<PassMemo> of(const Program& program, LoopId loop);

    /// From the loop's head, takes whole passes of at most `stepsLeft` steps in all. It stops before one that
    /// leaves the loop, is long, touches an unwritten register, or names one register in two ways. It changes
    /// only the cells of `state`, so the caller must add the steps.
    Taken run(const Program& program, MachineState& state, std::uint64_t stepsLeft, Barred barred);

    /// Returns how often the passes taken so far have executed the instruction.
    std::uint64_t runCount(Position position) const;
    void addRunCountsTo(std::map<Position, std::uint64_t>& counts) const;
    void clearRunCounts();

private:
    /// The indexed registers from bit 0, and the plain ones after them in the order of their cells.
    using Bits = std::uint64_t;
    static constexpr std::uint32_t mostIndexed = 8;
    static constexpr std::uint32_t keyBits = 12;

    /// A register whose index is as it was when the pass began.
    struct Indexed {
        Cell base = 0;
        std::uint32_t indexShift = 0;
        Bits indexMask = 0;

        std::size_t cellAt(Bits word) const { return base + ((word >> indexShift) & indexMask); }
        bool operator==(const Indexed&) const = default;
    };

    struct Pass {
        Bits read = 0;  ///< The bits that it reads before it writes them.
        Bits found = 0; ///< What it finds in those bits.
        Bits kept = UINT64_MAX;
        Bits ones = 0;                 ///< Those that it writes, and leaves at 1.
        Bits touched = 0;              ///< Indexes too.
        std::array<Bits, 2> everSet{}; ///< The bits that it ever sets to 0, and to 1.
        std::uint64_t timesTaken = 0;
        std::uint32_t steps = 0;
        std::uint32_t firstPosition = 0; ///< In `positions_`
        std::uint32_t lastWrittenBit = 0;
    };

    /// In the decision tree: a fork's number, the complement of a pass's, or `unknown`.
    using Link = std::int32_t;
    static constexpr Link unknown = 0;
    static constexpr Link refused = ~0; ///< The first pass is a dummy that fits no word.

    struct Fork {
        std::uint32_t bit = 0;
        std::array<Link, 2> next{};
    };

    struct Stretch;
    class Learner;

    PassMemo(PositionRange span, std::vector<Cell> plain, std::vector<PositionRange> innerLoops);

    std::optional<std::uint32_t> bitOf(Cell cell) const;
    std::span<const Position> positionsOf(const Pass& pass) const;
    Link find(Bits word) const;
    /// False if it has learnt as much as it may.
    bool learn(const Program& program, const MachineState& state, Bits word);
    void chooseKey();
    /// Returns true if it stopped at a pass that is not known yet.
    template <std::uint32_t IndexedCount>
    bool takePasses(Stretch& stretch);
    bool takeKnownPasses(MachineState& state, Stretch& stretch, Barred barred);

    PositionRange span_;
    std::vector<Cell> plain_;
    std::vector<PositionRange> innerLoops_;
    std::vector<Indexed> indexed_;
    std::vector<std::pair<Indexed, Indexed>> mayCoincide_;

    std::vector<Pass> passes_;
    std::vector<Position> positions_;
    std::vector<Fork> forks_; ///< The first only holds the root.
    std::uint64_t stepsLearnt_ = 0;

    /// The tree is slow to walk, so the bits that vary most make a key, by which the pass is guessed.
    std::vector<std::array<std::uint16_t, 256>> keyOfByte_;
    std::vector<std::uint16_t> guesses_;
    std::uint64_t wrongGuesses_ = 0;
    std::uint64_t newKeyAt_ = 64;
};

} // namespace backjump
