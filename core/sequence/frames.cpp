#include "core/sequence/frames.h"

namespace backjump {

FrameTree::FrameTree(std::vector<Frame> frames, std::vector<FrameTitle> titles)
    : frames_(std::move(frames)), titles_(std::move(titles)) {}

std::string FrameTree::label(FrameId id) const {
    const Frame& frame = frames_[id];
    return frame.kind == Frame::Kind::Pass ? title(id).text + " " + std::to_string(frame.ordinal)
                                           : title(id).text;
}

FrameId FrameTree::top() const {
    FrameId id = rootFrame;
    while (id + 1 < size() && frames_[id + 1].kind == Frame::Kind::Call &&
           frames_[id + 1].range == frames_[id].range)
        ++id;
    return id;
}

FrameId FrameTree::innermost(Position position) const {
    const auto after =
        std::ranges::upper_bound(frames_, position, {}, [](const Frame& frame) { return frame.range.first; });
    auto id = static_cast<FrameId>(after - frames_.begin() - 1);
    while (id != rootFrame && !frames_[id].range.contains(position))
        id = frames_[id].parent;
    return id;
}

std::vector<FrameId> FrameTree::path(Position position) const {
    std::vector<FrameId> result;
    const FrameId outermost = top();
    for (FrameId id = innermost(position); id > outermost; id = frames_[id].parent)
        result.push_back(id);
    std::ranges::reverse(result);
    return result;
}

std::vector<FrameId> FrameTree::children(FrameId id) const {
    std::vector<FrameId> result;
    for (FrameId child = id + 1; child < frames_[id].subtreeEnd; child = frames_[child].subtreeEnd)
        result.push_back(child);
    return result;
}

} // namespace backjump
