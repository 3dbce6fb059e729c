#pragma once

#include "core/debug/history.h"

namespace backjump {

/// Which passes to list: those of one activation of a loop, or of the unrolled repetition.
struct PassQuery {
    std::optional<LoopId> loop;
    /// LoopState::enteredAt of the activation. Without it, the loop's first.
    std::optional<std::uint64_t> enteredAt;
    std::uint64_t firstPass = 1;
    std::uint64_t count = 1;

    bool operator==(const PassQuery&) const = default;
};

struct PassTable {
    struct Row {
        std::uint64_t pass = 0;
        std::uint64_t start = 0;
        std::optional<std::uint64_t> steps; ///< Unknown while the run is known only into this pass.
        MachineState state;                 ///< At the start.
        bool changesNothing = false;        ///< It has ended with every register as it found it.
    };

    PassQuery query;
    std::vector<Row> rows;
    std::uint64_t passes = 0; ///< All that are known, not only the rows.
    bool complete = false;    ///< There are no others.
    bool endless = false;     ///< The run diverges inside this activation.

    const Row* row(std::uint64_t pass) const;
};

/// Looks only at what is known of the run already. Throws Cancelled.
PassTable listPasses(const History& history, const PassQuery& query, const Progress& progress);

/// Sees the state at the start of a pass, and says whether to go on.
using PassVisitor = std::function<bool(const MachineState& state, std::uint64_t pass)>;
/// The same, but each row goes to the visitor and none is kept.
PassTable visitPasses(const History& history, const PassQuery& query, const PassVisitor& visit,
                      const Progress& progress);

} // namespace backjump
