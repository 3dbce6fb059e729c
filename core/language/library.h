#pragma once

#include "core/sequence/source.h"

#include <array>

namespace backjump {

enum class Edition : std::uint8_t {
    Corrected, ///< The paper with the three fixes that docs/paper.md describes.
    Printed,   ///< The paper to the letter.
};

constexpr const char* editionName(Edition edition) {
    return edition == Edition::Printed ? "printed" : "corrected";
}

/// Returns the files of built-in definitions. A definition in a later file replaces one in an earlier file.
std::vector<SourceFile> libraryFiles(Edition edition);

struct Multiplier {
    const char* name;
    const char* summary;
};

/// The paper's multipliers.
inline constexpr std::array<Multiplier, 4> multipliers{
    {{"LMUL1", "unrolled"}, {"LMUL2", "equal passes"}, {"LMUL3", "backward jump"}, {"LMUL4", "indexed"}}};

/// The paper's multipliers, and then the two that the library adds.
inline constexpr std::array<Multiplier, 6> allMultipliers{{multipliers[0],
                                                           multipliers[1],
                                                           multipliers[2],
                                                           multipliers[3],
                                                           {"LMUL5", "log log n"},
                                                           {"KMUL", "Karatsuba"}}};

} // namespace backjump
