#pragma once

#include "core/debug/history.h"
#include "core/why/branching.h"

namespace backjump {

/// Why a bit holds what it holds. Nothing is ever copied in this machine, so the answer is a list of tests.

/// A register after so many steps.
struct BitAt {
    Register reg;
    std::uint64_t step = 0;

    auto operator<=>(const BitAt&) const = default;
};

/// A step that read a bit, and so had a say.
struct Cause {
    enum class Kind : std::uint8_t {
        Decided, ///< A test that decided whether the write happened.
        Read,    ///< The write itself, whose method goes by the old content.
        Steered, ///< A later test, whose other way leads to a write that would have changed the bit.
    };

    Kind kind = Kind::Decided;
    std::uint64_t step = 0;
    Position position = 0;
    Register reg;
    bool value = false;
    std::optional<LoopId> loop; ///< The loop that the test can end, if any.
    Branching::Reach missed;    ///< The write that it steered past.
    std::uint64_t times = 1;    ///< How often it steered so. `step` is the last time.

    BitAt bit() const { return {reg, step - 1}; }
};

struct Origin {
    static constexpr std::size_t mostCauses = 1000;

    struct Write {
        std::uint64_t step = 0;
        Position position = 0;
        std::vector<std::uint64_t> passes; ///< For each loop, the pass under way, or 0.
    };

    BitAt bit;
    bool value = false;
    std::optional<Write> written;         ///< The last write, unless the user has flipped the bit since.
    std::optional<std::uint64_t> flipped; ///< The step of that flip.
    /// The causes, nearest first, with each test once. Of a loop's own tests, only those of one pass are
    /// here.
    std::vector<Cause> because;
    std::size_t leftOut = 0; ///< The count of causes past mostCauses.
    /// The write only hands on what the nearest test before it read, as the four instructions of MOV do.
    bool isCopy = false;
    /// The last indexed write since then that could have changed the bit, but named the `reg` of this cause.
    std::optional<Cause> otherIndex;
};

/// Finds origins by running parts of the history again, so it keeps no trace. It is for one thread at a time.
/// The functions that take a Progress throw Cancelled.
class OriginFinder {
public:
    OriginFinder(HistoryPtr history, const Progress& progress);

    const History& history() const { return *history_; }
    const Branching& branching() const { return branching_; }
    /// Returns why the bit holds its value. The run must have the step, and the program must have the
    /// register.
    Origin find(BitAt bit, const Progress& progress);
    /// Returns the tests that decided whether the instruction of a step, from 1, ran, as in Origin::because.
    std::vector<Cause> testsBefore(std::uint64_t step, const Progress& progress);

private:
    /// A write on the way that a test did not take.
    struct GivenUp {
        Branching::Reach write;
        bool indexMayChange = false; ///< Between the test and the write.
    };

    Cause causeAhead(Cause::Kind kind) const;
    void findLastWrite(Origin& origin, const Progress& progress);
    std::vector<GivenUp> writesGivenUp(const Cause& test, const std::vector<Position>& writes,
                                       const std::vector<Position>& deciders) const;
    Branching::Reach missedWrite(Register reg, const std::vector<GivenUp>& givenUp) const;
    bool loopWentOn(const Cause& test, const Progress& progress);
    bool tryOtherWay(Cause& test, const Origin& origin, const Progress& progress);
    bool copies(const Cause& test, const Origin& origin) const;

    HistoryPtr history_;
    Branching branching_;
    Replay replay_;
};

} // namespace backjump
