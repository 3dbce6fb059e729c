#pragma once

#include "core/debug/anchor.h"
#include "core/debug/scanner.h"

#include <variant>

namespace backjump {

struct Watch {
    enum class Access : std::uint8_t { Read, Write, Change };

    std::string target; ///< `T3`, `T3[2]` or `aux:5`. It is a name, so that it survives a change of n.
    Access access = Access::Change;

    bool operator==(const Watch&) const = default;
};

const char* accessName(Watch::Access access);

struct Breakpoint {
    int id = 0; ///< Ids count from 1.
    std::variant<Anchor, Watch> target;
    bool enabled = true;
    std::string condition;
    /// The one hit at which to stop, counting from 1 those that meet the condition. With 0 it stops at each.
    std::uint64_t hitCount = 0;
    bool andLater = false; ///< It also stops at every hit after that one.

    bool operator==(const Breakpoint&) const = default;
};

/// A breakpoint as it applies to one program.
struct PlacedBreakpoint {
    enum class Part : std::uint8_t { Target, Condition };

    Breakpoint breakpoint;
    Trigger trigger;
    std::optional<FrameId> frame;
    std::string where;   ///< For example `position 329, \#281`, `line 4` or `change of T3`.
    std::string problem; ///< Why it cannot stop this program, or empty if it can.
    Part faultyPart = Part::Target;
};

/// Returns the registers that a watchpoint's target names. Throws CompileError unless it names registers.
RegisterRange watchedRegisters(const Program& program, const std::string& target);

/// Finds the target and compiles the condition. A fault in either is returned in `problem`, and not thrown.
PlacedBreakpoint place(const Program& program, const Breakpoint& breakpoint);
/// Returns the triggers of those breakpoints that are enabled and have no problem.
std::vector<Trigger> triggersOf(const HistoryPtr& history, const std::vector<PlacedBreakpoint>& breakpoints);

/// Returns an anchor of the given kind for the instruction, frame or statement that produced a range. Returns
/// nothing if the range is outside the program, or no one frame or statement produced exactly that range.
std::optional<Anchor> anchorFor(const Program& program, Anchor::Kind kind, PositionRange range);

} // namespace backjump
