#pragma once

#include "core/language/diagnostic.h"
#include "core/sequence/program.h"

namespace backjump {

/// What the warnings and a task need to know of a text, beyond its Program.
struct TextPlaces {
    struct Declaration {
        Word word;
        SourceError place;
        bool placedFreely = false; ///< It gives no address, as in `word T = aux width 2`.
    };

    /// Each `expect`, with no message. One of the library's has the calls that led to it.
    std::vector<SourceError> expects;
    std::vector<Declaration> words;
    std::vector<Word> taskWords; ///< As Compilation::taskWords
    /// The program's constants that come from its only call, if that call holds no `expect`.
    std::vector<std::string> modelNumbers;
};

/// What is probably not meant, in a program that has no error.
void addWarnings(const Program& program, const TextPlaces& places, DiagnosticList& diagnostics);

} // namespace backjump
