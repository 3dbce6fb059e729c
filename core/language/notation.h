#pragma once

#include "core/base/progress.h"
#include "core/language/library.h"
#include "core/sequence/program.h"

namespace backjump {

class ParsedProgram;

/// One call of a definition, or a program's own text, written as the paper writes its definitions.
struct Notation {
    /// Letters in one face and at one height. A raised run that follows a lowered one stands above it.
    struct Run {
        enum class Height : std::uint8_t { Base, Lowered, Raised };
        enum class Face : std::uint8_t { Upright, Italic, Large };

        std::string text;
        Height height = Height::Base;
        Face face = Face::Upright;
    };

    /// What a line should not be broken inside.
    struct Term {
        enum class Kind : std::uint8_t { Plain, Call, Jump, BackJump, Aside };

        std::vector<Run> runs;
        Kind kind = Kind::Plain;
        std::optional<PositionRange> range; ///< The instructions that it stands for.
        bool joinsPrevious = false;         ///< No line should be broken before it either.
    };

    PositionRange range;
    std::vector<Term> formula;
    std::vector<Term> where; ///< What the parameters, the `let`s, the loops' variables and the jumps come to.
    std::vector<Term> length; ///< A sum, with a number for each term.
};

/// Makes notations from a program's text. It measures the text and builds no instruction, so it is quick for
/// a sequence of any length.
class Typesetter {
public:
    explicit Typesetter(ProgramPtr program);
    ~Typesetter();

    /// The program's, and then that of each call around the position, outermost first. A text that is only a
    /// call has none of its own. A loop is shown with the values of the pass that holds the position, or else
    /// of its first. Throws Cancelled, or SourceError if the text is too much work to measure.
    std::vector<Notation> around(Position position, const Progress& progress);

private:
    ProgramPtr program_;
    std::unique_ptr<ParsedProgram> parsed_;
};

} // namespace backjump
