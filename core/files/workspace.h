#pragma once

#include "core/debug/breakpoint.h"
#include "core/files/json_field.h"
#include "core/language/library.h"
#include "core/language/numerals.h"
#include "core/sequence/limits.h"

namespace backjump {

struct SavedBreakpoint {
    Breakpoint breakpoint;
    /// Where it was. An anchor counts bytes of the library's text, which a later version may reword, so
    /// this has the last word.
    std::optional<PositionRange> positions;

    bool operator==(const SavedBreakpoint&) const = default;
};

/// A program that runs beside a workspace's own, on its operands.
struct SecondProgram {
    std::string text;
    Edition edition = Edition::Corrected;
    std::string name; ///< Of the file that it came from, if any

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
    std::vector<std::string> watches; ///< Expressions, as in a breakpoint's condition
    std::optional<SecondProgram> beside;

    bool operator==(const Workspace&) const = default;
};

inline constexpr char workspaceSuffix[] = "backjump";
/// Room for the largest program with every character escaped.
inline constexpr std::uint64_t largestWorkspaceBytes = 2 * limits::fileBytes + (1 << 20);

inline constexpr std::size_t mostWatches = 16;

/// Whether it has what only a workspace of version 2, or a lesson of version 4, can hold.
bool needsSecondVersion(const Workspace& workspace);
/// In the oldest format version that can hold it, so that as many releases as possible open it.
QByteArray serialise(const Workspace& workspace);
QJsonObject momentToJson(const Workspace& workspace);
/// As programFrom() reads it.
QJsonValue linesOf(const std::string& program);

// These throw FileError.

Workspace parseWorkspace(const QByteArray& bytes, const QString& fileName);
Workspace readWorkspace(const QString& path);
/// The rest of the workspace is not looked at.
std::string programOfWorkspace(const QByteArray& bytes, const QString& fileName);
/// The fields of a moment, which a lesson's page shares with a workspace.
Workspace momentFrom(const JsonField& object, const QStringList& otherFields);
/// Refuses the fields that came with workspace 2, in a file whose version is below `needed`.
void requireVersion(const JsonField& moment, std::uint64_t version, std::uint64_t needed);
/// One text, or a list of lines, which is easier to write by hand.
std::string programFrom(const JsonField& field);

} // namespace backjump
