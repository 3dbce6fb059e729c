#pragma once

#include "core/base/progress.h"
#include "core/sequence/program.h"

namespace backjump {

struct CircuitOptions {
    /// One output, which is 1 where the program fails its check, in place of the output words.
    bool onlyFailure = false;
    bool anyStart = false; ///< What the output and auxiliary registers start with are inputs too.
    double seconds = 60;
};

/// What a program computes, as a binary AIGER file. docs/proofs.md describes it. Throws Cancelled, or
/// std::runtime_error if the time or the memory runs out.
std::string circuitFileOf(const Program& program, Progress& progress, const CircuitOptions& options = {});

} // namespace backjump
