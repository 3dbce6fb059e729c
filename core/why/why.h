#pragma once

#include "core/why/origin.h"

namespace backjump {

/// The answer to “why?” as a tree of lines, which the window and the command line show alike.

struct WhyLine {
    std::string lead;   ///< `because`, `and this ADD ran because`
    std::string fact;   ///< `c was 0`
    std::string remark; ///< `set at step 154, in column 3 of ADD, pass 2`
    /// What it speaks of. The position is 0 if that is no instruction.
    std::uint64_t step = 0;
    Position position = 0;
    std::optional<BitAt> opens; ///< What to ask next.

    std::string text() const;
};

struct WhyLevel {
    /// Where the bit comes from. Its step is that of the write, and it opens the bit that was asked about.
    WhyLine head;
    std::vector<WhyLine> lines;
};

/// A chain of plain copies is followed to its start, or for some dozens of links. Throws Cancelled.
WhyLevel askWhy(OriginFinder& finder, BitAt bit, const Progress& progress);

/// In a run that never ends, the same of the bit last read by a test that could have led out of the cycle, if
/// there is one. Throws Cancelled.
std::optional<WhyLevel> askWhyItGoesOn(OriginFinder& finder, const RunEnd& end, const Progress& progress);

/// `T3[3]`, `c` or `aux:1`. Throws CompileError.
Register bitNamed(const Program& program, const SourceFile& name);

} // namespace backjump
