#pragma once

#include "core/base/integer.h"
#include "core/sequence/instruction.h"
#include "core/sequence/source.h"

namespace backjump {

using FrameId = std::uint32_t;
inline constexpr FrameId rootFrame = 0;

/// What a definition says that it is doing, with expressions over its parameters in braces.
struct Doing {
    std::string text;
    std::vector<std::string> parameters;
    /// The library's texts show `T1 = 26` for a value. A user's text has its own words around a bare `26`.
    bool namesRegisters = false;
};

/// An argument of a call. It is a number unless `registers` is set, and the program need not have those.
struct CallArgument {
    Integer number;
    std::optional<RegisterRange> registers;
    std::optional<RegisterRange> index;
};

/// What frames with the same title share.
struct FrameTitle {
    std::string name;    ///< The name of the definition, such as `ADD`, or of a loop's variable.
    std::string text;    ///< The call, such as `ADD(8, T1, T3, T3)`, or the loop's variable again.
    std::string purpose; ///< The definition's own description.
    std::shared_ptr<const Doing> doing;
    std::vector<CallArgument> arguments; ///< Kept only for `doing`.
};

/// A stretch of instructions that one call, or one pass of a `for` or a power, produced. Never empty.
struct Frame {
    enum class Kind : std::uint8_t { Root, Call, Pass };

    PositionRange range;
    FrameId parent = rootFrame;
    FrameId subtreeEnd = 0; ///< The first frame that is not this one or inside it.
    std::uint32_t title = 0;
    Kind kind = Kind::Root;
    SourceSpan site;          ///< The call, or the head of the loop.
    std::int64_t ordinal = 0; ///< The loop variable's value.
};

/// A program's frames in the order that they begin, outer before inner. A FrameId is an index in that order.
/// Ids and positions must be the program's own, since nothing checks them.
class FrameTree {
public:
    FrameTree() = default;
    FrameTree(std::vector<Frame> frames, std::vector<FrameTitle> titles);

    FrameId size() const { return static_cast<FrameId>(frames_.size()); }
    const Frame& operator[](FrameId id) const { return frames_[id]; }
    const FrameTitle& title(FrameId id) const { return titles_[frames_[id].title]; }
    /// Returns the frame's name for a user, such as `ADD(8, T1, T3, T3)` for a call or `bit 3` for a pass.
    std::string label(FrameId id) const;

    /// Returns the innermost call that is the whole program, such as `LMUL3(4)`, or else the root.
    FrameId top() const;
    /// Returns the innermost frame that holds the position, which is the root if no other does.
    FrameId innermost(Position position) const;
    /// Returns the frames inside top() that hold the position, outermost first.
    std::vector<FrameId> path(Position position) const;
    /// Returns the frames that lie directly inside a frame, in order.
    std::vector<FrameId> children(FrameId id) const;

private:
    std::vector<Frame> frames_;
    std::vector<FrameTitle> titles_;
};

} // namespace backjump
