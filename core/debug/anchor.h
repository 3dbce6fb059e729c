#pragma once

#include "core/sequence/program.h"

namespace backjump {

/// A change to the user's text, in bytes.
struct TextChange {
    std::size_t offset = 0;
    std::string removed;
    std::string added;

    /// Returns the smallest change of whole lines that turns one text into the other.
    static TextChange between(std::string_view before, std::string_view after);
};

/// A statement in the source, as the bytes from `begin` up to `end`.
struct Site {
    std::string file; ///< Empty for the user's own text, whatever its name.
    std::size_t begin = 0;
    std::size_t end = 0;

    static Site of(const Program& program, SourceSpan span);
    /// Moves the site with a change of the text. Returns false if the change deleted the statement.
    bool follow(const TextChange& change);
    bool operator==(const Site&) const = default;
};

/// A place in a program, told by the statements that produced it and not by its position, so that it
/// is found again after an edit or a change of n.
struct Anchor {
    enum class Kind : std::uint8_t {
        Instruction,
        Frame,
        Statement, ///< Everything that one statement produces, wherever it is called from.
    };

    struct Level {
        Site site;
        std::string name;         ///< The frame's name, or empty for an instruction.
        std::int64_t ordinal = 0; ///< A loop variable's value, or else which of the statement's products.

        bool operator==(const Level&) const = default;
    };

    Kind kind = Kind::Instruction;
    std::vector<Level> levels; ///< The outermost comes first. A Statement has only one.

    static Anchor atInstruction(const Program& program, Position position);
    static Anchor atFrame(const Program& program, FrameId frame);
    static Anchor atStatement(Site site) { return {Kind::Statement, {{std::move(site)}}}; }

    /// Returns the instructions that the anchor stands for, in order, or none if the program has no such
    /// place.
    std::vector<PositionRange> resolve(const Program& program) const;
    /// Returns the frame that an anchor of kind Frame stands for, or nothing if the program has none.
    std::optional<FrameId> frameIn(const Program& program) const;
    /// Moves every level with a change of the text. Returns false if the change deleted one of their
    /// statements.
    bool follow(const TextChange& change);
    bool operator==(const Anchor&) const = default;
};

/// Returns the first statement that begins in these bytes of a file and produces an instruction, if any.
std::optional<Site> firstStatementIn(const Program& program, FileId file, std::size_t begin, std::size_t end);

} // namespace backjump
