#pragma once

#include "core/analysis/check.h"

/// Do two programs compute the same function, and by the same algorithm? An input is here all input registers
/// read as one number, since the two may declare different words: see operandsOf(). The functions that take a
/// Progress throw Cancelled, and those that take CheckOptions throw what check() does.
namespace backjump {

enum class FunctionVerdict : std::uint8_t {
    Same,      ///< On every input both leave the same output registers, or neither terminates.
    Different, ///< There is a witness.
    Sampled,   ///< No difference showed, but not all inputs were run, or some are undecided.
};

enum class AlgorithmVerdict : std::uint8_t { Same, Different, Unknown };

/// The paper's five requirements on algorithmic equivalence. docs/analysis.md gives our reading of each.
enum class Rule : std::uint8_t { Behaviour, Exchange, Renumbering, Transposition, ForLoop };

// These three return names as the command line writes them.
const char* verdictName(FunctionVerdict verdict);
const char* verdictName(AlgorithmVerdict verdict);
const char* ruleName(Rule rule);
/// Returns the rule as a phrase, such as `renumbering auxiliary registers`.
const char* ruleSummary(Rule rule);

/// What one program makes of an input.
struct RunResult {
    Operands operands;
    std::optional<Fault> fault; ///< Inaction or Diverges, if it does not terminate.
    /// If the run terminates, the values of its output words in the order declared.
    std::vector<BigInt> outputs;
    BigInt outputRegisters; ///< If it terminates, all output registers as one number.
};

struct Witness {
    BigInt input;
    std::array<RunResult, 2> results;
    StartingOnes start; ///< With anyStart, the registers that must start at 1, in both programs.
};

/// A basic instruction of the first program, and one of the second.
using InstructionMatch = std::pair<Position, Position>;

struct Comparison {
    static constexpr std::size_t mostMatches = 1U << 20;

    FunctionVerdict function = FunctionVerdict::Same;
    bool exhaustive = true;
    std::uint64_t inputs = 0; ///< How many were run.
    std::uint64_t differences = 0;
    std::uint64_t undecided = 0;
    std::optional<Witness> witness; ///< The lowest input that tells the two apart.

    AlgorithmVerdict algorithm = AlgorithmVerdict::Unknown;
    std::vector<Rule> rules; ///< The rules that show it, if the algorithm is the same.
    /// The instructions that the proof paired, sorted, each pair once. What the rule for loops evaluates away
    /// is in no pair. It is empty if there are more than mostMatches.
    std::vector<InstructionMatch> matches;

    /// An input for findParting(): the witness, or else, if the algorithm is unknown, one whose writes
    /// differ.
    std::optional<BigInt> partingInput;

    std::uint32_t startBits = 0; ///< As in a CheckResult.
    Proof proof = Proof::NotTried;

    bool proved() const { return proof == Proof::Complete; }
};

/// Runs both programs on the same inputs, and if no result differs tries to prove their algorithm the same.
Comparison compare(const Program& first, const Program& second, Progress& progress,
                   const CheckOptions& options = {});
/// Adds the proof to the `result` of a comparison without `prove`, for a caller that shows that meanwhile.
Comparison proveComparison(const Program& first, const Program& second, Comparison result, Progress& progress,
                           const CheckOptions& options = {});

/// Returns rules that together turn one program into the other, none of which the proof can do without, or
/// none if no proof was found. Behaviour underlies the other four, so it is listed only alone.
std::vector<Rule> proveSameAlgorithm(const Program& first, const Program& second, Progress& progress);

struct RegisterWrite {
    std::uint64_t step = 0; ///< The state after this many steps is the first to show it.
    Position position = 0;
    Register reg;
    bool value = false;
};

/// Where two runs first write differently. Auxiliary registers that only one program sets are left out.
struct Parting {
    static constexpr std::size_t mostAgreeing = 8;

    struct Side {
        std::vector<RegisterWrite> agreeing; ///< The last writes before, oldest first; as many on each side.
        std::optional<RegisterWrite> write;  ///< It is absent if this run writes no more.
        std::uint64_t step = 0;              ///< That of the write, or else where the run ended or was left.
        Position position = 0;
    };

    std::uint64_t agreeingWrites = 0; ///< The count of all writes before the difference.
    std::array<Side, 2> sides;
};

/// Runs both on one input. Returns nothing if the writes agree to the end, for ever, or for `stepLimit`
/// steps.
std::optional<Parting> findParting(const Program& first, const Program& second, const BigInt& input,
                                   Progress& progress, std::uint64_t stepLimit = CheckOptions{}.stepLimit,
                                   const StartingOnes& start = {});

} // namespace backjump
