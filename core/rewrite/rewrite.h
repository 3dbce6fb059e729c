#pragma once

#include "core/rewrite/passage.h"
#include "core/rewrite/splice.h"

/// Putting other instructions in the place of some of a program's, by an edit of the user's text.
namespace backjump {

struct Rewrite {
    std::string text;              ///< All of the user's text afterwards.
    std::size_t offset = 0;        ///< The byte of that text at which the new instructions begin.
    Position length = 0;           ///< The length of the whole sequence afterwards.
    std::size_t uses = 1;          ///< How many stretches of the sequence change.
    std::string definition;        ///< The definition that is edited, if any.
    bool copiesDefinition = false; ///< That definition is copied from the library into the text.
    /// The old text stays, for other cases, under an `else`.
    bool keepsOldText = false;
    /// The text is in a loop or a definition, so at another n it may have uses that nobody has looked at.
    bool isShared = false;
};

/// Reports that no edit of the text would do. The message is a clause that says why.
struct RewriteRefused : std::runtime_error {
    using std::runtime_error::runtime_error;
};

/// Throws RewriteRefused if anything enters the stretch other than at its first instruction.
void requireOneWayIn(const Program& program, PositionRange range);

/// Returns an edit of the text that makes the splice. The new text has been expanded, and differs in nothing
/// but the splice and others like it. `selected` is the text that the user pointed at, if any, so that a call
/// elsewhere is not replaced in its stead. Throws RewriteRefused or Cancelled.
Rewrite rewrite(const Program& program, Edition edition, const Splice& splice,
                const std::optional<TextRange>& selected, Progress& progress);

} // namespace backjump
