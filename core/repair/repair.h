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

    unsigned edits = 2;
    double seconds = 10;
    /// For the program as it is, and to confirm a repair.
    CheckOptions check{.prove = true};
    /// Only its misprinted definitions, in the printed edition. The others are proved right.
    bool editsLibrary = true;

    // For an answer to a task
    ProgramPtr specification;                   ///< Its words and `expect`s count, in place of the text's.
    std::function<bool(const Program&)> admits; ///< Whether a mended program keeps to the rules.
    std::string prelude; ///< Stands before the text when it is expanded. No edit and no place takes it in.
    std::shared_ptr<const TaskScope> scope; ///< The text is expanded in it.

    Bases bases; ///< For the values in its sentences
};

struct Repair {
    enum class Outcome : std::uint8_t {
        NothingToMend, ///< No input failed, of all or of the samples.
        Mended,
        NoneFound,
        Undecided, ///< No input failed, but some did not end, or the time ran out first.
    };

    /// A piece of text that is replaced. A move is two of these, a removal and an addition.
    struct Edit {
        /// In the text as it was, with the copies of the library's definitions after it.
        SourceLocation place;
        std::string old;
        std::string replacement;
        std::string action;           ///< `change #3 to #4`
        std::string copiedDefinition; ///< Of the library, if the edit is in one.
    };

    /// An instruction or a call that failing runs go through more than the others do.
    struct Suspect {
        SourceLocation place;
        std::string text;
        std::string libraryDefinition; ///< If it is in one. The place is then in the library's file.
    };

    Outcome outcome = Outcome::NoneFound;
    std::string failure;     ///< The verdict on the program as it was.
    std::vector<Edit> edits; ///< In the order of the text
    std::string text;        ///< With the edits made
    CheckResult result;      ///< Of `text`
    std::string terms;       ///< That result in words
    /// Other values of the text's n at which the same edits were tried, and whether no input failed.
    std::vector<std::pair<std::int64_t, bool>> otherSizes;

    unsigned searchedFully = 0; ///< Every choice of up to this many edits was tried.
    std::uint64_t tried = 0;
    std::vector<Suspect> suspects; ///< If none was found, likeliest first.

    /// The edits as a person counts them, each with its line: `Line 8: change #3 to #4`.
    std::vector<std::string> changes;
    std::string effect; ///< A sentence on what they do to one failing case.
    /// If none was found, one thing to look at, and the place in the user's text that it names, if any.
    std::string advice;
    std::optional<SourceSpan> adviceSite;
    /// An answer to a task that uses no register yet. Nothing was searched, and the advice is a first step.
    bool untouched = false;
};

/// Throws Cancelled, or CompileError if the text has an error or no `expect`.
Repair repair(const SourceFile& source, Edition edition, const RepairOptions& options, Progress& progress);

/// `Line 8: change #3 to #4`
std::string describeEdit(const Repair::Edit& edit);
/// What is known beyond the edits: their effect and on what terms they were confirmed, or else the advice.
std::string describeSearch(const Repair& repair, const RepairOptions& options);
/// `Look at line 8.`, or nothing if there is no edit.
std::string describeLines(const Repair& repair);

} // namespace backjump
