#include "app/grading/results.h"

#include "app/grading/hint.h"

#include <fmt/format.h>

namespace backjump::grading {
namespace {

Grade gradeOf(const Submission& submission, const GradingTerms& terms, Duration left) {
    if (!submission.refusal.empty())
        return {.message = submission.refusal};
    try {
        const auto judge = [&](Progress& progress) {
            return submission.assignment->task.judge({"answer", submission.text}, terms.check, progress);
        };
        return within(left, judge)
            .value_or(Grade{
                .message = fmt::format(
                    "It could not be judged within {} s. Allow more time with `--timeout`.", terms.seconds)});
    } catch (const std::exception& error) {
        return {.message = fmt::format("It could not be judged: {}.", error.what())};
    }
}

} // namespace

Result resultOf(const Submission& submission, const Submissions& file, const GradingTerms& terms) {
    const auto left = [end = std::chrono::steady_clock::now() + std::chrono::seconds(terms.seconds) -
                             file.readingTime] { return end - std::chrono::steady_clock::now(); };
    Result result{file.path, file.student, submission, gradeOf(submission, terms, left()), file.doubts};
    if (terms.hints && result.grade.result && result.grade.result->counterexample)
        result.grade.message += " " + hintFor(submission.assignment->task, submission.text, left());
    if (!submission.doubt.isEmpty())
        result.doubts << submission.doubt;
    return result;
}

std::vector<std::string> doubtsOn(const Task& task, const GradingTerms& terms) {
    return within(std::chrono::seconds(terms.seconds),
                  [&](Progress& progress) { return task.doubts(terms.check, progress); })
        .value_or(std::vector<std::string>{
            "The model answer could not be judged in time. Allow more with `--timeout`."});
}

} // namespace backjump::grading
