#include "core/language/warnings.h"

#include "core/language/compiler.h"
#include "core/sequence/outside_words.h"

#include <fmt/format.h>

namespace backjump {
namespace {

/// Only so many of a kind are looked at, since a loop can repeat one place a million times.
constexpr std::size_t mostFindings = 1000;
constexpr std::string_view fateOfStrayJump = "so a run that reaches it ends in inaction";

void warnAt(const Program& program, Position position, std::string message, DiagnosticList& diagnostics) {
    SourceError warning(program.span(position), std::move(message));
    const FrameTree& frames = program.frames();
    for (FrameId id = frames.innermost(position); id != rootFrame; id = frames[id].parent) {
        if (frames[id].kind == Frame::Kind::Call)
            warning.calls.push_back({frames.label(id), frames[id].site});
    }
    if (warning.span.file == userFile || !warning.calls.empty())
        diagnostics.warning(warning);
}

void warnAt(SourceError place, std::string message, DiagnosticList& diagnostics) {
    place.message = std::move(message);
    diagnostics.warning(place);
}

void warnOfStrayJumps(const Program& program, DiagnosticList& diagnostics) {
    const Position length = program.length();
    for (Position position = 1, found = 0; position <= length && found < mostFindings; ++position) {
        const Instruction& instruction = program.at(position);
        const std::int64_t target = instruction.successor(position);
        if (!instruction.isJump() || (target >= 1 && target <= length))
            continue;
        ++found;
        warnAt(program, position,
               fmt::format("{} at position {} leaves the sequence of {} instructions, {}",
                           toString(instruction), position, length, fateOfStrayJump),
               diagnostics);
    }
}

void warnOfRegistersOutsideWords(const Program& program, Bank bank, const TextPlaces& places,
                                 DiagnosticList& diagnostics) {
    std::vector<OutsideWords> found = findOutsideWords(program, bank);
    found.resize(std::min(found.size(), mostFindings));
    for (const auto& [reg, position, expectation] : found) {
        std::string message =
            fmt::format("no word holds {0}, so {1}: widen a word, or add one such as word {2} = {0} width 1",
                        toString(reg),
                        bank == Bank::In ? "it is always 0, and a check never tries it at 1"
                                         : "no result shows it, and a circuit leaves it out",
                        program.findWord("Z") ? "NAME" : "Z");
        if (position != 0)
            warnAt(program, position, std::move(message), diagnostics);
        else
            warnAt(places.expects[expectation], std::move(message), diagnostics);
    }
}

void warnOfConstantExpects(const Program& program, const TextPlaces& places, DiagnosticList& diagnostics) {
    for (std::size_t index = 0; index < places.expects.size(); ++index) {
        // Constants are folded, so such a formula is one number.
        const Formula::Node& root = program.expectations()[index].nodes.back();
        if (root.kind == Formula::Node::Kind::Constant)
            warnAt(
                places.expects[index],
                fmt::format("this expect reads no register, so it {} holds, whatever the run does: name the "
                            "words in the expect itself, since a let is worked out before the run",
                            root.constant.isZero() ? "never" : "always"),
                diagnostics);
    }
}

} // namespace

bool warnsOfStrayJump(const Diagnostic& warning) {
    return warning.message.ends_with(fateOfStrayJump);
}

void addWarnings(const Program& program, const TextPlaces& places, DiagnosticList& diagnostics) {
    warnOfRegistersOutsideWords(program, Bank::In, places, diagnostics);
    warnOfRegistersOutsideWords(program, Bank::Out, places, diagnostics);
    warnOfConstantExpects(program, places, diagnostics);
    warnOfStrayJumps(program, diagnostics);
}

} // namespace backjump
