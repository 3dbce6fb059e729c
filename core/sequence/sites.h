#pragma once

#include "core/sequence/program.h"

namespace backjump {

/// Where instructions stand in the user's own text.

/// Of the instruction itself, or else of the innermost call of the user's that produced it.
std::optional<SourceSpan> ownSiteOf(const Program& program, Position position);
/// Those own sites of which every use is among `positions`, which ascend.
std::vector<SourceSpan> sitesOnlyOf(const Program& program, const std::vector<Position>& positions);

/// How a sentence names an instruction.
enum class Places : std::uint8_t {
    Positions,
    Lines, ///< For someone who is looking at their own text. The library's instructions keep their positions.
};

/// From 1, if the instruction is written in the user's text and `places` asks for lines.
std::optional<int> lineOf(const Program& program, Position position, Places places = Places::Lines);
/// `at position 5` or `on line 8`
std::string atPlace(const Program& program, Position position, Places places);
/// With its register as the words name it: `+X[1].get`, `#3`
std::string spell(const Program& program, Position position);

} // namespace backjump
