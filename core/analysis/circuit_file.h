#pragma once

#include "core/base/progress.h"
#include "core/sequence/program.h"

namespace backjump {

struct CircuitOptions {
    /// The circuit has one output in place of the output words, which is 1 where the program fails its check.
    bool onlyFailure = false;
    bool anyStart = false; ///< What the output and auxiliary registers start with are inputs too.
    double seconds = 60;
};

/// Returns what a program computes as the bytes of a binary AIGER file, which docs/proofs.md describes.
/// Throws Cancelled, or std::runtime_error if the time or the memory runs out or an `expect` fits no circuit.
std::string circuitFileOf(const Program& program, Progress& progress, const CircuitOptions& options = {});

} // namespace backjump
