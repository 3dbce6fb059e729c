#pragma once

#include "core/course/task.h"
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
        QString id; ///< It outlasts renaming and reordering. Empty in a lesson that has none.
        // A student's copy keeps these two of the task that had the model answer.
        std::optional<Position> par;
        QString digest;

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
    QString id; ///< It outlasts renaming. Empty in a lesson that has none.

    /// What a student may use in its exercises.
    struct Aids {
        bool hints = true;
        bool shorten = true;

        bool operator==(const Aids&) const = default;
    };
    Aids aids;

    /// The moment that was set up last, on this page or before. The first page always has one.
    const Workspace& momentOf(std::size_t page) const;
    bool operator==(const Lesson&) const = default;
};

inline constexpr char lessonSuffix[] = "lesson";

/// One that no other lesson or exercise has.
QString newIdentity();
/// Gives the exercises, and a lesson that has any, the identities that they lack. The answers written before
/// still find their exercises.
void identify(Lesson& lesson);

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
    bool readsRegisters = false; ///< It is no count of steps or passes, so a guess may give its bits.

    enum class Fit : std::uint8_t { Right, RightAsBits, Close, Wrong, NoNumber };
    /// A guess may have words around its number, as `pass 2` and `T3 = 5` have.
    Fit fitOf(const QString& guess, std::uint64_t within = 0) const;
    bool matches(const QString& guess, std::uint64_t within = 0) const;
};

/// Runs the moment's program to find out. Throws Cancelled, CompileError or ArithmeticError.
Answer answerTo(const Lesson::Question& question, const Workspace& moment, Progress& progress);

} // namespace backjump
