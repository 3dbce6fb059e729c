#pragma once

#include "core/rewrite/rewrite.h"

namespace backjump {

/// What is to stand in the place of a passage.
struct Wording {
    std::vector<std::string> instructions;
    /// If there are any, the passage stays for where they do not all hold.
    std::vector<std::string> conditions;
};

/// Each register by its own number, or with `byWords` by the word that holds it.
std::vector<std::string> spellForOneUse(const Program& program, const Passage& passage, const Splice& splice,
                                        bool byWords);
/// In the passage's own names, so for every use in which the same ones coincide. Nothing if its uses differ
/// in more than their registers, or the new instructions read or write one that it does not.
std::optional<Wording> wordingForEveryUse(const Program& program, const Passage& passage,
                                          const Splice& splice);

/// For the turns of one `for`, of which each has its splice: every register as a word's bit that moves on
/// evenly with the loop's variable. Nothing if some register does not.
std::optional<std::vector<std::string>> spellForEveryTurn(const Program& program,
                                                          const std::vector<Splice>& turns,
                                                          const std::string& variable,
                                                          std::int64_t firstValue);
/// All but the counts of a Rewrite. `definitions` are those of the user's text.
Rewrite edited(const Program& program, const Passage& passage, const Wording& wording,
               const std::vector<TextRange>& definitions);

} // namespace backjump
