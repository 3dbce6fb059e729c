#include "core/course/answer_matching.h"

namespace backjump {
namespace {

using Entry = Answers::Entry;
using By = AnswerMatch::By;

bool bothGivenAndEqual(const QString& a, const QString& b) {
    return !a.isEmpty() && a == b;
}

ExerciseLabels::Label labelOf(const QString& id, const QString& task, const QString& name) {
    return {id.toStdString(), task.toStdString(), name.toStdString()};
}

QString doubtOf(const ExerciseKey& exercise, const Entry& entry, By by) {
    if (by == By::Title)
        return entry.task.isEmpty() ? "This answer was matched to this exercise by its title alone."
                                    : "This answer was written for a different task with the same title.";
    if (by == By::Identity)
        return "The task, or its model answer, has changed since this answer was written.";
    if (bothGivenAndEqual(exercise.id, entry.id) || exercise.name == entry.exercise)
        return {};
    return "This answer was written for the exercise " + inQuotes(entry.exercise) +
           ", which has the same task.";
}

QString leftOverDoubt(const Answers& answers, const std::vector<std::size_t>& leftOver) {
    constexpr std::size_t mostNamed = 5;
    QStringList names;
    for (const std::size_t index : std::span(leftOver).first(std::min(mostNamed, leftOver.size())))
        names << inQuotes(answers.entries[index].exercise);
    if (leftOver.size() > mostNamed)
        names << QString("and %1 more").arg(leftOver.size() - mostNamed);
    return QString("This lesson has no exercise for the %1 to %2.")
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
    return !lesson.id.isEmpty() && !answers.lessonId.isEmpty() && lesson.id != answers.lessonId;
}

bool sharesIdentity(const ExerciseKey& exercise, const Entry& entry) {
    return labelOf(exercise.id, exercise.task, {}).identity() == labelOf(entry.id, entry.task, {}).identity();
}

Matching matchAnswers(const Lesson& lesson, const Answers& answers) {
    const std::vector<ExerciseKey> exercises = exercisesOf(lesson);
    ExerciseLabels asked{lesson.title.toStdString(), lesson.id.toStdString()};
    for (const ExerciseKey& exercise : exercises)
        asked.labels.push_back(labelOf(exercise.id, exercise.task, exercise.name));
    ExerciseLabels answered{answers.lesson.toStdString(), answers.lessonId.toStdString()};
    for (const Entry& entry : answers.entries)
        answered.labels.push_back(labelOf(entry.id, entry.task, entry.exercise));

    Matching result;
    std::vector<bool> taken(answers.entries.size());
    for (const std::optional<AnswerPair>& pair : pairAnswers(asked, answered)) {
        const ExerciseKey& exercise = exercises[result.matches.size()];
        std::optional<AnswerMatch>& match = result.matches.emplace_back();
        if (pair) {
            match = {pair->answer, pair->by, doubtOf(exercise, answers.entries[pair->answer], pair->by)};
            taken[pair->answer] = true;
        }
    }
    for (std::size_t index = 0; index < taken.size(); ++index) {
        if (!taken[index])
            result.leftOver.push_back(index);
    }
    // A lesson that was made by changing another has the other's identity.
    const bool allFit = result.leftOver.empty() && std::ranges::all_of(result.matches, [](const auto& match) {
                            return !match || match->by == By::Task;
                        });
    const bool sameTitle = lesson.title == answers.lesson;
    result.otherLesson = ofAnotherLesson(lesson, answers) ||
                         (!sameTitle && !(bothGivenAndEqual(lesson.id, answers.lessonId) && allFit));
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
