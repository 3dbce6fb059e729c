#pragma once

#include "core/course/lesson.h"

namespace backjump {

/// A student's work on the exercises of one lesson. docs/grading.md describes the file.
struct Answers {
    struct Entry {
        QString exercise; ///< As exerciseName() gives it
        QString task;     ///< As taskDigest() gives it
        std::string text;
        bool solved = false;                   ///< Only to show progress: grading judges the text afresh.
        QString id;                            ///< The exercise's id, if it had one.
        QString written;                       ///< When it was written, in ISO 8601, if that is known.
        std::optional<std::string> lastSolved; ///< What `text` was when it was last right

        bool operator==(const Entry&) const = default;
    };

    QString lesson;         ///< The lesson's title.
    std::uint64_t page = 0; ///< The page where the student was last, from 0.
    std::vector<Entry> entries;
    QString lessonId;
    QString student;
    /// The texts that were replaced, oldest first. They are there to be brought back, and are never graded.
    std::vector<Entry> replaced;

    /// These go by the exercise's name. find() returns null if it has no entry, and put() replaces any.
    const Entry* find(const QString& exercise) const;
    void put(Entry entry);
    bool operator==(const Answers&) const = default;
};

inline constexpr char answersSuffix[] = "answers";
/// The size limit for a file that someone hands in.
inline constexpr qint64 largestHandInBytes = 4 << 20;

/// Returns the title of a page, counted from 0, with a number added if an earlier exercise has that title.
QString exerciseName(const Lesson& lesson, std::size_t page);
/// Returns a short hash that tells tasks apart without giving their model answers away.
QString taskDigest(const std::string& task);
/// Returns the digest of an exercise's task, which is the same in a student's copy of the lesson.
QString taskDigest(const Lesson::Exercise& exercise);

/// Returns the file, in the oldest format version that can hold the answers.
QByteArray serialise(const Answers& answers);
/// These throw FileError for a file that cannot be read, is damaged or is from a newer release.
Answers parseAnswers(const QByteArray& bytes, const QString& fileName);
Answers readAnswers(const QString& path);

} // namespace backjump
