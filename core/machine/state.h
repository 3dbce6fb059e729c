#pragma once

#include "core/sequence/program.h"

namespace backjump {

struct Bases;

enum class Status : std::uint8_t {
    Running,
    Terminated,
    // The reasons for inaction
    ZeroJump,
    PastTheEnd,
    BeforeTheStart,
    JumpCycle,
};

inline constexpr Cell noCell = UINT32_MAX;

/// The machine at one step. The functions below must be given the program that the state was made for, and
/// only registers which that program has. They do not check this, and throw nothing.
struct MachineState {
    /// This many zeros follow the last cell. The runner points spare slots there, and wide reads run into it.
    static constexpr std::size_t padding = 32;

    std::vector<std::uint8_t> values;  ///< The content of each cell, 0 or 1.
    std::vector<std::uint8_t> written; ///< For each cell, 1 if it was given as input or has been set.
    std::uint64_t steps = 0;
    Position position = 1; ///< The next instruction, or the last one executed once the machine has stopped.
    Position previous = 0; ///< The last instruction executed, 0 at the start.
    Cell lastWritten = noCell;
    Status status = Status::Running;

    bool running() const { return status == Status::Running; }
    bool operator==(const MachineState&) const = default;
};

/// Returns the state at step 0. `inputs` are the values of the input words in the order declared. Missing
/// ones are 0, and a value that is too wide for its word loses its high bits.
MachineState initialState(const Program& program, std::span<const BigInt> inputs = {});

/// Returns the content of the registers as a natural number, with the first register as its lowest bit.
BigInt readWord(const Program& program, const MachineState& state, const RegisterRange& range);
/// Stores the value and marks the registers as written. Bits of `value` past the range's width are ignored.
void writeWord(const Program& program, MachineState& state, const RegisterRange& range, const BigInt& value);
bool anyWritten(const Program& program, const MachineState& state, const RegisterRange& range);

/// Lets a formula read a state. The program and the state must outlive it. The pass reads as 0, unless a
/// subclass knows it.
class StateInputs : public FormulaInputs {
public:
    StateInputs(const Program& program, const MachineState& state) : program_(program), state_(state) {}
    Integer read(const RegisterRange& registers) const override;
    Integer read(RunVariable variable) const override;

private:
    const Program& program_;
    const MachineState& state_;
};

struct ExpectResult {
    std::string text;
    bool holds = false;
    std::string remark; ///< The two sides of a comparison that fails, or why it has no value.
};

/// Returns a result for each `expect`, in order. One that has no value, as after a division by zero, fails.
std::vector<ExpectResult> checkExpectations(const Program& program, const MachineState& state);
/// Does the same, and writes the numbers in the remarks in the user's bases.
std::vector<ExpectResult> checkExpectations(const Program& program, const MachineState& state,
                                            const Bases& bases);
/// Whether every `expect` holds in this state. It does not ask whether the machine has terminated.
bool meetsExpectations(const Program& program, const MachineState& state);

} // namespace backjump
