#pragma once

#include "core/debug/breakpoint.h"
#include "core/files/json_field.h"
#include "core/language/library.h"
#include "core/language/numerals.h"
#include "core/sequence/limits.h"

namespace backjump {

struct SavedBreakpoint {
    Breakpoint breakpoint;
    /// Where it was when it was saved. This overrules the anchor, because an anchor counts bytes of the
    /// library's text, which a later version may reword.
    std::optional<PositionRange> positions;

    bool operator==(const SavedBreakpoint&) const = default;
};

/// A program that runs beside a workspace's own, on its operands.
struct SecondProgram {
    std::string text;
    Edition edition = Edition::Corrected;
    std::string name; ///< The name of the file that it came from, if any.

    bool operator==(const SecondProgram&) const = default;
};

/// An exact moment of a debugging session. docs/files.md describes the file.
struct Workspace {
    std::string text;
    Edition edition = Edition::Corrected;
    std::vector<BigInt> inputs;
    std::vector<SavedBreakpoint> breakpoints;
    BitEdits edits;
    std::uint64_t step = 0;
    std::optional<Radix> base; ///< Without it, values are shown in the base that the user has chosen.
    std::map<std::string, Radix> wordBases;
    std::vector<std::string> watches; ///< Each is an expression, as in a breakpoint's condition.
    std::optional<SecondProgram> beside;

    bool operator==(const Workspace&) const = default;
};

inline constexpr char workspaceSuffix[] = "backjump";
/// Room for the largest program with every character escaped.
inline constexpr std::uint64_t largestWorkspaceBytes = 2 * limits::fileBytes + (1 << 20);

inline constexpr std::size_t mostWatches = 16;

/// Whether it has what only a workspace of version 2, or a lesson of version 4, can hold.
bool needsSecondVersion(const Workspace& workspace);
/// Returns the file, in the oldest format version that can hold it, so that most releases can open it.
QByteArray serialise(const Workspace& workspace);
/// Returns the fields that momentFrom() reads, without the file's `format` and `version`.
QJsonObject momentToJson(const Workspace& workspace);
/// Returns a program's text as programFrom() reads it: a list of lines, or one string for a single line.
QJsonValue linesOf(const std::string& program);

// These throw FileError for a file that cannot be read, is damaged or is from a newer release. `fileName` is
// only for that message. They do not expand the program, so its errors are not found here.

Workspace parseWorkspace(const QByteArray& bytes, const QString& fileName);
Workspace readWorkspace(const QString& path);
/// Returns only the program's text, and does not look at the rest of the workspace.
std::string programOfWorkspace(const QByteArray& bytes, const QString& fileName);
/// Reads the fields that a lesson's page shares with a workspace. The object may also have `otherFields`.
Workspace momentFrom(const JsonField& object, const QStringList& otherFields);
/// Throws if the moment has a field that came with workspace version 2, and `version` is below `needed`.
void requireVersion(const JsonField& moment, std::uint64_t version, std::uint64_t needed);
/// Returns a program's text from one string, or from a list of lines, which is easier to write by hand.
std::string programFrom(const JsonField& field);

} // namespace backjump
