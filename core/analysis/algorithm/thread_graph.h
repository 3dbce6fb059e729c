#pragma once

#include "core/base/progress.h"
#include "core/sequence/program.h"

namespace backjump::analysis {

/// Ends a search that would take too long or too much memory. Its answer is then "unknown".
struct OutOfWork : std::exception {};

class WorkBudget {
public:
    WorkBudget(std::uint64_t units, const Progress& progress) : left_(units), progress_(progress) {}

    /// Throws OutOfWork or Cancelled.
    void spend(std::uint64_t units = 1) {
        progress_.throwIfCancelled();
        if (units > left_)
            throw OutOfWork();
        left_ -= units;
    }
    void limitTo(std::uint64_t units) { left_ = std::min(left_, units); }

private:
    std::uint64_t left_;
    const Progress& progress_;
};

using NodeId = std::uint32_t;
/// By register number less one.
using AuxFlags = std::vector<bool>;

/// The behaviour of a program, the paper's thread: its basic instructions, and what follows each reply.
struct ThreadGraph {
    static constexpr NodeId termination = 0;
    static constexpr NodeId inaction = 1;
    static constexpr NodeId firstAction = 2;
    static constexpr std::uint32_t mostNodes = 1U << 21;

    struct Node {
        /// A basic instruction without its test. While a graph is built, a jump stands for a silent step.
        Instruction action;
        std::array<NodeId, 2> next{}; ///< By the register's old content.
        Position position = 0;        ///< Of the instruction in its program.
    };

    std::vector<Node> nodes{firstAction};
    NodeId entry = inaction;
    std::uint32_t auxCount = 0;

    std::span<const Node> actions() const { return std::span(nodes).subspan(firstAction); }
    /// The auxiliary registers that an action can name, or takes its index from.
    AuxFlags namedAux() const;
};

/// Throws OutOfWork if the program is too long.
ThreadGraph extractThread(const Program& program, const Progress& progress);
/// Keeps the actions that can be reached. A cycle of silent steps is inaction.
ThreadGraph withoutSilentSteps(ThreadGraph graph, const Progress& progress);

} // namespace backjump::analysis
