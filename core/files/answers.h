#pragma once

#include "core/files/lesson.h"

namespace backjump {

/// A student's work on the exercises of one lesson. docs/grading.md describes the file.
struct Answers {
    struct Entry {
        QString exercise; ///< As exerciseName() gives it
        QString task;     ///< As taskDigest() gives it
        std::string text;
        bool solved = false; ///< Only to show progress: grading judges the text afresh.

        bool operator==(const Entry&) const = default;
    };

    QString lesson;
    std::uint64_t page = 0; ///< Where they were last, from 0
    std::vector<Entry> entries;

    const Entry* find(const QString& exercise) const;
    void put(Entry entry);
    bool operator==(const Answers&) const = default;
};

inline constexpr char answersSuffix[] = "answers";

/// The page's title, numbered if an earlier exercise has the same. So answers outlast a reordering of pages.
QString exerciseName(const Lesson& lesson, std::size_t page);
/// Tells tasks apart without giving their model answers away.
QString taskDigest(const std::string& task);

QByteArray serialise(const Answers& answers);
/// Throws FileError.
Answers parseAnswers(const QByteArray& bytes, const QString& fileName);

} // namespace backjump
