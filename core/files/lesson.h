#pragma once

#include "core/files/task.h"
#include "core/files/workspace.h"

namespace backjump {

/// A guided lesson. docs/lessons.md describes the file.
struct Lesson {
    /// It holds no answer: the run gives that.
    struct Question {
        QString prompt;
        /// An expression as in a breakpoint condition, or `outcome`.
        std::string value;
        std::optional<std::uint64_t> step; ///< When it is asked about. Without it, at the end of the run.
        QString explanation;
        std::uint64_t within = 0; ///< How far off a guess may be.

        bool asksOutcome() const { return value == "outcome"; }
        bool operator==(const Question&) const = default;
    };

    /// The page's moment holds the text that the student starts from.
    struct Exercise {
        std::string task;
        TaskRules rules;

        bool operator==(const Exercise&) const = default;
    };

    struct Page {
        QString title;
        QString text;                    ///< Markdown
        std::optional<Workspace> moment; ///< Absent if the page goes on from wherever the user is.
        QString panel;
        std::optional<Question> question;
        std::optional<Exercise> exercise; ///< Never beside a question

        /// Until its question is answered.
        bool hidesFuture() const { return question && panel != "timeline"; }
        bool operator==(const Page&) const = default;
    };

    QString title;
    std::vector<Page> pages;

    /// The moment that was set up last, on this page or before. The first page always has one.
    const Workspace& momentOf(std::size_t page) const;
    bool operator==(const Lesson&) const = default;
};

inline constexpr char lessonSuffix[] = "lesson";

/// The panels that a lesson of format version 1 could point at. The window knows them all.
QStringList panelNames();

/// In the oldest format version that can hold it, so that as many releases as possible open it.
QByteArray serialise(const Lesson& lesson);

/// A page may point at any of `panels`, or at any name if that is empty. Throws FileError.
Lesson parseLesson(const QByteArray& bytes, const QString& fileName,
                   const QStringList& panels = panelNames());
Lesson readLesson(const QString& path, const QStringList& panels = panelNames());

struct Answer {
    std::string value; ///< Decimal, or an outcome's name.
    std::uint64_t step = 0;

    bool matches(const QString& guess, std::uint64_t within = 0) const;
};

/// Runs the moment's program to find out. Throws Cancelled, CompileError or ArithmeticError.
Answer answerTo(const Lesson::Question& question, const Workspace& moment, Progress& progress);

} // namespace backjump
