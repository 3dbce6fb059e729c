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
/// About one unit for each statement or operand that expansion visits. A long sequence is allowed more,
/// so that a text which produces little is refused quickly.
inline constexpr std::uint64_t expansionWork = 40'000'000;
inline constexpr std::uint64_t workPerInstruction = 12;
inline constexpr std::uint64_t mostExpansionWork = 250'000'000;
/// A breakpoint's condition is read at each keystroke, so it gets far less.
inline constexpr std::uint64_t conditionWork = 1'000'000;
/// Of values that call themselves during the run, in working out one formula.
inline constexpr std::uint32_t valueCalls = 100'000;
inline constexpr std::uint64_t defaultSteps = 1'000'000'000;

} // namespace backjump::limits
