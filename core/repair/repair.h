#pragma once

#include "core/analysis/check.h"
#include "core/language/bases.h"
#include "core/language/compiler.h"
#include "core/language/library.h"
#include <functional>

namespace backjump {

/// The fewest edits of a text after which the program terminates and meets its `expect`s, and of those the
/// ones that its author most likely meant.

struct RepairOptions {
    static constexpr unsigned mostEdits = 6;

    unsigned edits = 2; ///< The most edits in one fix.
    double seconds = 10;
    /// How to check the program as it is, and to confirm a fix.
    CheckOptions check{.prove = true};
    /// Whether the library's misprinted definitions may be edited. Its other definitions are proved right.
    bool editsLibrary = true;

    // The next four are for an answer to a task.
    ProgramPtr specification;                   ///< Its words and `expect`s count, in place of the text's.
    std::function<bool(const Program&)> admits; ///< Whether a fixed program keeps to the rules.
    /// Text that stands before the user's when it is expanded. No edit touches it, and no place counts it.
    std::string prelude;
    std::shared_ptr<const TaskScope> scope; ///< The text is expanded in it.

    Bases bases; ///< The bases in which sentences show values.
};

struct Repair {
    enum class Outcome : std::uint8_t {
        NothingToMend, ///< No input failed, though perhaps only samples were run.
        Mended,
        NoneFound,
        Undecided, ///< No input failed, but some did not end, or the time ran out first.
    };

    /// A piece of text that is replaced. A move is two of these, a removal and an addition.
    struct Edit {
        /// The place in the text as it was, with the copies of the library's definitions after it.
        SourceLocation place;
        std::string old;
        std::string replacement;
        std::string action;           ///< What to do in words, such as "change `#3` to `#4`".
        std::string copiedDefinition; ///< The library's definition that the edit is in, if any.
    };

    /// An instruction or a call that failing runs go through more than the others do.
    struct Suspect {
        SourceLocation place;
        std::string text;
        /// The library's definition that it is in, if any. `place` is then in the library's file.
        std::string libraryDefinition;
    };

    Outcome outcome = Outcome::NoneFound;
    std::string failure;     ///< The verdict on the program as it was.
    std::vector<Edit> edits; ///< They are in the order of the text.
    std::string text;        ///< The text with the edits made.
    CheckResult result;      ///< The check of `text`.
    std::string terms;       ///< That result in words.
    /// Other values of the text's n at which the same edits were tried, and whether no input failed.
    std::vector<std::pair<std::int64_t, bool>> otherSizes;

    unsigned searchedFully = 0;    ///< Every choice of up to this many edits was tried.
    std::uint64_t tried = 0;       ///< The count of choices that were tried.
    std::vector<Suspect> suspects; ///< If no fix was found, these come likeliest first.

    /// The edits as a person counts them, so that a move is one, each as describeEdit() words it.
    std::vector<std::string> changes;
    std::string effect; ///< A sentence on what they do to one failing case.
    /// If no fix was found, one thing to look at, and the place in the user's text that it names, if any.
    std::string advice;
    std::optional<SourceSpan> adviceSite;
    /// An answer to a task that uses no register yet. Nothing was searched, and the advice is a first step.
    bool untouched = false;
};

/// Checks the text, and if it fails looks for a fix. Running out of time is no error, and returns the best so
/// far. Throws CompileError if the text has an error, or has no `expect` and there is no specification.
/// Otherwise it throws what check() does.
Repair repair(const SourceFile& source, Edition edition, const RepairOptions& options, Progress& progress);

/// Returns the edit's action after its line, as in "Line 8: change `#3` to `#4`".
std::string describeEdit(const Repair::Edit& edit);
/// Returns sentences on the outcome: what the edits do and how they were confirmed, or else the advice.
std::string describeSearch(const Repair& repair, const RepairOptions& options);
/// Returns a sentence such as `Look at line 8.`, or an empty string if there is no edit.
std::string describeLines(const Repair& repair);

} // namespace backjump
