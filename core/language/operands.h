#pragma once

#include "core/language/compiler.h"

/// The value of `--input`, for both programs: `13,11`, or by name, `I1=13,I2=11`.
/// Everything here throws CompileError, with a caret in that value.
namespace backjump {

struct InputFlag {
    std::vector<BigInt> values; ///< Of the input words, in the order declared.
    std::vector<Diagnostic> warnings;
};

/// Gives every input word a value that fits it, 0 where it is left out.
InputFlag readInputFlag(const std::string& list, const Program& program);
/// For a text that may have errors, or take long to expand. It is expanded only if the list names a word or
/// has a negative number, and otherwise the values are not held against the words.
InputFlag readInputFlag(const std::string& list, const SourceFile& source, Edition edition);

/// Refuses `--input 13 11`. `strays` are the arguments that belong to no flag and name no file.
void requireCommas(const std::string& list, const std::vector<std::string>& strays);

} // namespace backjump
