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
        QString id;                            ///< The exercise's, if it had one
        QString written;                       ///< When, in ISO 8601, if that is known
        std::optional<std::string> lastSolved; ///< What `text` was when it was last right

        bool operator==(const Entry&) const = default;
    };

    QString lesson;         ///< Its title
    std::uint64_t page = 0; ///< Where they were last, from 0
    std::vector<Entry> entries;
    QString lessonId;
    QString student;
    std::vector<Entry> replaced; ///< Oldest first. They are there to be brought back, and are never graded.

    const Entry* find(const QString& exercise) const;
    void put(Entry entry);
    bool operator==(const Answers&) const = default;
};

inline constexpr char answersSuffix[] = "answers";
/// Of a file that someone hands in.
inline constexpr qint64 largestHandInBytes = 4 << 20;

/// The page's title, numbered if an earlier exercise has the same.
QString exerciseName(const Lesson& lesson, std::size_t page);
/// Tells tasks apart without giving their model answers away.
QString taskDigest(const std::string& task);
/// The same for an exercise and for a student's copy of it.
QString taskDigest(const Lesson::Exercise& exercise);

/// In the oldest format version that can hold them.
QByteArray serialise(const Answers& answers);
/// Throws FileError.
Answers parseAnswers(const QByteArray& bytes, const QString& fileName);
Answers readAnswers(const QString& path);

} // namespace backjump
