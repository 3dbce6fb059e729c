#pragma once

#include "core/analysis/check_options.h"
#include "core/base/progress.h"
#include "core/sequence/program.h"

/// Does a program terminate and meet its `expect` on every input? The functions that take a Progress throw
/// Cancelled. A check also throws std::system_error if it cannot start a thread, and std::logic_error if the
/// reference stepper contradicts it, which is a fault in Backjump.
namespace backjump {

/// Why an input did not pass. All but Undecided, which ran into the step limit, are failures.
enum class Fault : std::uint8_t { Wrong, Inaction, Diverges, Undecided };

inline constexpr std::array allFaults{Fault::Wrong, Fault::Inaction, Fault::Diverges, Fault::Undecided};

/// Returns the fault's name as the command line writes it.
const char* faultName(Fault fault);

template <class Value>
struct ByFault {
    std::array<Value, allFaults.size()> values{};

    Value& operator[](Fault fault) { return values[static_cast<std::size_t>(fault)]; }
    const Value& operator[](Fault fault) const { return values[static_cast<std::size_t>(fault)]; }
    bool operator==(const ByFault&) const = default;
};

using FaultCounts = ByFault<std::uint64_t>;

inline std::uint64_t failuresIn(const FaultCounts& counts) {
    return counts[Fault::Wrong] + counts[Fault::Inaction] + counts[Fault::Diverges];
}

/// The values of the input words in the order declared, as initialState() takes them.
using Operands = std::vector<BigInt>;

/// Returns the values of a bank's words in the order declared, given all its registers as one number.
std::vector<BigInt> wordValues(const Program& program, Bank bank, const BigInt& registers);
/// These convert between operands and all input registers read as one number, with in:1 as its lowest bit.
Operands operandsOf(const Program& program, const BigInt& registers);
BigInt inputRegistersOf(const Program& program, const Operands& operands);

struct FaultExample {
    Fault fault = Fault::Wrong;
    Operands operands;
    StartingOnes start; ///< With anyStart, the registers that must start at 1 for the fault to show.

    bool operator==(const FaultExample&) const = default;
};

/// All pairs of two operands, in a grid of at most 256 by 256 cells.
struct FailureMap {
    /// An operand's values, cut into equal ranges.
    struct Axis {
        std::string word;
        std::uint32_t cells = 1;
        std::uint32_t shift = 0; ///< A value lies in cell `value >> shift`.

        BigInt lowest(std::uint32_t cell) const { return BigInt(cell) << shift; }
        BigInt highest(std::uint32_t cell) const { return lowest(cell + 1) - 1; }
        bool operator==(const Axis&) const = default;
    };

    struct Tile {
        std::uint64_t inputs = 0; ///< How many were run, which in a sampled check may be none.
        FaultCounts counts;
        /// A failing pair, or else an undecided one.
        std::optional<FaultExample> example;

        bool operator==(const Tile&) const = default;
    };

    Axis columns; ///< The first input word.
    Axis rows;    ///< The second.
    std::vector<Tile> tiles;

    const Tile& at(std::uint32_t column, std::uint32_t row) const {
        return tiles[row * columns.cells + column];
    }
    bool operator==(const FailureMap&) const = default;
};

enum class Verdict : std::uint8_t {
    Correct, ///< Every input terminates and meets every `expect`.
    Wrong,   ///< Some input fails.
    Sampled, ///< None failed, but not all were run, or some are undecided.
};

const char* verdictName(Verdict verdict);

/// What came of CheckOptions::prove.
enum class Proof : std::uint8_t {
    NotTried,   ///< No proof was asked for, or an input had failed already.
    Complete,   ///< The claim holds on every input.
    FoundInput, ///< It found a failing input that the samples missed, and the reference stepper confirmed it.
    // The rest leave the question open.
    OutOfTime,
    OutOfMemory,
    TooLongToReplay,
    ShiftTooWide,  ///< A `<<` in an `expect` needs too many wires.
    PowerTooLarge, ///< Likewise a `^`.
    Recursion,     ///< A `value` in an `expect` calls itself to a depth that the input decides.
};

/// Returns why the proof left the question open, as a clause, or an empty string if it did not.
std::string_view whyUnproved(Proof proof);

struct CheckResult {
    Verdict verdict = Verdict::Correct;
    std::uint32_t inputBits = 0;
    bool exhaustive = true;
    std::uint64_t inputs = 0; ///< How many were run.
    FaultCounts counts;
    /// The lowest failing input among those that were run, reading all input registers as one number.
    std::optional<FaultExample> counterexample;
    ByFault<std::optional<Operands>> lowest; ///< The lowest input with each kind of fault.
    /// Every undecided input ran this far. It is below the limit asked for if that was hit too often.
    std::uint64_t stepLimit = 0;
    /// It is set if there are exactly two input words, they do not overlap, and no start was varied.
    std::optional<FailureMap> map;
    /// With anyStart: how many output and auxiliary registers were varied. No other one's start matters.
    std::uint32_t startBits = 0;
    ByFault<StartingOnes> lowestStarts; ///< The starts that go with `lowest`.
    Proof proof = Proof::NotTried;

    bool proved() const { return proof == Proof::Complete; }
    std::uint64_t failures() const { return failuresIn(counts); }
    bool operator==(const CheckResult&) const = default;
};

/// Runs the program on all inputs or on samples, and with `prove` goes on to a proof. Reaching the step
/// limit, or the proof's limit of time or memory, is part of the result and is not thrown.
CheckResult check(const Program& program, Progress& progress, const CheckOptions& options = {});
/// Adds the proof to the `result` of a check without `prove`, for a caller that shows that meanwhile.
CheckResult proveCheck(const Program& program, CheckResult result, Progress& progress,
                       const CheckOptions& options = {});

/// Returns the output and auxiliary registers whose starting at 0 the result may depend on. It takes little
/// time, so for a large program it can miss some: a check with anyStart decides.
std::vector<Register> startingZerosUsed(const Program& program, const Progress& progress);
[[deprecated("use startingZerosUsed()")]] inline std::vector<Register>
zerosLeanedOn(const Program& program, const Progress& progress) {
    return startingZerosUsed(program, progress);
}
/// Names the first `mostNamed` registers and counts the rest, as in `c, T[0] and 3 more`.
std::string describeRegisters(const Program& program, const std::vector<Register>& registers,
                              std::size_t mostNamed);

} // namespace backjump
