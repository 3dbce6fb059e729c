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
/// The pieces up to a comma outside braces. Each clause but the first begins with its comma.
using DoingClause = std::vector<DoingPiece>;

/// Splits a text into clauses, whose pieces point into `text`. A brace without its partner is plain text.
std::vector<DoingClause> splitDoing(std::string_view text);

/// Returns the call's `doing` text with the values filled in. A clause with an unknown value is left out, but
/// if that is the first clause, or there is no such text, it returns nothing. An indexed argument stands for
/// the register that it names in `inputs`.
std::optional<std::string> fillInDoing(const Program& program, const FrameTitle& call,
                                       const std::map<std::string, std::int64_t>& loopVariables,
                                       const FormulaInputs& inputs);

/// A piece of a call's text with its value filled in.
struct DoingPart {
    std::string text;
    std::optional<RegisterRange> registers; ///< Set if the value is simply their content.
};

/// Returns the first clause of that text, or no parts if there is none or a value in it is not known.
std::vector<DoingPart> firstClauseOfDoing(const Program& program, const FrameTitle& call,
                                          const FormulaInputs& inputs);

} // namespace backjump
