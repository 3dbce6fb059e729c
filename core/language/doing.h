#pragma once

#include "core/sequence/formula.h"
#include "core/sequence/frames.h"

#include <map>

/// A definition's `doing "adding {a} to {b}, column {bit}"`. Expansion only keeps the text and the
/// arguments, so it costs nothing until somebody looks.
namespace backjump {

class Program;

struct DoingPiece {
    std::string_view text;
    bool isExpression = false; ///< It stood in braces.
};
/// Up to a comma outside braces. Each but the first begins with its comma.
using DoingClause = std::vector<DoingPiece>;

/// The pieces point into `text`. A brace without its partner stays in a piece of plain text.
std::vector<DoingClause> splitDoing(std::string_view text);

/// The call's text with its values, less the later clauses that have none. Nothing if the first has none.
/// An indexed argument stands for the register that it names in `inputs`.
std::optional<std::string> fillInDoing(const Program& program, const FrameTitle& call,
                                       const std::map<std::string, std::int64_t>& loopVariables,
                                       const FormulaInputs& inputs);

/// A piece of a call's text with its value filled in.
struct DoingPart {
    std::string text;
    std::optional<RegisterRange> registers; ///< If the value is just their content.
};

/// The first clause of the call's text, or nothing if it has none or a value in it is not known.
std::vector<DoingPart> firstClauseOfDoing(const Program& program, const FrameTitle& call,
                                          const FormulaInputs& inputs);

} // namespace backjump
