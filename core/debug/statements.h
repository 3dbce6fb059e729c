#pragma once

#include "core/debug/replay.h"
#include "core/sequence/register_names.h"

#include <set>

namespace backjump {

/// What a person thinks of as one thing that the program does: a call or an instruction in their own text.
/// Inside a call with a loop in it, such as `LMUL3(4)`, it is an operation, as in Play. A statement therefore
/// holds no loop, and runs each of its instructions once at most.
struct Statement {
    PositionRange range;
    std::optional<FrameId> frame; ///< Nothing for a single instruction.
    SourceSpan site;
};

class Statements {
public:
    /// The program must outlive it. This takes one look at each frame.
    explicit Statements(const Program& program);

    Statement at(Position position) const;

private:
    const Program& program_;
    std::vector<FrameId> operations_;
};

/// What a statement did on one occasion, found by running its instructions.
struct StatementRun {
    Statement statement;
    std::uint64_t begin = 0; ///< The steps before its first instruction.
    Position entry = 0;      ///< That instruction, which a jump or a skip may have chosen.
    Position cameFrom = 0;
    /// Where the run went on, or 0 if the machine stopped. Nothing if the statement is still under way.
    std::optional<Position> exit;
    std::vector<Cell> read; ///< Those that it read before writing them, in that order. An index is read too.
    std::set<Cell> written;
};

/// Steps the replay until it leaves the statement or comes to step `until`. Throws Cancelled.
StatementRun runStatement(Replay& replay, const Statement& statement, std::uint64_t until,
                          const Progress& progress);

/// From 1, in the span's own file.
int lineOfSpan(const Program& program, SourceSpan span);
/// The word that holds the register, or else the register alone.
RegisterRange wordAround(const Program& program, Register reg);

} // namespace backjump
