#pragma once

#include "core/base/progress.h"
#include "core/language/warnings.h"

#include <unordered_map>

namespace backjump {

/// The Program under construction: its instructions, frames and words. Faults are thrown as SourceError.
class SequenceBuilder {
public:
    SequenceBuilder(std::size_t expectedLength, Progress& progress);

    /// The position that the next instruction will have.
    Position next() const { return static_cast<Position>(parts_.instructions.size() + 1); }
    void append(Instruction instruction, SourceSpan span);
    /// Makes the instruction at `from` a jump to `to`, in whichever direction that is.
    void aimJump(Position from, Position to);
    /// Closes the instructions from `first` on into a loop that behaves as their endless repetition.
    void repeatFrom(Position first, SourceSpan span);

    std::uint32_t title(FrameTitle title);
    void openFrame(Frame::Kind kind, std::uint32_t title, SourceSpan site, std::int64_t ordinal = 0);
    /// Drops a frame that is empty, and a pass of a single instruction, which has nothing to fold.
    void closeFrame();

    void declare(Word word, SourceSpan span);
    Program::Parts& parts() { return parts_; }
    TextPlaces& places() { return places_; }
    Program::Parts finish();

private:
    Progress& progress_;
    Program::Parts parts_;
    TextPlaces places_;
    std::vector<Frame> frames_;
    std::vector<FrameTitle> titles_;
    std::unordered_map<std::string, std::uint32_t> titleIds_;
    FrameId openFrame_ = rootFrame;
    Position wrappedUpTo_ = 1; ///< Jumps before this position already end inside a repetition or before it.
};

} // namespace backjump
