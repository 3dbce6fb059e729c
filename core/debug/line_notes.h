#pragma once

#include "core/debug/history.h"
#include "core/debug/statements.h"
#include "core/language/bases.h"

namespace backjump {

/// What a line did the last time that it ran: `S: 0 → 3`, `Q[0] = 0, skipped line 11`.
struct LineNote {
    /// The steps before and after that visit. A backward jump ends one, even if it stays on the line.
    std::uint64_t begin = 0;
    std::uint64_t end = 0;
    std::string text;
};

/// By line, from 1.
using LineNotes = std::map<int, LineNote>;

/// Finds the notes for one file of a run. It remembers its last answer, so that a step in either direction
/// replays little. For one thread at a time.
class LineNoteFinder {
public:
    /// It keeps a number for each instruction, which is too much for a longer program.
    static constexpr Position longestProgram = 1U << 22;

    LineNoteFinder(HistoryPtr history, FileId file, Bases bases);

    /// The step must be one that the run has. Throws Cancelled.
    LineNotes at(std::uint64_t step, const Progress& progress);

private:
    /// The last visit of each line between the two steps.
    LineNotes findVisits(std::set<int> lines, std::uint64_t earliest, std::uint64_t step,
                         const Progress& progress);
    std::string describeVisit(const LineNote& visit, const Progress& progress);
    std::vector<std::string> describeWrites(const std::set<RegisterRange>& words,
                                            const MachineState& before) const;
    std::string describeTest(const StatementRun& test) const;
    std::string describeWay(const StatementRun& run) const;
    std::string valueOf(const RegisterRange& range, const MachineState& state) const;

    HistoryPtr history_;
    const Program& program_;
    Bases bases_;
    Statements statements_;
    Replay replay_;
    std::vector<int> lines_; ///< By position. 0 if its statement is in another file.
    std::map<int, std::vector<Position>> positions_;
    LineNotes known_;
    std::uint64_t knownAt_ = 0;
};

} // namespace backjump
