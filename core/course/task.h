#pragma once

#include "core/analysis/check.h"
#include "core/language/compiler.h"
#include "core/repair/repair.h"

namespace backjump {

/// What an answer may use.
struct TaskRules {
    bool library = true;
    bool backwardJumps = true;

    bool operator==(const TaskRules&) const = default;
};

inline constexpr std::size_t largestAnswerBytes = 1U << 20;

/// How an answer did.
struct Grade {
    /// The answer's instructions, with the task's words and expectations. It is null if they were refused.
    ProgramPtr program;
    /// It is absent if the answer was not run, and `message` then says why.
    std::optional<CheckResult> result;
    std::string message;

    bool correct() const { return result && result->verdict == Verdict::Correct; }
    /// Returns one of the verdicts of `check`, or `error` if the answer was not run.
    const char* verdict() const { return result ? verdictName(result->verdict) : "error"; }
};

/// A program as an assignment: its words and expectations are what is asked, and its instructions, if it has
/// any, are a model answer. The functions that take a Progress throw Cancelled, and those that take
/// CheckOptions throw what check() does.
class Task {
public:
    /// Expands the task. Throws CompileError if its text has an error.
    Task(const SourceFile& source, Edition edition, TaskRules rules, Progress& progress);

    /// Returns the length of the model answer, or nothing if there is none.
    std::optional<Position> par() const {
        return hasModel_ ? std::optional(program_->length()) : std::nullopt;
    }
    /// Returns sentences for whoever set the task on what is amiss with it, such as a wrong model answer.
    std::vector<std::string> doubts(const CheckOptions& options, Progress& progress) const;

    /// Returns the text that a student starts from: the words and the expectations, with no instruction.
    std::string assignment() const;
    /// The words, numbers and `value`s in whose scope an answer is expanded. See SourceFile::scope.
    const std::shared_ptr<const TaskScope>& scope() const { return scope_; }
    /// Returns the declarations that must stand before an answer for it to expand on its own.
    std::string declarationsLackedBy(const std::string& answer) const;

    /// Checks an answer. Only its instructions count, so nothing else in it can change what is asked. An
    /// answer that is too large, has an error or breaks a rule gets a Grade with only a message.
    Grade judge(const SourceFile& answer, const CheckOptions& options, Progress& progress) const;
    /// Does the first half of judge(), and returns the program to run or the message on why there is none.
    Grade expand(const SourceFile& answer, Progress& progress) const;
    const Program& program() const { return *program_; }
    Edition edition() const { return edition_; }
    /// Returns options for repair() of an answer. A fix then keeps to the rules and edits only the answer's
    /// own text, and the search sees no model answer.
    RepairOptions hintOptions(const std::string& answer, double seconds) const;

private:
    ProgramPtr withInstructionsOf(const Program& own, const std::vector<Word>& taskWords = {}) const;

    ProgramPtr program_;
    std::shared_ptr<const TaskScope> scope_;
    Edition edition_;
    TaskRules rules_;
    bool hasModel_ = true;
};

/// Returns a sentence that compares an answer's length with the par, if there is one. For a wrong answer,
/// whose length does not count, give false for `counts`: the two numbers are then stated and not compared.
std::string describeAgainstPar(Position length, std::optional<Position> par, bool counts);
/// Returns a sentence such as `No library calls.`, or an empty string if the rules allow everything.
std::string describeRules(TaskRules rules);

} // namespace backjump
