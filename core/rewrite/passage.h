#pragma once

#include "core/base/progress.h"
#include "core/language/library.h"
#include "core/sequence/program.h"
#include "core/sequence/text_edit.h"

/// Maps between stretches of a program's text and stretches of its sequence. Each function expands the text
/// again, so `edition` must be the one that the program was compiled with, and each throws Cancelled.
namespace backjump {

using TextStretch = TextRange; ///< Its earlier name

/// Successive statements of one block, of which one use produces just a given stretch of instructions.
struct Passage {
    struct Definition {
        std::string name;
        TextRange text;
    };
    /// The instructions of one use of the passage, and the conditions that tell that use from the others.
    struct Use {
        PositionRange range;
        std::vector<std::string> conditions; ///< `n == 8`, `d == aux:18`
    };

    /// How an instruction names its register.
    struct Operand {
        std::string text;
        bool keepsBank = true;     ///< The text names the same bank in every use.
        bool keepsRegister = true; ///< It names the same register in every use.
    };

    TextRange text;
    std::optional<Definition> definition; ///< The definition that it stands in, if any.
    bool inLoop = false;
    Use use;
    /// The statements in it that produce no instruction, and may be needed after it.
    std::vector<TextRange> declarations;
    /// The label of each `goto` that leaves it, by position.
    std::map<Position, std::string> gotosOut;
    /// How each instruction names its register. It is set only if the uses differ in nothing but registers.
    std::optional<std::vector<Operand>> operands;

    bool isShared() const { return definition || inLoop; }
};

/// Returns the passages that produce exactly these instructions, innermost first. There may be none.
std::vector<Passage> passagesOf(const Program& program, Edition edition, PositionRange range,
                                Progress& progress);
/// Returns those uses of the text that produce any instruction.
std::vector<Passage::Use> usesOf(const Program& program, Edition edition, const TextRange& passage,
                                 Progress& progress);
/// Returns the instructions of the statements that the text touches, at their first use that does not end
/// before `near`, or else at their last. Returns nothing if they produce none.
std::optional<PositionRange> rangeOfText(const Program& program, Edition edition, const TextRange& text,
                                         Position near, Progress& progress);

} // namespace backjump
