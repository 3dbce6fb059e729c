#pragma once

#include "core/sequence/program.h"

namespace backjump {

/// The size in bits of the processor's vector registers, in which each bit belongs to another input.
enum class VectorWidth : std::uint16_t { Bits64 = 64, Bits128 = 128, Bits256 = 256, Bits512 = 512 };

/// Returns the widths that this processor has, narrowest first.
std::vector<VectorWidth> availableVectorWidths();

/// How to run a program on many inputs.
struct CheckOptions {
    static constexpr std::uint32_t mostExhaustiveBits = 40;

    std::uint32_t exhaustiveBits = 28;     ///< With more input bits than this, inputs are sampled.
    std::uint64_t samples = 0;             ///< How many to sample. 0 chooses by the number of input bits.
    std::uint64_t seed = 1;                ///< The seed of the random samples.
    std::uint64_t stepLimit = 100'000'000; ///< The most steps for each input.
    unsigned threads = 0;                  ///< 0 uses every core.
    /// No wider vectors than this are used. It changes only the speed.
    VectorWidth widest = VectorWidth::Bits512;
    /// Output and auxiliary registers start with any content, and not only with 0.
    bool anyStart = false;
    /// Where running inputs leaves the question open, go on to a proof.
    bool prove = false;
    double proveSeconds = 60;
    /// Once batches of inputs that hit the step limit have used this many steps, the later batches get a
    /// lower limit, which shares about as many steps again among them. So endless runs cannot hold a check
    /// up.
    std::uint64_t patience = 100'000'000;
};

/// The output and auxiliary registers that start at 1, ascending.
using StartingOnes = std::vector<Register>;

} // namespace backjump
