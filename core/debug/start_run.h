#pragma once

#include "core/debug/history.h"

namespace backjump {

/// A new run of the program, on the values of its input words in the order declared. Throws Cancelled.
inline std::shared_ptr<History> startRun(const ProgramPtr& program, std::span<const BigInt> inputs,
                                         BitEdits edits = {}, const Progress& progress = Progress()) {
    return std::make_shared<History>(std::make_shared<const BlockTable>(program, progress),
                                     initialState(*program, inputs), std::move(edits));
}

} // namespace backjump
