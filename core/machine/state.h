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

struct MachineState {
    /// Zeros after the last cell. The fast runner points spare slots there, and readers overrun into it.
    static constexpr std::size_t padding = 32;

    std::vector<std::uint8_t> values;  ///< 0 or 1, by cell
    std::vector<std::uint8_t> written; ///< 1 if the cell was given or set
    std::uint64_t steps = 0;
    Position position = 1; ///< The next instruction, or the last one executed once the machine has stopped.
    Position previous = 0; ///< The last instruction executed, 0 at the start.
    Cell lastWritten = noCell;
    Status status = Status::Running;

    bool running() const { return status == Status::Running; }
    bool operator==(const MachineState&) const = default;
};

/// `inputs` are the values of the input words in the order declared. Missing ones are 0.
MachineState initialState(const Program& program, std::span<const BigInt> inputs = {});

BigInt readWord(const Program& program, const MachineState& state, const RegisterRange& range);
/// Bits of `value` past the range's width are ignored.
void writeWord(const Program& program, MachineState& state, const RegisterRange& range, const BigInt& value);
bool anyWritten(const Program& program, const MachineState& state, const RegisterRange& range);

/// Lets a formula read a state. The pass is 0 unless a subclass knows better.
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

std::vector<ExpectResult> checkExpectations(const Program& program, const MachineState& state);
/// With the remarks in the user's bases.
std::vector<ExpectResult> checkExpectations(const Program& program, const MachineState& state,
                                            const Bases& bases);
bool meetsExpectations(const Program& program, const MachineState& state);

} // namespace backjump
