#pragma once

#include "core/language/compiler.h"

/// Reads the value of `--input` for the window and the command line: `13,11`, or by name, `I1=13,I2=11`.
/// Every function throws CompileError for a bad list, with a caret in that list.
namespace backjump {

struct InputFlag {
    std::vector<BigInt> values; ///< The values of the input words, in the order declared.
    std::vector<Diagnostic> warnings;
};

/// Returns a value for every input word, which fits it and is 0 if the list leaves the word out.
InputFlag readInputFlag(const std::string& list, const Program& program);
/// This form is for a text that may have errors, or take long to expand. It expands the text, and throws its
/// errors, only if the list names a word or has a negative number. Otherwise it returns the values as listed.
InputFlag readInputFlag(const std::string& list, const SourceFile& source, Edition edition);

/// Refuses `--input 13 11`, where a comma is missing. `strays` are the arguments that belong to no flag and
/// name no file, and it throws if any of them reads as a value.
void requireCommas(const std::string& list, const std::vector<std::string>& strays);

} // namespace backjump
