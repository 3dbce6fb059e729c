#pragma once

#include "core/analysis/check.h"
#include "core/machine/state.h"
#include <chrono>
#include <unordered_map>

namespace backjump::mending {

struct TimeIsUp : std::exception {};

/// What all parts of one search share.
struct Ledger {
    using Clock = std::chrono::steady_clock;

    Progress& progress;
    Clock::time_point start;
    Clock::time_point end;
    Clock::time_point stageEnd;
    std::vector<Operands> inputs; ///< To try a candidate on. Each one that a check finds is added.
    std::uint64_t stepLimit = 0;
    std::uint64_t tried = 0;
    std::uint64_t mostTried = UINT64_MAX;
    std::uint64_t unreported = 0;

    /// In steps, or about as long. Throws Cancelled or TimeIsUp.
    void spend(std::uint64_t work);
};

/// An instruction as the trials run it. It does not depend on its position.
struct TrialInstruction {
    std::array<std::int32_t, 2> onward{}; ///< By the register's content. 0 stops.
    Cell cell = 0;
    Cell indexCell = 0;
    std::array<std::uint8_t, 2> after{0, 1};
    std::uint8_t indexWidth = 0;
    bool terminates = false;
    bool keepsTarget = false;
};

/// From index 1.
using TrialCode = std::vector<TrialInstruction>;

/// Runs variants of one program on the ledger's inputs. Nearly all fail on the first, so this runs one input
/// at a time. What passes here is only a candidate: `check` decides.
class Trials {
public:
    /// Where one run went, by index.
    struct Path {
        std::vector<bool> ran;
        std::vector<bool> crossed; ///< Adding or removing an instruction there would change the run.
    };

    Trials(const Program& program, Ledger& ledger);

    TrialInstruction translate(const Instruction& instruction) const;
    TrialCode translateAll() const;
    /// An input that fails is tried sooner next time.
    bool passAll(const TrialCode& code);
    /// Of the first `mostInputs`, or of more until one fails. It stops at `mostFailing`.
    void trace(const TrialCode& code, std::size_t mostInputs, std::size_t mostFailing,
               std::vector<Path>& failing, std::vector<Path>* passing);

private:
    struct Input {
        std::vector<std::uint8_t> start;
        std::unordered_map<std::uint64_t, bool> verdicts; ///< By a hash of what the `expect`s read
    };

    void takeInputsUpTo(std::size_t index);
    template <class Visit>
    bool passes(const TrialCode& code, Input& input, Visit visit);
    bool meets(Input& input);

    const Program& program_;
    Ledger& ledger_;
    std::vector<Input> inputs_;
    std::vector<Cell> judged_;
    MachineState state_;
    std::vector<std::uint8_t> anchor_;
};

} // namespace backjump::mending
