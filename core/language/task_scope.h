#pragma once

#include "core/sequence/program.h"

namespace backjump {

/// The name of the source that holds a task's `value`s. No editor shows it.
inline constexpr char taskValuesFile[] = "task";

/// The names that a task gives to its answers. They lie in a scope around the answer's outermost one, so the
/// answer may use them undeclared, or hide them with its own. A word that it declares again, in the same bank
/// and without an address, is the task's word.
struct TaskScope {
    std::vector<Word> words;
    /// Those of the outermost level. A call's count only if it holds an `expect`, since any other call is
    /// part of the model answer.
    std::map<std::string, Integer> numbers;
    std::map<std::string, std::string> values; ///< As Program::values()

    /// As text, with a line for each.
    std::string declarations() const;
    /// Adds to an expanded answer the names that it did not hide, so that the debugger knows them too.
    void addTo(Program::Parts& answer) const;
};

} // namespace backjump
