#pragma once

#include "core/analysis/cases.h"
#include <functional>

namespace backjump {

/// A table of cases as text, before the window or a web page lays it out.
struct CaseCell {
    enum class Tone : std::uint8_t { Plain, Muted, Bad };

    std::string text;
    Tone tone = Tone::Plain;
    /// For a word with wrong bits, if it is narrow enough to be written out beside its value.
    std::optional<RegisterRange> bits;
    BigInt value;
    BigInt wrongBits;
};

using ValueSpelling = std::function<std::string(const BigInt&)>;

std::vector<std::string> caseHeadings(const Program& program, const CaseColumns& columns);
/// One for each heading.
std::vector<CaseCell> caseCells(const CaseColumns& columns, const Case& row, const ValueSpelling& spelt);

} // namespace backjump
