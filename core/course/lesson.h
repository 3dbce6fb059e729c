#pragma once

#include "core/course/task.h"
#include "core/files/workspace.h"

namespace backjump {

/// A guided lesson. docs/lessons.md describes the file.
struct Lesson {
    /// A question holds no answer, since answerTo() gets that from the run.
    struct Question {
        QString prompt;
        /// An expression as in a breakpoint condition, or `outcome`.
        std::string value;
        std::optional<std::uint64_t> step; ///< The step that it asks about, or else the end of the run.
        QString explanation;
        std::uint64_t within = 0; ///< How far off a guess may be.

        bool asksOutcome() const { return value == "outcome"; }
        bool operator==(const Question&) const = default;
    };

    /// The text that the student starts from is not here, but in the page's moment.
    struct Exercise {
        std::string task;
        TaskRules rules;
        QString id; ///< It outlasts renaming and reordering. Empty in a lesson that has none.
        // A student's copy has no model answer, so it keeps these two from the original task.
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
        std::optional<Exercise> exercise; ///< A page never has both an exercise and a question.

        /// Whether the rest of the run is to be hidden until the page's question is answered.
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

    /// Returns the last moment that was set up on this page, from 0, or before. The first page always has
    /// one.
    const Workspace& momentOf(std::size_t page) const;
    bool operator==(const Lesson&) const = default;
};

inline constexpr char lessonSuffix[] = "lesson";

/// Returns a random id, which no other lesson or exercise has.
QString newIdentity();
/// Gives the exercises, and a lesson that has any, the identities that they lack. The answers written before
/// still find their exercises.
void identify(Lesson& lesson);

/// Returns the panels that a lesson of format version 1 could point at. The window knows the later ones too.
QStringList panelNames();

/// Returns the file, in the oldest format version that can hold it, so that most releases can open it.
QByteArray serialise(const Lesson& lesson);

/// These throw FileError for a file that cannot be read, is damaged or is from a newer release, and for a
/// page that points at a panel outside `panels`. If that list is empty, any name is allowed.
Lesson parseLesson(const QByteArray& bytes, const QString& fileName,
                   const QStringList& panels = panelNames());
Lesson readLesson(const QString& path, const QStringList& panels = panelNames());

struct Answer {
    std::string value; ///< Decimal, or an outcome's name.
    std::uint64_t step = 0;
    bool readsRegisters = false; ///< It is no count of steps or passes, so a guess may give its bits.

    enum class Fit : std::uint8_t { Right, RightAsBits, Close, Wrong, NoNumber };
    /// Judges a guess, which is Close if it is at most `within` off. It may have words around its number, as
    /// `pass 2` and `T3 = 5` have. matches() accepts Right, RightAsBits and Close.
    Fit fitOf(const QString& guess, std::uint64_t within = 0) const;
    bool matches(const QString& guess, std::uint64_t within = 0) const;
};

/// Runs the moment's program, and returns the right answer. Throws CompileError if the program or the
/// question has an error, ArithmeticError if the question has no value, or Cancelled.
Answer answerTo(const Lesson::Question& question, const Workspace& moment, Progress& progress);

} // namespace backjump
