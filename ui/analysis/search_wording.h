#pragma once

#include "ui/analysis/shortening.h"

/// What Shorten says.
namespace backjump::ui {

enum class SearchStage : std::uint8_t { Searching, Stopped, Ended };

struct SearchVerdict {
    QString headline;
    QString detail;
    bool isGood = false;
};

SearchVerdict verdictOf(const Piece& piece, const Shortest& shortest, const ShortestOptions& options,
                        SearchStage stage);
/// `Apply edits ADDBIT in a copy in your program, …`
QString describeRewrite(const Rewrite& rewrite, Position lengthBefore, std::optional<std::int64_t> n);
/// A clause as a sentence.
QString sentenceFrom(const QString& clause);

} // namespace backjump::ui
