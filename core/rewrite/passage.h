#pragma once

#include "core/base/progress.h"
#include "core/language/library.h"
#include "core/sequence/program.h"

/// Between stretches of a program's text and stretches of its sequence.
namespace backjump {

/// Bytes of a source file. Unlike a SourceSpan, it may be of any length.
struct TextStretch {
    FileId file = userFile;
    std::size_t begin = 0;
    std::size_t end = 0;

    bool contains(const TextStretch& other) const {
        return file == other.file && begin <= other.begin && other.end <= end;
    }
    bool overlaps(const TextStretch& other) const {
        return file == other.file && begin < other.end && other.begin < end;
    }
    bool operator==(const TextStretch&) const = default;
};

/// Successive statements of one block, of which one use produces just a given stretch of instructions.
struct Passage {
    struct Definition {
        std::string name;
        TextStretch text;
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

    TextStretch text;
    std::optional<Definition> definition; ///< That it stands in.
    bool inLoop = false;
    Use use;
    /// What stands in it, produces no instruction, and may be needed after it.
    std::vector<TextStretch> declarations;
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
std::vector<Passage::Use> usesOf(const Program& program, Edition edition, const TextStretch& passage,
                                 Progress& progress);
/// The instructions of the statements that the text touches, at their first use that does not end before
/// `near`, or else their last.
std::optional<PositionRange> rangeOfText(const Program& program, Edition edition, const TextStretch& text,
                                         Position near, Progress& progress);

} // namespace backjump
