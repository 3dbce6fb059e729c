#pragma once

#include "core/sequence/program.h"

/// Exchanging stretches of a flat sequence for others.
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

/// The splices are ascending and disjoint, here and below.
std::optional<Intrusion> intrusionInto(const Program& program, std::span<const Splice> splices);

/// The sequence with the splices made, and every jump aimed at the instruction that it led to before.
std::vector<Instruction> spliced(const Program& program, std::span<const Splice> splices);

/// The position from before the splices that stands at this one after them, or the first of its splice.
Position positionBefore(std::span<const Splice> splices, Position after);

} // namespace backjump
