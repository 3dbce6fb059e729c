#pragma once

#include "core/rewrite/passage.h"
#include "core/rewrite/splice.h"

/// Putting other instructions in the place of some of a program's, by an edit of the user's text.
namespace backjump {

struct Rewrite {
    std::string text;              ///< All of the user's text afterwards.
    std::size_t offset = 0;        ///< Where the new instructions are in it.
    Position length = 0;           ///< Of the whole sequence afterwards.
    std::size_t uses = 1;          ///< How many stretches of the sequence change.
    std::string definition;        ///< The one that is edited, if any.
    bool copiesDefinition = false; ///< From the library.
    /// The old text stays, for other cases, under an `else`.
    bool keepsOldText = false;
    /// The text is in a loop or a definition, so at another n it may have uses that nobody has looked at.
    bool isShared = false;
};

/// The message is a clause that says why.
struct RewriteRefused : std::runtime_error {
    using std::runtime_error::runtime_error;
};

/// Throws RewriteRefused if anything enters the stretch other than at its first instruction.
void requireOneWayIn(const Program& program, PositionRange range);

/// The new text has been expanded, and differs in nothing but the splice and others like it. `selected` is
/// the text that the user pointed at, if any: a call elsewhere is not replaced for it. Throws RewriteRefused
/// or Cancelled.
Rewrite rewrite(const Program& program, Edition edition, const Splice& splice,
                const std::optional<TextRange>& selected, Progress& progress);

} // namespace backjump
