#pragma once

#include "core/sequence/program.h"

/// Exchanges stretches of a flat sequence for others. A list of splices must ascend and must not overlap.
namespace backjump {

struct Splice {
    PositionRange range;
    /// A jump out of these leads as far past their end as it would have led past the range.
    std::vector<Instruction> instructions;
};

/// A jump or a skip from outside a stretch that lands in it, and not on its first instruction.
struct Intrusion {
    Position from = 0;
    Position to = 0;
};

/// Returns the first jump or skip into the middle of a splice's range, or nothing if there is none.
std::optional<Intrusion> intrusionInto(const Program& program, std::span<const Splice> splices);

/// Returns the sequence with the splices made, and every jump aimed at the instruction that it led to before.
std::vector<Instruction> spliced(const Program& program, std::span<const Splice> splices);

/// Takes a position after the splices are made, and returns where that instruction stood before them. For a
/// new instruction it returns the first position of its splice's range.
Position positionBefore(std::span<const Splice> splices, Position after);

} // namespace backjump
