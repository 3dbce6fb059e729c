#include "app/grading/hint.h"

namespace backjump::grading {

std::string hintFor(const Task& task, const std::string& answer, Duration left) {
    // The search gets only most of the time, so that it can report before it is cancelled.
    const double seconds =
        std::clamp(0.8 * std::chrono::duration<double>(left).count(), 0.001, RepairOptions().seconds);
    try {
        const auto hint = within(left, [&](Progress& progress) {
            const Repair found =
                repair({"answer", answer}, task.edition(), task.hintOptions(answer, seconds), progress);
            return found.edits.empty() ? found.advice : describeLines(found);
        });
        return hint && !hint->empty() ? *hint : "No hint was found.";
    } catch (const std::exception& error) {
        const std::string_view cause = error.what();
        return "The search for a hint failed: " + std::string(cause.substr(0, cause.find('\n'))) + ".";
    }
}

} // namespace backjump::grading
