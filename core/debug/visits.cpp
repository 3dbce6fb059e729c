#include "core/debug/visits.h"

namespace backjump {

void visitPositions(const History& history, Replay& replay, std::uint64_t from, std::uint64_t to,
                    const std::vector<Position>& positions, const Progress& progress,
                    const std::function<void(Position)>& visit) {
    const BlockTable& table = history.table();
    std::vector<bool> watched(table.program().length() + 1);
    Traps traps = table.noTraps();
    for (const Position position : positions) {
        watched[position] = true;
        // Blocks overlap where a jump leads into the middle of one.
        for (BlockId id = table.blockUpTo(position);
             id != noBlock && table.extents()[id].own.contains(position); --id)
            traps[id] = 1;
    }
    history.seek(replay, from, progress);
    while (replay.before(to)) {
        progress.throwIfCancelled();
        const std::uint64_t steps = replay.steps();
        if (const BlockId block = replay.runner().blockAhead(); block != noBlock && traps[block] == 0)
            replay.glide(std::min(to, steps + stepsPerSlice), traps);
        if (replay.steps() != steps)
            continue;
        if (watched[replay.state().position])
            visit(replay.state().position);
        replay.step();
    }
}

} // namespace backjump
