#pragma once

#include "core/base/progress.h"
#include "core/language/diagnostic.h"
#include "core/language/library.h"
#include "core/sequence/program.h"

namespace backjump {

/// What an editor needs to know of a text, whether or not it has errors.
struct Outline {
    struct Definition {
        std::string name;
        std::vector<std::string> parameters;
        std::string purpose;
        SourceSpan nameSpan;
        std::size_t begin = 0; ///< The bytes of its file from `def` to the closing brace.
        std::size_t end = 0;
    };

    /// A number that sets the program's size: in `let n = 4`, or in the program's only call, `LMUL3(4)`.
    struct Size {
        SourceSpan span;
        std::int64_t value = 0;
    };

    std::vector<Definition> definitions; ///< The definitions in force, sorted by name.
    std::optional<Size> size;
    std::vector<Definition> values; ///< The `value`s in force, sorted by name.

    /// Returns the definition of that name, or else the `value`, or else null.
    const Definition* find(std::string_view name) const;
};

struct Compilation {
    ProgramPtr program; ///< Null if there is an error.
    std::vector<Diagnostic> diagnostics;
    Outline outline;
    /// The words of its task that the text declares again without an address, with the places that they got.
    std::vector<Word> taskWords;
};

/// A call of a definition with one parameter, to take the place of a text's own instructions.
struct EntryCall {
    std::string name;
    std::int64_t n = 1;
};

/// Expands a text into a program. Errors in the text and exceeded limits are returned as diagnostics. It
/// throws only Cancelled, and the form without a Progress cannot be cancelled.
Compilation compile(SourceFile source, Edition edition, Progress& progress,
                    const std::optional<EntryCall>& entry = {});
Compilation compile(SourceFile source, Edition edition = Edition::Corrected);

/// Reports bad input to callers that cannot go on without a result. what() is all the diagnostics as text.
struct CompileError : std::runtime_error {
    explicit CompileError(std::vector<Diagnostic> faults);
    std::vector<Diagnostic> diagnostics;
};

/// A text whose words and `expect`s say what is wanted, so it need have no instruction.
struct Specification {
    ProgramPtr program; ///< A lone `!` stands in for the instructions, if there are none.
    bool hasInstructions = true;
    std::vector<Diagnostic> warnings;
    std::shared_ptr<const TaskScope> scope; ///< The names that an answer may use.
};

/// Like compile(), but accepts a text with no instruction. Throws CompileError for any error, or Cancelled.
Specification compileSpecification(const SourceFile& source, Edition edition, Progress& progress);
/// Whether the warning says that a jump or a run leaves the sequence, which a piece of a longer one may do.
bool warnsOfStrayJump(const Diagnostic& warning);

/// Returns the length of the sequence without building it, so limits::instructions does not apply. Throws
/// CompileError or Cancelled.
BigInt measureLength(SourceFile source, Edition edition, Progress& progress,
                     const std::optional<EntryCall>& entry = {});

/// Compiles a breakpoint's condition, which may name the program's words and constants. Throws CompileError.
Formula compileCondition(const Program& program, const std::string& text);

} // namespace backjump
