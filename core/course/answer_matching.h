#pragma once

#include "core/course/answer_pairing.h"
#include "core/course/answers.h"

/// Which answer belongs to which exercise. The window and `grade` both ask here.
namespace backjump {

/// All that an answer can say of its exercise.
struct ExerciseKey {
    std::size_t page = 0;
    QString id;
    QString task; ///< The task's digest, as taskDigest() gives it.
    QString name;
};

/// Returns a key for each exercise of the lesson, in the order of the pages.
std::vector<ExerciseKey> exercisesOf(const Lesson& lesson);

struct AnswerMatch {
    using By = MatchedBy;

    std::size_t entry = 0; ///< An index into Answers::entries
    By by = By::Task;
    QString doubt; ///< A sentence on why the match may be wrong, or empty.
};

struct Matching {
    std::vector<std::optional<AnswerMatch>> matches; ///< One for each of exercisesOf()
    std::vector<std::size_t> leftOver;               ///< The entries that belong to no exercise
    QStringList doubts;                              ///< Sentences on the answers as a whole
    bool otherLesson = false;                        ///< The answers name another lesson.

    /// Returns how many exercises have an answer.
    std::size_t count() const;
};

/// Pairs answers with exercises. An entry goes to at most one, and of two that fit alike the later one wins.
Matching matchAnswers(const Lesson& lesson, const Answers& answers);

/// Whether the lesson and the answers both have a lesson id, and the two differ.
bool ofAnotherLesson(const Lesson& lesson, const Answers& answers);
/// Whether the entry was written for this exercise, whatever its task was then.
bool sharesIdentity(const ExerciseKey& exercise, const Answers::Entry& entry);

/// Returns the path of the lesson that fits the answers best, or the first of equals, or nothing if none
/// fits. Files that cannot be read are passed over. Throws Cancelled.
std::optional<QString> findLessonFor(const Answers& answers, const QStringList& paths,
                                     const Progress& progress);

/// Returns the title in curly quotes, as in “Week 1”, and cuts it short if it is long.
QString inQuotes(const QString& title);

} // namespace backjump
