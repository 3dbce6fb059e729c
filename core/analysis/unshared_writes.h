#pragma once

#include "core/base/progress.h"
#include "core/sequence/program.h"

namespace backjump {

/// What findParting() does not compare: `This leaves out T4, which only LMUL3(4) can write.` It is empty if
/// both programs can write the same auxiliary registers. Throws Cancelled.
std::string describeUnsharedWrites(const std::array<ProgramPtr, 2>& programs,
                                   const std::array<std::string, 2>& names, const Progress& progress);

} // namespace backjump
