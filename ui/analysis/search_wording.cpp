#include "ui/analysis/search_wording.h"

#include "ui/painting/text.h"

namespace backjump::ui {

SearchVerdict verdictOf(const Piece& piece, const Shortest& shortest, const ShortestOptions& options,
                        SearchStage stage) {
    const Position own = piece.range.length();
    const bool shorter = shortest.length() < own;
    const QString job = (piece.isProgram ? "gives the results of " : "has the effect of ") + piece.name();
    const QString gain = counted(shortest.length(), "instruction") + " in place of " + groupedText(own);
    const QString bound = QString("Of the sequences searched, none with fewer than %1 %2.")
                              .arg(counted(shortest.lowerBound, "instruction"), job);
    SearchVerdict verdict;
    if (shortest.minimal() && shortest.length() <= own) {
        verdict = {(piece.missesExpect ? "" : "✓ ") + (shorter ? gain : "There is no shorter one"),
                   "Of the sequences searched, no shorter one " + job + ".", !piece.missesExpect};
    } else if (shortest.lowerBound >= own) {
        verdict = {"Nothing shorter in this search", bound};
    } else if (stage == SearchStage::Searching) {
        verdict = {shorter ? gain + ", so far" : "Nothing shorter so far",
                   bound + " If you cancel, the best one so far is kept."};
    } else {
        verdict = {shorter ? gain : "Nothing shorter was found",
                   (stage == SearchStage::Stopped ? "The search was stopped"
                    : shortest.ranOutOfMemory     ? "The search ran out of memory"
                                                  : "The search ran out of time") +
                       QString(", so a shorter one may exist. ") + bound};
    }
    if (const std::string leftOut =
            shortest.length() > own ? leftOutOfSearch(piece.instructions(), shortest, options) : "";
        !leftOut.empty())
        verdict.detail += " Yours uses " + qs(leftOut) + ", which the search does not try.";
    if (piece.missesExpect)
        verdict.detail += " The program does not meet its `expect`, and any shorter version will give the "
                          "same wrong results.";
    return verdict;
}

QString describeRewrite(const Rewrite& rewrite, Position lengthBefore, std::optional<std::int64_t> n) {
    const QString where = rewrite.definition.empty() ? "your text"
                          : rewrite.copiesDefinition
                              ? "a copy of " + qs(rewrite.definition) + " in your program"
                              : "your " + qs(rewrite.definition);
    return QString("Apply will change %1%2. The program goes from %3 instructions to %4%5.%6")
        .arg(where,
             !rewrite.keepsOldText ? ""
             : rewrite.isShared && rewrite.uses == 1
                 ? " for this call only, and keep the old text under an `else` for the other calls"
                 : ", and keep the old text for other arguments",
             groupedText(lengthBefore), groupedText(rewrite.length),
             rewrite.uses > 1
                 ? ", since " + groupedText(rewrite.uses) + " copies of these instructions change"
                 : "",
             rewrite.isShared && n ? QString(" The edit was checked at n = %1 only.").arg(*n) : "");
}

QString sentenceFrom(const QString& clause) {
    // A clause that begins with an instruction keeps its spelling.
    const bool beginsWithWord =
        std::ranges::all_of(clause.section(' ', 0, 0), [](QChar c) { return c.isLetter(); });
    return sentence(beginsWithWord ? clause.first(1).toUpper() + clause.mid(1) : clause);
}

} // namespace backjump::ui
