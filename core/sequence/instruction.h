#pragma once

#include "core/sequence/method.h"

#include <optional>

namespace backjump {

/// An instruction's number in the sequence. It counts from 1, as in the paper.
using Position = std::uint32_t;

struct PositionRange {
    Position first = 1;
    Position last = 1;

    std::uint32_t length() const { return last - first + 1; }
    bool contains(Position position) const { return first <= position && position <= last; }
    bool contains(const PositionRange& other) const { return first <= other.first && other.last <= last; }
    bool overlaps(const PositionRange& other) const { return first <= other.last && other.first <= last; }
    auto operator<=>(const PositionRange&) const = default;
};

/// A basic instruction's opcode is its method's number, whether or not it has a name here.
enum class Opcode : std::uint8_t {
    Get = methods::get.number(),   ///< `r.get` replies the content of r.
    Set0 = methods::set0.number(), ///< `r.set:0` clears r and replies 0.
    Set1 = methods::set1.number(), ///< `r.set:1` sets r and replies 1.
    Jump = Method::count,          ///< `#l` goes on with the l-th next instruction.
    BackJump,                      ///< `\#l` goes on with the l-th previous instruction.
    Halt,                          ///< `!` terminates.
};

/// What a basic instruction does with its reply.
enum class Test : std::uint8_t {
    None,     ///< Ignores it.
    Positive, ///< `+` skips the next instruction on 0.
    Negative, ///< `-` skips the next instruction on 1.
};

/// One primitive instruction, packed into eight bytes because a sequence may hold 2^25 of them.
class Instruction {
public:
    constexpr Instruction() = default;

    /// Makes a basic instruction. `index` must lie in the aux bank and be at most limits::indexBits wide.
    static Instruction basic(Test test, Method method, Register base,
                             std::optional<RegisterRange> index = {});
    static Instruction basic(Test test, Opcode opcode, Register base,
                             std::optional<RegisterRange> index = {}) {
        return basic(test, Method::numbered(static_cast<unsigned>(opcode)), base, index);
    }
    static Instruction jump(std::uint32_t distance) { return {Opcode::Jump, distance}; }
    static Instruction backJump(std::uint32_t distance) { return {Opcode::BackJump, distance}; }
    static Instruction halt() { return {}; }

    Opcode opcode() const { return static_cast<Opcode>(fields_ & 31U); }
    Test test() const { return static_cast<Test>((fields_ >> 5) & 3U); }
    bool isBasic() const { return opcode() < Opcode::Jump; }
    /// Whether this is `set:0` or `set:1`. Other methods write too: see writes().
    bool isSet() const { return opcode() == Opcode::Set0 || opcode() == Opcode::Set1; }
    bool isJump() const { return opcode() == Opcode::Jump || opcode() == Opcode::BackJump; }

    /// Only a basic instruction has a method.
    Method method() const { return Method::numbered(fields_); }
    bool reads() const { return isBasic() && method().reads(); }
    bool writes() const { return isBasic() && method().writes(); }

    /// The register that a basic instruction names, before any index is added.
    Register base() const {
        return {static_cast<Bank>(operand_ >> bankShift), operand_ & ((1U << bankShift) - 1)};
    }
    bool isIndexed() const { return indexWidth() != 0; }
    /// Returns the registers whose value is added to the base. Their width is 0 unless isIndexed().
    RegisterRange index() const { return {{Bank::Aux, (fields_ >> 12) + 1}, indexWidth()}; }
    /// Returns every register that a basic instruction can name, whatever its index holds.
    RegisterRange reach() const { return {base(), 1U << indexWidth()}; }

    /// Returns how far a jump goes. The result is meaningful only for a jump.
    std::uint32_t distance() const { return operand_; }
    bool skipsOn(bool reply) const { return test() == (reply ? Test::Negative : Test::Positive); }
    /// Returns the position that follows `here`, which may be outside the sequence, and for `!` is `here`
    /// itself. `content` is what the register held before the instruction.
    std::int64_t successor(Position here, bool content = false) const {
        switch (opcode()) {
        case Opcode::Jump: return std::int64_t{here} + operand_;
        case Opcode::BackJump: return std::int64_t{here} - operand_;
        case Opcode::Halt: return here;
        default: return here + 1 + (skipsOn(method().replyTo(content)) ? 1 : 0);
        }
    }

    bool operator==(const Instruction&) const = default;

private:
    static constexpr int bankShift = 30;

    Instruction(Opcode opcode, std::uint32_t operand)
        : operand_(operand), fields_(static_cast<std::uint32_t>(opcode)) {}
    std::uint32_t indexWidth() const { return (fields_ >> 7) & 31U; }

    std::uint32_t operand_ = 0; ///< A distance, or a register's number with its bank above it.
    /// From the lowest bit: opcode (5), test (2), index width (5), first index register - 1 (20).
    std::uint32_t fields_ = static_cast<std::uint32_t>(Opcode::Halt);
};

static_assert(sizeof(Instruction) == 8);

/// Returns the instruction in the paper's notation, such as `-aux:5(aux:20:3).get`.
std::string toString(const Instruction& instruction);

} // namespace backjump
