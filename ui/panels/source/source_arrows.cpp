#include "ui/panels/source/source_arrows.h"

namespace backjump::ui {

std::optional<SourceArrow> arrowFrom(const Program& program, Position position, FileId file,
                                     std::optional<bool> content) {
    const Instruction& instruction = program.at(position);
    const std::int64_t farthest =
        std::max(instruction.successor(position, false), instruction.successor(position, true));
    if (program.span(position).file != file || (!instruction.isJump() && farthest != position + 2))
        return std::nullopt;
    const std::int64_t target = content ? instruction.successor(position, *content) : farthest;
    SourceArrow arrow{.from = program.span(position), .backward = target < position};
    if (target < 1 || target > program.length() || target == position) {
        arrow.note = target < 1           ? "leads before the start"
                     : target == position ? "goes nowhere"
                                          : "leads past the end";
        arrow.isFault = true;
        return arrow;
    }
    // A call that the arrow comes into from outside stands for all its instructions.
    const FrameTree& frames = program.frames();
    const auto landing = static_cast<Position>(target);
    SourceSpan to = program.span(landing);
    for (FrameId id = frames.innermost(landing); !frames[id].range.contains(position);
         id = frames[id].parent) {
        if (frames[id].kind == Frame::Kind::Pass) {
            arrow.note = "lands in " + frames.label(id);
            continue;
        }
        to = frames[id].site;
        arrow.isFault = landing != frames[id].range.first;
        arrow.note = arrow.isFault ? "lands inside " + frames.title(id).name : "";
    }
    if (to.file == file)
        arrow.to = to;
    return arrow;
}

std::optional<Position> positionAtByte(const Program& program, FileId file, std::size_t byte, Position near) {
    std::optional<Position> found;
    for (Position position = 1; position <= program.length(); ++position) {
        if (found && position > near && position - near >= near - std::min(near, *found))
            break;
        if (const SourceSpan span = program.span(position);
            span.file == file && span.offset <= byte && byte <= span.end())
            found = position;
    }
    return found;
}

} // namespace backjump::ui
