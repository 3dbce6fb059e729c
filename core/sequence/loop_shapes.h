#pragma once

#include "core/sequence/program.h"

#include <set>

/// Which backward jumps make one loop, and where a run leaves it.
namespace backjump {

/// The program's loops with `whole`, `repeats` and `exits` filled in.
std::vector<Loop> withShapes(const Program& program, std::vector<Loop> loops);

/// The registers whose tests decide whether execution goes from the start of `span` to the jump that ends it,
/// or to one of `otherJumps`, which ascend.
std::set<Register> decidingRegisters(const Program& program, PositionRange span,
                                     const std::vector<Position>& otherJumps = {});

} // namespace backjump
