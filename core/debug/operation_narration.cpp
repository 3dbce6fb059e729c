#include "core/debug/operation_narration.h"

#include "core/language/doing.h"

#include <ranges>

namespace backjump {

std::optional<FrameId> narratedCallAt(const Program& program, Position position) {
    const FrameTree& frames = program.frames();
    const std::vector<FrameId> path = frames.path(position);
    for (const FrameId id : std::views::reverse(path)) {
        if (frames[id].kind == Frame::Kind::Call &&
            (frames.title(id).doing || !frames.title(id).purpose.empty()))
            return id;
    }
    return std::nullopt;
}

std::string explainOperation(const Program& program, FrameId call, const MachineState& atEntry,
                             Position now) {
    const FrameTree& frames = program.frames();
    std::map<std::string, std::int64_t> loopVariables;
    for (FrameId id = frames[call].range.contains(now) ? frames.innermost(now) : call; id > call;
         id = frames[id].parent) {
        if (frames[id].kind == Frame::Kind::Call)
            loopVariables.clear(); // The variables so far belong to an inner definition.
        else
            loopVariables.emplace(frames.title(id).name, frames[id].ordinal);
    }
    std::string text =
        fillInDoing(program, frames.title(call), loopVariables, StateInputs(program, atEntry)).value_or("");
    if (text.empty())
        return frames.title(call).purpose;
    if (text[0] >= 'a' && text[0] <= 'z')
        text[0] = static_cast<char>(text[0] - 'a' + 'A');
    return text.find_last_of(".!?") == text.size() - 1 ? text : text + ".";
}

} // namespace backjump
