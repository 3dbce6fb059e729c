#pragma once

#include "app/web/json_text.h"
#include "core/analysis/cases.h"
#include "core/course/task.h"
#include "core/machine/state.h"

namespace backjump::web {

inline const CheckOptions pageOptions{.exhaustiveBits = 16, .samples = 4096, .threads = 1};

/// One answer to one exercise, as the lesson's page shows it. resources/web/judge.js describes the replies.
class PageJudge {
public:
    /// Throws CompileError if the task is at fault.
    PageJudge(const std::string& task, Edition edition, TaskRules rules, std::string answer);

    JsonText verdict(std::optional<Position> par) const;
    JsonText hint();
    /// That row's run after so many steps.
    JsonText moment(std::size_t row, std::uint64_t step) const;

private:
    JsonText problems() const;
    JsonText cases() const;

    Progress progress_;
    Task task_;
    std::string answer_;
    Grade grade_;
    CaseTable table_;
    Compilation shown_; ///< Of the answer, with its own words and its places in the text
};

} // namespace backjump::web
