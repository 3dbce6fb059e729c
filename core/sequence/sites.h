#pragma once

#include "core/sequence/program.h"

namespace backjump {

/// Where instructions stand in the user's own text.

/// Returns the span of the instruction if it is in the user's text, or else that of the innermost call there
/// that produced it. Returns nothing if there is no such call.
std::optional<SourceSpan> ownSiteOf(const Program& program, Position position);
/// Takes ascending positions, and returns the sites, as ownSiteOf() gives them, that produce those positions
/// and no others. The sites are in the order of the text.
std::vector<SourceSpan> sitesOnlyOf(const Program& program, const std::vector<Position>& positions);

/// How a sentence names an instruction.
enum class Places : std::uint8_t {
    Positions,
    Lines, ///< For someone who is looking at their own text. The library's instructions keep their positions.
};

/// Returns the line, from 1, or nothing unless the instruction is in the user's text and `places` is Lines.
std::optional<int> lineOf(const Program& program, Position position, Places places = Places::Lines);
/// Returns `on line 8` if lineOf() gives a line, and otherwise `at position 5`.
std::string atPlace(const Program& program, Position position, Places places);
/// Returns the instruction with its register named by the program's words, as in `+X[1].get`.
std::string spell(const Program& program, Position position);

} // namespace backjump
