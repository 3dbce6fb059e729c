#pragma once

#include "core/why/origin.h"

namespace backjump {

/// The answer to “why?” as a tree of lines, which the window and the command line show alike.

struct WhyQuestion {
    enum class Kind : std::uint8_t {
        Word,    ///< Why do the registers hold that value?
        Operand, ///< The same, of registers that a statement read.
        Reads,   ///< What did the statement that begins at this step read?
        Bit,
        MissedWrites, ///< Why does the bit not hold the other value?
        Cycle,        ///< Why does the run never end? The step is its first repeat.
    };

    Kind kind = Kind::Word;
    RegisterRange registers;
    std::uint64_t step = 0;
    std::optional<BigInt> wanted; ///< What a failed `expect` says that the registers should hold.
    std::uint64_t period = 0;     ///< The count of steps in a Cycle.
};

struct WhyLine {
    std::string lead;   ///< A linking word, such as `because` or `and`.
    std::string fact;   ///< For example `c was 0`.
    std::string remark; ///< For example `Line 9 set it to 0, in pass 2`.
    /// The step that the line speaks of, and the instruction that it executed, or position 0 for none.
    std::uint64_t step = 0;
    Position position = 0;
    std::optional<BitAt> opens;      ///< The bit to ask about next.
    std::optional<WhyQuestion> asks; ///< What to ask next, if that is more than a bit.

    /// Returns the lead, the fact and the remark joined into one line of text.
    std::string text() const;
    /// Returns `asks`, or else a question about `opens`, or nothing if the line has neither.
    std::optional<WhyQuestion> question() const;
};

struct WhyLevel {
    /// Where the value comes from. Its step is that of the write, and it opens what was asked about.
    WhyLine head;
    std::vector<WhyLine> lines;
    /// The head as a whole sentence in the past tense, for a reader who has moved to another step.
    std::string headInThePast;
};

/// Returns the tests that decided the bit's last write, and the writes that did not happen. A chain of plain
/// copies is followed to its start, or for some dozens of links. Throws Cancelled.
WhyLevel askWhy(OriginFinder& finder, BitAt bit, const Progress& progress);

/// For a run that never ends, returns the test that could have led out of the cycle and what it read, or
/// nothing if there is no such test. Throws Cancelled.
std::optional<WhyLevel> askWhyItGoesOn(OriginFinder& finder, const RunEnd& end, const Progress& progress);

/// Returns the register that a text such as `T3[3]`, `c` or `aux:1` names. Throws CompileError for any other.
Register bitNamed(const Program& program, const SourceFile& name);

} // namespace backjump
