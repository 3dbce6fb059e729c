#pragma once

#include "core/sequence/program.h"

#include <unordered_map>

/// The thread of a sequence, which is the paper's behaviour: jumps vanish, and what is left is which basic
/// instruction follows which reply.
namespace backjump {

/// Where execution next does something.
struct Destination {
    enum class Kind : std::uint8_t { Basic, Terminated, Inaction };

    Kind kind = Kind::Inaction;
    Position position = 0;      ///< Of the basic instruction or the `!`
    std::optional<LoopId> loop; ///< The last backward jump on the way

    bool operator==(const Destination&) const = default;
};

/// Follows chains of jumps. It remembers the long ones, which many instructions may join.
class JumpFollower {
public:
    explicit JumpFollower(const Program& program) : program_(program) {}

    /// The position may lie outside the sequence.
    Destination from(std::int64_t position);

private:
    const Program& program_;
    std::unordered_map<Position, Destination> known_;
    std::vector<Position> chain_;
};

/// Whether the register's content decides where the instruction leads.
bool branches(const Instruction& instruction);

struct Thread {
    struct Node {
        Position position = 0;
        std::array<std::optional<Destination>, 2> next; ///< By reply, for each that can occur
    };

    Destination start;
    std::vector<Node> nodes; ///< Those that the start leads to, by position.
};

inline constexpr std::size_t mostThreadNodes = 1'000'000;

/// Nothing if there are more than mostThreadNodes.
std::optional<Thread> threadOf(const Program& program);

/// `T1[3] ?` for a test, `c ← 1` for a write.
std::string captionOf(const Program& program, const Instruction& instruction);

} // namespace backjump
