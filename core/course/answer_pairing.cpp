#include "core/course/answer_pairing.h"

#include <algorithm>
#include <set>

namespace backjump {

std::vector<std::optional<AnswerPair>> pairAnswers(const ExerciseLabels& lesson,
                                                   const ExerciseLabels& answers) {
    using Label = ExerciseLabels::Label;
    const auto agree = [](const std::string& a, const std::string& b) { return !a.empty() && a == b; };
    const auto differ = [](const std::string& a, const std::string& b) {
        return !a.empty() && !b.empty() && a != b;
    };
    std::vector<std::optional<AnswerPair>> pairs(lesson.labels.size());
    std::vector<bool> taken(answers.labels.size());
    const auto pair = [&](MatchedBy by, const auto& fits) {
        for (std::size_t exercise = 0; exercise < pairs.size(); ++exercise) {
            for (std::size_t answer = taken.size(); answer-- > 0 && !pairs[exercise];) {
                if (taken[answer] || !fits(lesson.labels[exercise], answers.labels[answer]))
                    continue;
                taken[answer] = true;
                pairs[exercise] = {answer, by};
            }
        }
    };
    // Two exercises may set one task under different rules, so the task alone comes third.
    pair(MatchedBy::Task,
         [&](const Label& to, const Label& from) { return to.task == from.task && agree(to.id, from.id); });
    pair(MatchedBy::Task,
         [](const Label& to, const Label& from) { return to.task == from.task && to.name == from.name; });
    pair(MatchedBy::Task, [](const Label& to, const Label& from) { return to.task == from.task; });
    if (differ(lesson.lessonId, answers.lessonId))
        return pairs;
    pair(MatchedBy::Identity,
         [](const Label& to, const Label& from) { return to.identity() == from.identity(); });

    const bool related = agree(lesson.lessonId, answers.lessonId) ||
                         lesson.lessonTitle == answers.lessonTitle ||
                         std::count(taken.begin(), taken.end(), true) > 0;
    std::set<std::string> tasks;
    for (const Label& exercise : lesson.labels)
        tasks.insert(exercise.task);
    pair(MatchedBy::Title, [&](const Label& to, const Label& from) {
        return to.name == from.name && (related || from.task.empty()) && !differ(to.id, from.id) &&
               !tasks.contains(from.task);
    });
    return pairs;
}

} // namespace backjump
