#pragma once

#include <QStringList>

#include <chrono>
#include <functional>
#include <vector>

/// The files that `grade` is given, wherever in folders and archives they lie.
namespace backjump::grading {

struct PathPart {
    enum class Kind : std::uint8_t { File, Folder, Archive };

    QString name;
    Kind kind = Kind::File;
    bool encodingUnknown = false; ///< An archive does not say how the name is encoded, so it is a guess.

    bool operator==(const PathPart&) const = default;
};

struct HandIn {
    enum class State : std::uint8_t {
        Read,
        Refused, ///< It may be an answer, but cannot be had.
        Skipped, ///< It is no answer, though someone handed it in.
        Ignored, ///< It is nobody's work: the task, or a file that a system hides.
        Receipt, ///< The course system's note on who handed in the files beside it
        Opened,  ///< A folder or an archive. What it holds comes next.
    };

    /// The first is a path as it was given, and the others are names.
    std::vector<PathPart> parts;
    State state = State::Read;
    QString reason; ///< If it is not read or opened
    QByteArray bytes;
    QString cause;     ///< For one that could not be read: `reason` without the file's path
    QString signature; ///< The student's name inside it, once that has been looked for
    std::chrono::steady_clock::duration readingTime{};

    QString path() const;
    bool mayBeAnswer() const { return state == State::Read || state == State::Refused; }
};

using HandInVisitor = std::function<void(const HandIn&)>;

struct TeachersFiles {
    QString task;
    QString marks;
};

/// In the order given, and by name within a folder or an archive. One file is in memory at a time, with the
/// archives around it. It throws only what `visit` does.
void forEachHandIn(const QStringList& paths, const TeachersFiles& own, const HandInVisitor& visit);
/// The same for one file's contents.
void forEachHandInOf(const QString& name, const QByteArray& bytes, const HandInVisitor& visit);

/// That of a program, a workspace, answers or an archive.
bool hasAnswerSuffix(const QString& name);
bool mayBeArchive(const QString& path);
/// `ada` for `ada.pga.txt`.
QString withoutSuffix(const QString& name);

} // namespace backjump::grading
