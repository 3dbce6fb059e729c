#pragma once

#include "core/analysis/shortest.h"
#include "core/rewrite/rewrite.h"
#include "ui/controller/controller.h"

/// The work behind Shorten. All of it is too slow for the event loop.
namespace backjump::ui {

/// A stretch of a program that is to be shortened.
struct Piece {
    ProgramPtr program;
    PositionRange range;
    std::optional<TextRange> selectedText;
    /// All of a program that terminates and has a result, which alone has to stay the same.
    bool isProgram = false;
    bool missesExpect = false;

    std::span<const Instruction> instructions() const {
        return program->instructions().subspan(range.first - 1, range.length());
    }
    /// `bit 0 of ADD(8, T1, T3, T3)`, `positions 4 to 9` or `the whole program`.
    QString name() const;
};

/// With nothing selected, all of the program. Throws RewriteRefused or Cancelled.
Piece pieceOf(ProgramPtr program, Edition edition, const std::optional<Selection::Range>& selected,
              Position near, Progress& progress);

/// The program, flat, with these instructions for the piece's, in a frame of their own. So a jump that leaves
/// them shows where it leads.
struct Version {
    static constexpr FrameId frame = 1;

    ProgramPtr program; ///< Null if there are no instructions.
    QString title;

    PositionRange range() const { return program->frames()[frame].range; }
};

Version versionWith(const Piece& piece, std::span<const Instruction> instructions, const QString& title);

} // namespace backjump::ui
