#pragma once

#include "core/debug/anchor.h"
#include "core/debug/scanner.h"

#include <variant>

namespace backjump {

struct Watch {
    enum class Access : std::uint8_t { Read, Write, Change };

    std::string target; ///< `T3`, `T3[2]` or `aux:5`. By name, so that it survives a change of n.
    Access access = Access::Change;

    bool operator==(const Watch&) const = default;
};

const char* accessName(Watch::Access access);

struct Breakpoint {
    int id = 0; ///< From 1
    std::variant<Anchor, Watch> target;
    bool enabled = true;
    std::string condition;
    std::uint64_t hitCount = 0; ///< Stops at this hit, of those that meet the condition. 0 for every hit.
    bool andLater = false;      ///< And at every hit after it.

    bool operator==(const Breakpoint&) const = default;
};

/// A breakpoint as it applies to one program.
struct PlacedBreakpoint {
    enum class Part : std::uint8_t { Target, Condition };

    Breakpoint breakpoint;
    Trigger trigger;
    std::optional<FrameId> frame;
    std::string where;   ///< `position 329, \#281`, `line 4`, `change of T3`
    std::string problem; ///< Why it cannot stop this program. Empty if it can.
    Part faultyPart = Part::Target;
};

/// The registers that a watchpoint's target names. Throws CompileError.
RegisterRange watchedRegisters(const Program& program, const std::string& target);

PlacedBreakpoint place(const Program& program, const Breakpoint& breakpoint);
/// Of those that are enabled and have no problem.
std::vector<Trigger> triggersOf(const HistoryPtr& history, const std::vector<PlacedBreakpoint>& breakpoints);

/// An anchor of the given kind for the instruction, frame or statement that produced a range.
std::optional<Anchor> anchorFor(const Program& program, Anchor::Kind kind, PositionRange range);

} // namespace backjump
