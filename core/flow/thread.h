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
    Position position = 0;      ///< The position of the basic instruction or the `!`, or 0 for inaction.
    std::optional<LoopId> loop; ///< The last backward jump on the way

    bool operator==(const Destination&) const = default;
};

/// Follows chains of jumps in a program, which must outlive it. It remembers the long chains, since many
/// instructions may join them.
class JumpFollower {
public:
    explicit JumpFollower(const Program& program) : program_(program) {}

    /// Returns where execution next acts from this position on. A position outside the sequence gives
    /// Inaction.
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
        std::array<std::optional<Destination>, 2> next; ///< It is indexed by the reply, if that can occur.
    };

    Destination start;
    std::vector<Node> nodes; ///< The nodes that the start leads to, by position.
};

inline constexpr std::size_t mostThreadNodes = 1'000'000;

/// Returns the program's thread, or nothing if it has more than mostThreadNodes nodes.
std::optional<Thread> threadOf(const Program& program);

/// Returns a caption for a basic instruction, such as `T1[3] ?` for a test or `c ← 1` for a write.
std::string captionOf(const Program& program, const Instruction& instruction);

} // namespace backjump
