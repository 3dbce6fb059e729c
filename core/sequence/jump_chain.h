#pragma once

#include "core/sequence/program.h"

namespace backjump {

/// Follows jumps from `position` for as long as `takes(jump)` agrees, and returns where that ends: outside
/// the sequence, at an instruction that is no jump, or at the jump that was refused. `takes` must end any
/// cycle.
template <class Takes>
std::int64_t followJumps(const Program& program, std::int64_t position, Takes takes) {
    while (position >= 1 && position <= program.length()) {
        const auto here = static_cast<Position>(position);
        if (!program.at(here).isJump() || !takes(here))
            break;
        position = program.at(here).successor(here);
    }
    return position;
}

} // namespace backjump
