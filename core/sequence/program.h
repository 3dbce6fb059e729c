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
    /// The last jump of the same loop. That one has the whole loop's span, counter and passes, and the rest
    /// here.
    LoopId whole = 0;
    bool repeats =
        false; ///< False for a jump back to code that never leads to it again, such as a shared `!`.
    std::vector<PositionRange>
        exits; ///< Stretches of the span that run only once the loop is over, in order.

    /// Whether a pass is under way at the position.
    bool runsAt(Position position) const;
};

/// One use of a label: in a `for` or a definition it has several.
struct CodeLabel {
    std::string name;
    Position position = 1; ///< Of the next instruction, which may be past the last.
    SourceSpan span;
};

/// A register's index when the in, out and aux banks are laid end to end.
using Cell = std::uint32_t;

/// An instruction sequence with everything known of where it came from. Immutable, so threads share it.
class Program {
public:
    /// Only `instructions` is needed, and it must not be empty.
    struct Parts {
        std::vector<Instruction> instructions;
        std::vector<SourceSpan> spans;
        FrameTree frames;
        std::vector<Word> words;
        /// A range of width 0 stands for a whole bank.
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

    /// In the order declared, then those that stand for a bank.
    const std::vector<Word>& words() const { return parts_.words; }
    std::vector<const Word*> wordsIn(Bank bank) const;
    const Word* findWord(std::string_view name) const;
    const Word* wordHolding(Register reg) const;
    /// `T3[2]`, `c`, or `aux:7` for a register in no declared word.
    std::string describe(Register reg) const;
    std::string describe(const RegisterRange& range) const;
    /// The register of a basic instruction in those terms: `T3[2]`, or `T1(T4)` if it is indexed.
    std::string describeOperand(const Instruction& instruction) const;

    /// In the order of their jumps.
    const std::vector<Loop>& loops() const { return loops_; }
    std::optional<LoopId> loopOfJump(Position jump) const;
    /// Whether that jump stands for a loop that a user would count as one.
    bool isLoop(LoopId loop) const { return loops_[loop].repeats; }

    /// Those in the user's own text, in the order of their positions.
    const std::vector<CodeLabel>& labels() const { return parts_.labels; }
    std::span<const CodeLabel> labelsAt(Position position) const;
    /// The label, in any file, that a backward `goto` names. Null for any other instruction.
    const CodeLabel* labelOfGoto(Position jump) const;

    /// The highest register of the bank that an instruction, a word or an `expect` can name.
    std::uint32_t bankSize(Bank bank) const { return bankSizes_[static_cast<std::size_t>(bank)]; }
    Cell cellCount() const { return cell({Bank::Aux, 1}) + bankSize(Bank::Aux); }
    Cell cell(Register reg) const { return firstCells_[static_cast<std::size_t>(reg.bank)] + reg.number - 1; }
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
