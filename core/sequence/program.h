#pragma once

#include "core/sequence/formula.h"
#include "core/sequence/frames.h"

#include <map>
#include <span>

namespace backjump {

/// An index into Program::loops().
using LoopId = std::uint32_t;

/// A backward jump that lands inside the sequence. Jumps to one head make one loop, unless the text or their
/// counters show that they are nested.
struct Loop {
    PositionRange span;                   ///< From where it lands to the jump itself.
    std::optional<RegisterRange> counter; ///< As declared with `counting`.
    bool jumpsOnly = false;               ///< The jump lies on a cycle of jumps alone.
    /// The last jump of the same loop. That entry has the span, the counter and the passes of the whole loop,
    /// and only there do the fields below apply.
    LoopId whole = 0;
    bool repeats =
        false; ///< False for a jump back to code that never leads to it again, such as a shared `!`.
    std::vector<PositionRange>
        exits; ///< Stretches of the span that run only once the loop is over, in order.

    /// Whether a pass is under way at the position.
    bool runsAt(Position position) const;
};

/// One use of a label. A label in a `for` or in a definition has a use each time that it is expanded.
struct CodeLabel {
    std::string name;
    Position position = 1; ///< The instruction after the label, which may be past the last.
    SourceSpan span;
};

/// A register's index when the in, out and aux banks are laid end to end.
using Cell = std::uint32_t;

/// An instruction sequence with everything known of where it came from. It is immutable, so threads share it,
/// and the pointers and spans that it returns last as long as it does. Positions must be from 1 to length()
/// and registers must be the program's own, since nothing checks them: has() tells. Only the constructor
/// throws.
class Program {
public:
    /// Only `instructions` is needed. If it is empty, the constructor throws std::invalid_argument.
    struct Parts {
        std::vector<Instruction> instructions;
        std::vector<SourceSpan> spans;
        FrameTree frames;
        std::vector<Word> words;
        /// In these, a range of registers with width 0 stands for a whole bank.
        std::vector<Formula> expectations;
        std::map<Position, RegisterRange> counters;
        std::map<std::string, Integer> constants;
        std::vector<SourceFile> sources;
        std::map<std::string, std::string> values;
        std::vector<CodeLabel> labels;
        std::map<Position, CodeLabel> backwardGotos;
    };

    explicit Program(Parts parts);

    Position length() const { return static_cast<Position>(parts_.instructions.size()); }
    const Instruction& at(Position position) const { return parts_.instructions[position - 1]; }
    std::span<const Instruction> instructions() const { return parts_.instructions; }
    SourceSpan span(Position position) const { return parts_.spans[position - 1]; }
    const std::vector<SourceFile>& sources() const { return parts_.sources; }
    const FrameTree& frames() const { return parts_.frames; }
    const std::vector<Formula>& expectations() const { return parts_.expectations; }
    /// The numbers that the outermost level and the call that is the whole program name, such as `n`.
    const std::map<std::string, Integer>& constants() const { return parts_.constants; }
    /// The text of each `value`, by its name.
    const std::map<std::string, std::string>& values() const { return parts_.values; }

    /// Returns the words in the order declared, and then one for each bank in use that has no declared word.
    const std::vector<Word>& words() const { return parts_.words; }
    std::vector<const Word*> wordsIn(Bank bank) const;
    /// These two return null if there is no such word. Where words overlap, the first one holds the register.
    const Word* findWord(std::string_view name) const;
    const Word* wordHolding(Register reg) const;
    /// Returns the name for a user: `T3[2]`, `c`, or `aux:7` for a register in no declared word.
    std::string describe(Register reg) const;
    std::string describe(const RegisterRange& range) const;
    /// Names the register of a basic instruction in the same way: `T3[2]`, or `T1(T4)` if it is indexed.
    std::string describeOperand(const Instruction& instruction) const;

    /// Returns an entry for each backward jump that lands inside the sequence, in the order of the jumps.
    const std::vector<Loop>& loops() const { return loops_; }
    /// Returns the entry of the jump at this position, or nothing if it has none.
    std::optional<LoopId> loopOfJump(Position jump) const;
    /// Whether that jump stands for a loop that a user would count as one.
    bool isLoop(LoopId loop) const { return loops_[loop].repeats; }

    /// Returns the labels in the user's own text, in the order of their positions.
    const std::vector<CodeLabel>& labels() const { return parts_.labels; }
    std::span<const CodeLabel> labelsAt(Position position) const;
    /// Returns the label, in any file, that a backward `goto` names, or null for any other instruction.
    const CodeLabel* labelOfGoto(Position jump) const;

    /// Returns the highest number in the bank that an instruction, a word, a counter or an `expect` can name.
    std::uint32_t bankSize(Bank bank) const { return bankSizes_[static_cast<std::size_t>(bank)]; }
    Cell cellCount() const { return cell({Bank::Aux, 1}) + bankSize(Bank::Aux); }
    Cell cell(Register reg) const { return firstCells_[static_cast<std::size_t>(reg.bank)] + reg.number - 1; }
    /// Returns the register of a cell, which must be below cellCount(). It is the inverse of cell().
    Register registerAt(Cell index) const;
    bool has(const RegisterRange& range) const {
        const std::uint32_t size = bankSize(range.first.bank);
        return range.first.number >= 1 && range.first.number <= size && range.width >= 1 &&
               range.width <= size - range.first.number + 1;
    }

private:
    void layOutBanks();
    void findLoops();
    void markJumpCycles();

    Parts parts_;
    std::vector<Loop> loops_;
    std::array<std::uint32_t, 3> bankSizes_{};
    std::array<Cell, 3> firstCells_{};
};

using ProgramPtr = std::shared_ptr<const Program>;

} // namespace backjump
