#include "core/debug/active_column.h"

#include "core/debug/loops.h"
#include "core/machine/stepper.h"

namespace backjump {

std::optional<std::uint32_t> activeColumn(const Program& program, const MachineState& state,
                                          std::uint32_t narrow) {
    constexpr Position farthest = 400;
    const Position here = state.position;
    const auto nearestIn = [&](PositionRange range, bool indexed) {
        std::optional<std::uint32_t> column;
        std::pair<std::uint32_t, std::int64_t> best;
        for (Position position = std::max(range.first, here - std::min(here, farthest));
             position <= std::min(range.last, here + farthest); ++position) {
            const Instruction& instruction = program.at(position);
            const Word* word = instruction.isBasic() && instruction.isIndexed() == indexed
                                   ? program.wordHolding(instruction.base())
                                   : nullptr;
            if (!word || word->registers.width <= narrow)
                continue;
            // In a loop over columns, a glance at a shorter word, such as the multiplier, is not the work.
            const std::pair rank(indexed ? word->registers.width : 1,
                                 -std::abs(std::int64_t{position} - here));
            if (column && rank <= best)
                continue;
            best = rank;
            column = std::min(word->registers.width - 1,
                              targetOf(program, state, instruction).number - word->registers.first.number);
        }
        return column;
    };
    if (const auto own = nearestIn({here, here}, false))
        return own;
    const PositionRange frame = program.frames()[program.frames().innermost(here)].range;
    const std::vector<LoopId> loops = loopsAround(program, here);
    if (const auto indexed = nearestIn(loops.empty() ? frame : program.loops()[loops.back()].span, true))
        return indexed;
    return nearestIn(frame, false);
}

} // namespace backjump
