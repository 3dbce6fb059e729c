#pragma once

#include "core/sequence/program.h"

namespace backjump::ui {

/// Where a jump leads, or a test skips to, in the text on show.
struct SourceArrow {
    SourceSpan from;
    std::optional<SourceSpan> to; ///< Nothing if it leaves the sequence, or the file.
    std::string note;             ///< What the arrow alone cannot say: `lands inside INC`
    bool backward = false;
    bool isFault = false;
};

/// Nothing unless the instruction is a jump or a test that is written in that file. A test's arrow shows the
/// way that it takes with that content in its register, and with none, its skip.
std::optional<SourceArrow> arrowFrom(const Program& program, Position position, FileId file,
                                     std::optional<bool> content = {});
/// Of the instructions whose own text holds or touches the byte, the one nearest to `near`.
std::optional<Position> positionAtByte(const Program& program, FileId file, std::size_t byte, Position near);

} // namespace backjump::ui
