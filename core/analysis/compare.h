#pragma once

#include "core/analysis/check.h"

/// Do two programs compute the same function, and by the same algorithm? An input is here all input
/// registers read as one number, since the two may declare different words: see operandsOf().
namespace backjump {

enum class FunctionVerdict : std::uint8_t {
    Same,      ///< On every input both leave the same output registers, or neither terminates.
    Different, ///< There is a witness.
    Sampled,   ///< No difference showed, but not all inputs were run, or some are undecided.
};

enum class AlgorithmVerdict : std::uint8_t { Same, Different, Unknown };

/// The paper's five requirements on algorithmic equivalence. docs/analysis.md gives our reading of each.
enum class Rule : std::uint8_t { Behaviour, Exchange, Renumbering, Transposition, ForLoop };

// As the command line writes them.
const char* verdictName(FunctionVerdict verdict);
const char* verdictName(AlgorithmVerdict verdict);
const char* ruleName(Rule rule);
/// `renumbering auxiliary registers`
const char* ruleSummary(Rule rule);

/// What one program makes of an input.
struct RunResult {
    Operands operands;
    std::optional<Fault> fault; ///< Inaction or Diverges, if it does not terminate.
    /// If it terminates: the values of its output words in the order declared.
    std::vector<BigInt> outputs;
    BigInt outputRegisters; ///< If it terminates: all of them as one number.
};

struct Witness {
    BigInt input;
    std::array<RunResult, 2> results;
    StartingOnes start; ///< With anyStart: those that the difference needs. Both programs start with them.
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
    std::vector<Rule> rules; ///< If the algorithm is the same.
    /// Those that the proof paired, sorted, each pair once. What the rule for loops evaluates away is in no
    /// pair. Empty if there are more than mostMatches.
    std::vector<InstructionMatch> matches;

    /// For findParting(): the witness, or else, if the algorithm is unknown, an input whose writes part.
    std::optional<BigInt> partingInput;

    std::uint32_t startBits = 0; ///< As in a CheckResult.
    Proof proof = Proof::NotTried;

    bool proved() const { return proof == Proof::Complete; }
};

/// Throws Cancelled, as do the functions below.
Comparison compare(const Program& first, const Program& second, Progress& progress,
                   const CheckOptions& options = {});
/// The second half of a comparison with `prove`, for a caller that shows the first half meanwhile.
Comparison proveComparison(const Program& first, const Program& second, Comparison result, Progress& progress,
                           const CheckOptions& options = {});

/// Rules that together turn one program into the other, none of which the proof can do without.
/// Behaviour underlies the other four, so it is listed only alone. Empty if no proof was found.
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
        std::optional<RegisterWrite> write;  ///< None if this run writes no more.
        std::uint64_t step = 0;              ///< That of the write, or else where the run ended or was left.
        Position position = 0;
    };

    std::uint64_t agreeingWrites = 0; ///< In all.
    std::array<Side, 2> sides;
};

/// Nothing if the writes agree to the end, for ever, or for `stepLimit` steps.
std::optional<Parting> findParting(const Program& first, const Program& second, const BigInt& input,
                                   Progress& progress, std::uint64_t stepLimit = CheckOptions{}.stepLimit,
                                   const StartingOnes& start = {});

} // namespace backjump
