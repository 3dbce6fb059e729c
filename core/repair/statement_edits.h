#pragma once

#include "core/language/syntax.h"
#include "core/repair/additions.h"
#include "core/repair/proposal.h"

namespace backjump::repairs {

/// The edits whose effect only expanding can tell, cheapest first: numbers, names, labels, moves and removed
/// calls. Throws Cancelled.
Proposals statementEditsOf(const Program& program, Edition edition, Progress& progress);

/// Empty unless the instruction is a `goto` in the user's text.
std::string labelOfGoto(const Program& program, Position jump);
/// One for each instruction, if it is a run of flat ones, and none for a declaration.
std::vector<TextRange> rangesOf(const syntax::Statement& statement);
/// Whether the block has a `#k` whose distance does not follow from a `len`.
bool countsJumps(const syntax::Block& block, std::string_view text);

} // namespace backjump::repairs
