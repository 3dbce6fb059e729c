#pragma once

#include "core/base/progress.h"
#include "core/language/library.h"
#include "core/sequence/program.h"
#include "core/sequence/text_edit.h"

/// Between stretches of a program's text and stretches of its sequence.
namespace backjump {

using TextStretch = TextRange; ///< Its earlier name

/// Successive statements of one block, of which one use produces just a given stretch of instructions.
struct Passage {
    struct Definition {
        std::string name;
        TextRange text;
    };
    /// The instructions that it produces once, and the conditions that hold then and tell that use from
    /// others.
    struct Use {
        PositionRange range;
        std::vector<std::string> conditions; ///< `n == 8`, `d == aux:18`
    };

    /// How an instruction names its register.
    struct Operand {
        std::string text;
        bool keepsBank = true;     ///< In every use
        bool keepsRegister = true; ///< Likewise
    };

    TextRange text;
    std::optional<Definition> definition; ///< That it stands in.
    bool inLoop = false;
    Use use;
    /// What stands in it, produces no instruction, and may be needed after it.
    std::vector<TextRange> declarations;
    /// The label of each `goto` that leaves it, by position.
    std::map<Position, std::string> gotosOut;
    /// If every use is the same instructions but for their registers: how each instruction names its own.
    std::optional<std::vector<Operand>> operands;

    bool isShared() const { return definition || inLoop; }
};

/// Innermost first. These three throw Cancelled.
std::vector<Passage> passagesOf(const Program& program, Edition edition, PositionRange range,
                                Progress& progress);
/// Those that produce any instruction.
std::vector<Passage::Use> usesOf(const Program& program, Edition edition, const TextRange& passage,
                                 Progress& progress);
/// The instructions of the statements that the text touches, at their first use that does not end before
/// `near`, or else their last.
std::optional<PositionRange> rangeOfText(const Program& program, Edition edition, const TextRange& text,
                                         Position near, Progress& progress);

} // namespace backjump
