#pragma once

#include "core/base/integer.h"

#include <cstdint>

/// Input past one of these is refused with a message that names it. docs/language.md lists them.
namespace backjump::limits {

inline constexpr std::uint32_t instructions = 1U << 25;
inline constexpr std::uint32_t registersPerBank = 1U << 20;
inline constexpr std::uint32_t indexBits = 20;
inline constexpr std::uint32_t jumpDistance = UINT32_MAX;
inline constexpr std::uint32_t words = 4096;
inline constexpr int nesting = 200;
inline constexpr std::uint64_t fileBytes = 64U << 20;
/// Statements and operands in one text. Instructions in flat notation do not count.
inline constexpr std::uint32_t syntaxNodes = 1U << 21;
inline constexpr std::uint32_t frames = 1U << 22;
/// Expansion spends about one unit of work on each statement or operand that it visits. The allowance grows
/// with the length of the sequence, so that a text which produces little is refused quickly.
inline constexpr std::uint64_t expansionWork = 40'000'000;
inline constexpr std::uint64_t workPerInstruction = 12;
inline constexpr std::uint64_t mostExpansionWork = 250'000'000;
/// A breakpoint's condition is read at each keystroke, so it is allowed far less work.
inline constexpr std::uint64_t conditionWork = 1'000'000;
/// While one formula is evaluated, a recursive `value` may be called at most this many times.
inline constexpr std::uint32_t valueCalls = 100'000;
inline constexpr std::uint64_t defaultSteps = 1'000'000'000;

} // namespace backjump::limits
