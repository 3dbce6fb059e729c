#pragma once

#include <string>
#include <vector>

/// The model-written mistakes of tests/data/beginners/mistakes.json.
namespace backjump::test {

struct BeginnersMistake {
    std::string name; ///< The program, and the kind of mistake
    std::string meant;
    std::string written;
    /// It is in every third program. No weight or edit of repair may be chosen by how it does on these.
    bool heldOut = false;
};

std::vector<BeginnersMistake> beginnersMistakes();

/// Whether two texts have the same statements and labels, and run each statement equally often on each input.
/// Their order may differ where that allows it, and so may that of the operands of ADD, AND, OR and XOR. A
/// confirmed repair that passes this is what was meant.
bool sameWork(const std::string& first, const std::string& second);

} // namespace backjump::test
