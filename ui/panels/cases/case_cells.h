#pragma once

#include "core/language/numerals.h"
#include "ui/controller/case_runs.h"

namespace backjump::ui {

/// A table of cases as text, before it is laid out.
struct CaseCell {
    enum class Tone : std::uint8_t { Plain, Muted, Bad };

    QString text;
    Tone tone = Tone::Plain;
    /// For a word with wrong bits, if it is narrow enough to be written out beside its value.
    std::optional<RegisterRange> bits;
    BigInt value;
    BigInt wrongBits;
};

QStringList caseHeadings(const CaseRuns::Result& result);
/// One for each heading.
std::vector<CaseCell> caseCells(const CaseRuns::Result& result, const Case& row, Radix radix);

} // namespace backjump::ui
