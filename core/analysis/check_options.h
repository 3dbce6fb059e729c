#pragma once

#include "core/sequence/program.h"

namespace backjump {

/// The size in bits of the registers that hold one input to a bit.
enum class VectorWidth : std::uint16_t { Bits64 = 64, Bits128 = 128, Bits256 = 256, Bits512 = 512 };

/// Those that this processor has, narrowest first.
std::vector<VectorWidth> availableVectorWidths();

/// How to run a program on many inputs.
struct CheckOptions {
    static constexpr std::uint32_t mostExhaustiveBits = 40;

    std::uint32_t exhaustiveBits = 28;     ///< With more input bits than this, inputs are sampled.
    std::uint64_t samples = 0;             ///< 0 chooses by the number of input bits.
    std::uint64_t seed = 1;                ///< Of the random samples.
    std::uint64_t stepLimit = 100'000'000; ///< For each input.
    unsigned threads = 0;                  ///< 0 uses every core.
    /// No wider than this. It changes only the speed.
    VectorWidth widest = VectorWidth::Bits512;
    /// Output and auxiliary registers start with any content, and not only with 0.
    bool anyStart = false;
    /// Where running inputs leaves the question open, go on to a proof.
    bool prove = false;
    double proveSeconds = 60;
    /// Steps to spend on batches of inputs that hit the limit, and as many again on all the batches after
    /// them.
    std::uint64_t patience = 100'000'000;
};

/// The output and auxiliary registers that start at 1, ascending.
using StartingOnes = std::vector<Register>;

} // namespace backjump
