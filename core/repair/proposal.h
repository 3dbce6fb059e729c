#pragma once

#include "core/sequence/text_edit.h"

#include <optional>

namespace backjump::repairs {

/// One edit as a person counts them. A move is one, though it changes the text in two places.
struct Proposal {
    enum class Kind : std::uint8_t { Other, Move, NewCall };

    std::vector<TextEdit> parts; ///< The first is at the place that `action` starts from.
    double cost = 0;             ///< See weights.h.
    std::string action;          ///< What to do, such as "change `#3` to `#4`".
    Kind kind = Kind::Other;
};

using Proposals = std::vector<Proposal>;

std::vector<TextEdit> partsOf(const Proposals& proposals);
/// A proposal for the text that `earlier` made, as one for the text before. Nothing if it touches what they
/// wrote.
std::optional<Proposal> undoShifts(Proposal proposal, const Proposals& earlier);

/// A place for a new statement: before one, or after the last of a block.
struct Gap {
    TextRange beside;
    bool after = false;
};

// These lay the text out as it was, with its indentation, its separators and its line ends.

/// With `wantsLine`, the piece gets a line of its own wherever the gap is between two lines.
TextEdit insertionAt(std::string_view text, const Gap& gap, const std::string& piece, bool wantsLine);
Proposal additionAt(std::string_view text, const Gap& gap, const std::string& piece, double cost,
                    bool wantsLine = false);
Proposal changeOf(std::string_view text, const TextRange& range, const std::string& replacement, double cost);
Proposal removalOf(std::string_view text, const TextRange& statement, double cost);
/// Of `count` successive statements, the first of which is `first`. Whole lines take their comments along.
Proposal moveOf(std::string_view text, const TextRange& statements, const TextRange& first, std::size_t count,
                const Gap& to, double cost);

bool isLabel(std::string_view text, const TextRange& statement);
/// The statement, or the start of a long one, for a sentence.
std::string quoted(std::string_view text, const TextRange& statement);

} // namespace backjump::repairs
