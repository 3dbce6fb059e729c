#pragma once

#include "core/machine/state.h"
#include "core/repair/search_state.h"
#include <unordered_map>

namespace backjump::repairs {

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

/// The output and auxiliary cells that an `expect` reads, ascending.
std::vector<Cell> cellsExpected(const Program& program);

/// Runs variants of one program on the search's inputs. Nearly all fail on the first, so this runs one input
/// at a time. What passes here is only a candidate: `check` decides.
class Trials {
public:
    /// Where one run went, by index.
    struct Path {
        std::vector<bool> ran;
        std::vector<bool> crossed; ///< Adding or removing an instruction there would change the run.
    };

    Trials(const Program& program, SearchState& search);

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
    SearchState& search_;
    std::vector<Input> inputs_;
    std::vector<Cell> judged_;
    MachineState state_;
    std::vector<std::uint8_t> anchor_;
};

} // namespace backjump::repairs
