#pragma once

#include "core/course/answer_pairing.h"
#include "core/course/answers.h"

/// Which answer belongs to which exercise. The window and `grade` both ask here.
namespace backjump {

/// All that an answer can say of its exercise.
struct ExerciseKey {
    std::size_t page = 0;
    QString id;
    QString task; ///< Its digest
    QString name;
};

/// In the order of the pages.
std::vector<ExerciseKey> exercisesOf(const Lesson& lesson);

struct AnswerMatch {
    using By = MatchedBy;

    std::size_t entry = 0; ///< An index into Answers::entries
    By by = By::Task;
    QString doubt; ///< A sentence, or empty if there is none
};

struct Matching {
    std::vector<std::optional<AnswerMatch>> matches; ///< One for each of exercisesOf()
    std::vector<std::size_t> leftOver;               ///< The entries that belong to no exercise
    QStringList doubts;                              ///< Sentences on the answers as a whole
    bool otherLesson = false;                        ///< They name another lesson.

    std::size_t count() const;
};

/// An entry goes to one exercise at most. Of two that fit equally well, the later one counts.
Matching matchAnswers(const Lesson& lesson, const Answers& answers);

/// Whether both have an identity, and not the same.
bool ofAnotherLesson(const Lesson& lesson, const Answers& answers);
/// Whether it was written for this exercise, whatever its task was then.
bool sharesIdentity(const ExerciseKey& exercise, const Answers::Entry& entry);

/// The lesson among these files that fits the answers best, the first of equals. Those that cannot be read
/// are passed over. Throws Cancelled.
std::optional<QString> findLessonFor(const Answers& answers, const QStringList& paths,
                                     const Progress& progress);

/// “Week 1”, cut short if it is long.
QString inQuotes(const QString& title);

} // namespace backjump
