#pragma once

#include "core/debug/history.h"

namespace backjump {

/// Which passes to list: those of one activation of a loop, or without `loop` those of unrolledPasses().
struct PassQuery {
    std::optional<LoopId> loop;
    /// LoopState::enteredAt of the activation. Without it, the loop's first activation is listed.
    std::optional<std::uint64_t> enteredAt;
    std::uint64_t firstPass = 1; ///< Passes count from 1.
    std::uint64_t count = 1;

    bool operator==(const PassQuery&) const = default;
};

struct PassTable {
    struct Row {
        std::uint64_t pass = 0;
        std::uint64_t start = 0;            ///< The step at which the pass began.
        std::optional<std::uint64_t> steps; ///< Unknown while the run is known only into this pass.
        MachineState state;                 ///< The state at its start.
        bool changesNothing = false;        ///< It has ended with every register as it found it.
    };

    PassQuery query;
    std::vector<Row> rows;
    std::uint64_t passes = 0; ///< The count of all passes that are known, and not only of the rows.
    bool complete = false;    ///< No more passes follow.
    bool endless = false;     ///< The run diverges inside this activation.

    /// Returns the row of a pass, or null if that pass is not among the rows.
    const Row* row(std::uint64_t pass) const;
};

/// Returns the rows that the query asks for, as far as the run is known already. Throws Cancelled.
PassTable listPasses(const History& history, const PassQuery& query, const Progress& progress);

/// A visitor is given the state at the start of a pass, and returns whether to go on.
using PassVisitor = std::function<bool(const MachineState& state, std::uint64_t pass)>;
/// Does as listPasses(), but keeps no row. The visitor gets each pass, and may get some before `firstPass`.
PassTable visitPasses(const History& history, const PassQuery& query, const PassVisitor& visit,
                      const Progress& progress);

} // namespace backjump
