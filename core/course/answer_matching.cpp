#include "core/course/answer_matching.h"

#include <QSet>

namespace backjump {
namespace {

using Entry = Answers::Entry;
using By = AnswerMatch::By;

bool bothGivenAndEqual(const QString& a, const QString& b) {
    return !a.isEmpty() && a == b;
}

bool bothGivenAndDiffer(const QString& a, const QString& b) {
    return !a.isEmpty() && !b.isEmpty() && a != b;
}

QString doubtOf(const ExerciseKey& exercise, const Entry& entry, By by) {
    if (by == By::Title)
        return entry.task.isEmpty() ? "Only its title ties this answer to this exercise."
                                    : "This answer was written for another task under the same title.";
    if (by == By::Identity)
        return "The task, or its model answer, has changed since this answer was written.";
    if (bothGivenAndEqual(exercise.id, entry.id) || exercise.name == entry.exercise)
        return {};
    return "This answer was written under the title " + inQuotes(entry.exercise) + ", for the same task.";
}

QString leftOverDoubt(const Answers& answers, const std::vector<std::size_t>& leftOver) {
    constexpr std::size_t mostNamed = 5;
    QStringList names;
    for (const std::size_t index : std::span(leftOver).first(std::min(mostNamed, leftOver.size())))
        names << inQuotes(answers.entries[index].exercise);
    if (leftOver.size() > mostNamed)
        names << QString("and %1 more").arg(leftOver.size() - mostNamed);
    return QString("No exercise of this lesson takes the %1 to %2.")
        .arg(leftOver.size() == 1 ? "answer" : "answers", names.join(", "));
}

} // namespace

QString inQuotes(const QString& title) {
    constexpr qsizetype longest = 80;
    return "“" + (title.size() > longest ? title.first(longest) + "…" : title).simplified() + "”";
}

std::vector<ExerciseKey> exercisesOf(const Lesson& lesson) {
    std::vector<ExerciseKey> keys;
    for (std::size_t page = 0; page < lesson.pages.size(); ++page) {
        if (const auto& exercise = lesson.pages[page].exercise)
            keys.push_back({page, exercise->id, taskDigest(*exercise), exerciseName(lesson, page)});
    }
    return keys;
}

std::size_t Matching::count() const {
    return matches.size() - std::ranges::count(matches, false, &std::optional<AnswerMatch>::has_value);
}

bool ofAnotherLesson(const Lesson& lesson, const Answers& answers) {
    return bothGivenAndDiffer(lesson.id, answers.lessonId);
}

bool sharesIdentity(const ExerciseKey& exercise, const Entry& entry) {
    // identify() names an exercise after the task that it had while it had no identity.
    return (exercise.id.isEmpty() ? exercise.task : exercise.id) ==
           (entry.id.isEmpty() ? entry.task : entry.id);
}

Matching matchAnswers(const Lesson& lesson, const Answers& answers) {
    const std::vector<ExerciseKey> exercises = exercisesOf(lesson);
    const bool foreign = ofAnotherLesson(lesson, answers);
    Matching result{std::vector<std::optional<AnswerMatch>>(exercises.size())};
    std::vector<bool> taken(answers.entries.size());
    const auto pair = [&](By by, const auto& fits) {
        for (std::size_t each = 0; each < exercises.size(); ++each) {
            for (std::size_t index = taken.size(); index-- > 0 && !result.matches[each];) {
                if (taken[index] || !fits(exercises[each], answers.entries[index]))
                    continue;
                taken[index] = true;
                result.matches[each] = {index, by, doubtOf(exercises[each], answers.entries[index], by)};
            }
        }
    };
    // Two exercises may set one task under different rules, so the task alone comes third.
    pair(By::Task,
         [](auto& to, auto& entry) { return to.task == entry.task && bothGivenAndEqual(to.id, entry.id); });
    pair(By::Task, [](auto& to, auto& entry) { return to.task == entry.task && to.name == entry.exercise; });
    pair(By::Task, [](auto& to, auto& entry) { return to.task == entry.task; });
    pair(By::Identity, [&](auto& to, auto& entry) { return !foreign && sharesIdentity(to, entry); });

    const bool sameTitle = lesson.title == answers.lesson;
    const bool sameIdentity = bothGivenAndEqual(lesson.id, answers.lessonId);
    const bool related = sameIdentity || sameTitle || result.count() > 0;
    QSet<QString> tasks;
    for (const ExerciseKey& exercise : exercises)
        tasks << exercise.task;
    pair(By::Title, [&](auto& to, auto& entry) {
        return to.name == entry.exercise && !foreign && (related || entry.task.isEmpty()) &&
               !bothGivenAndDiffer(to.id, entry.id) && !tasks.contains(entry.task);
    });

    for (std::size_t index = 0; index < taken.size(); ++index) {
        if (!taken[index])
            result.leftOver.push_back(index);
    }
    // A lesson that was made by changing another has the other's identity.
    const bool allFit = result.leftOver.empty() && std::ranges::all_of(result.matches, [](const auto& match) {
                            return !match || match->by == By::Task;
                        });
    result.otherLesson = foreign || (!sameTitle && !(sameIdentity && allFit));
    if (result.otherLesson)
        result.doubts << (sameTitle ? "These answers were written for another lesson with the same title."
                                    : "These answers were written for the lesson " +
                                          inQuotes(answers.lesson) + ".");
    if (!result.leftOver.empty())
        result.doubts << leftOverDoubt(answers, result.leftOver);
    return result;
}

std::optional<QString> findLessonFor(const Answers& answers, const QStringList& paths,
                                     const Progress& progress) {
    std::optional<QString> best;
    std::tuple<bool, std::size_t, bool> bestFit;
    for (const QString& path : paths) {
        progress.throwIfCancelled();
        try {
            if (!path.startsWith(":/") && !isRegularFile(path))
                continue;
            const Lesson lesson = readLesson(path, {});
            const Matching matching = matchAnswers(lesson, answers);
            const auto sure = std::ranges::count_if(
                matching.matches, [](const auto& match) { return match && match->by == By::Task; });
            const std::tuple fit{bothGivenAndEqual(lesson.id, answers.lessonId),
                                 static_cast<std::size_t>(sure), !matching.otherLesson};
            const bool fits = answers.entries.empty() ? !matching.otherLesson : matching.count() > 0;
            if (fits && (!best || fit > bestFit)) {
                best = path;
                bestFit = fit;
            }
        } catch (const FileError&) { // NOLINT(bugprone-empty-catch): nobody asked for this file
        }
    }
    return best;
}

} // namespace backjump
