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
    /// Its instructions, with the task's words and expectations. Null if it could not be expanded.
    ProgramPtr program;
    /// Absent if it was not run. Then `message` says why.
    std::optional<CheckResult> result;
    std::string message;

    bool correct() const { return result && result->verdict == Verdict::Correct; }
    /// One of the verdicts of `check`, or `error`.
    const char* verdict() const { return result ? verdictName(result->verdict) : "error"; }
};

/// A program as an assignment: its words and expectations are what is asked, and its instructions, if it has
/// any, are a model answer.
class Task {
public:
    /// Throws CompileError or Cancelled.
    Task(const SourceFile& source, Edition edition, TaskRules rules, Progress& progress);

    /// The length of the model answer.
    std::optional<Position> par() const {
        return hasModel_ ? std::optional(program_->length()) : std::nullopt;
    }
    /// Sentences for whoever set the task, on what is amiss with it. Throws Cancelled.
    std::vector<std::string> doubts(const CheckOptions& options, Progress& progress) const;

    /// The words and the expectations, with no instruction: what a student starts from.
    std::string assignment() const;
    /// The words, numbers and `value`s in whose scope an answer is expanded. See SourceFile::scope.
    const std::shared_ptr<const TaskScope>& scope() const { return scope_; }
    /// The declarations that must stand before an answer for it to expand on its own.
    std::string declarationsLackedBy(const std::string& answer) const;

    /// Only the answer's instructions count, so nothing else in it can change what is asked. Throws
    /// Cancelled.
    Grade judge(const SourceFile& answer, const CheckOptions& options, Progress& progress) const;
    /// The first half of judge(): the program to run, or the message on why there is none.
    Grade expand(const SourceFile& answer, Progress& progress) const;
    const Program& program() const { return *program_; }
    Edition edition() const { return edition_; }
    /// For repair() of an answer: it keeps to the rules and to the answer's own text, and sees no model
    /// answer.
    RepairOptions hintOptions(const std::string& answer, double seconds) const;

private:
    ProgramPtr withInstructionsOf(const Program& own, const std::vector<Word>& taskWords = {}) const;

    ProgramPtr program_;
    std::shared_ptr<const TaskScope> scope_;
    Edition edition_;
    TaskRules rules_;
    bool hasModel_ = true;
};

/// `4 instructions, 1 over the par of 3.` The length of an answer that is wrong does not count.
std::string describeAgainstPar(Position length, std::optional<Position> par, bool counts);
/// `No library calls.`, or nothing.
std::string describeRules(TaskRules rules);

} // namespace backjump
