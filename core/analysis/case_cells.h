#pragma once

#include "core/analysis/cases.h"
#include <functional>

namespace backjump {

/// One cell of a table of cases as text, before the window or a web page lays it out.
struct CaseCell {
    enum class Tone : std::uint8_t { Plain, Muted, Bad };

    std::string text;
    Tone tone = Tone::Plain;
    /// It is set for a word with wrong bits that is narrow enough to be written out beside its value.
    std::optional<RegisterRange> bits;
    BigInt value;
    BigInt wrongBits;
};

using ValueSpelling = std::function<std::string(const BigInt&)>;

/// Returns the headings: the input words, then the columns, and last how the run ends and its steps.
std::vector<std::string> caseHeadings(const Program& program, const CaseColumns& columns);
/// Returns the cells of a row, one for each heading. `spelt` writes the numbers.
std::vector<CaseCell> caseCells(const CaseColumns& columns, const Case& row, const ValueSpelling& spelt);

} // namespace backjump
