#include "core/language/warnings.h"

#include "core/language/compiler.h"
#include "core/sequence/outside_words.h"
#include "core/sequence/register_cover.h"
#include "core/sequence/sites.h"

#include <fmt/format.h>
#include <set>

namespace backjump {
namespace {

/// Only so many of a kind are looked at, since a loop can repeat one place a million times.
constexpr std::size_t mostFindings = 1000;
constexpr std::string_view runsOffTheEnd =
    "is the last instruction, so a run goes past the end without terminating";
constexpr std::string_view skipsOffTheEnd =
    "can skip the last instruction, and a run then goes past the end without terminating";

void warnAt(const Program& program, Position position, Diagnostic::Code code, std::string message,
            DiagnosticList& diagnostics) {
    SourceError warning(program.span(position), std::move(message), code);
    const FrameTree& frames = program.frames();
    for (FrameId id = frames.innermost(position); id != rootFrame; id = frames[id].parent) {
        if (frames[id].kind == Frame::Kind::Call)
            warning.calls.push_back({frames.label(id), frames[id].site});
    }
    if (warning.span.file == userFile || !warning.calls.empty())
        diagnostics.warning(warning);
}

void warnAt(SourceError place, Diagnostic::Code code, std::string message, DiagnosticList& diagnostics) {
    place.code = code;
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
        warnAt(program, position, Diagnostic::Code::StrayJump,
               fmt::format("`{}` at position {} jumps out of the sequence, which has {} instructions, so a "
                           "run that reaches it gets stuck (inaction): check its distance",
                           toString(instruction), position, length),
               diagnostics);
    }
}

/// By position: whether a path from the start leads there, if every test can go either way.
std::vector<bool> findReachable(const Program& program) {
    std::vector<bool> reached(program.length() + 1);
    std::vector<Position> open{1};
    reached[1] = true;
    while (!open.empty()) {
        const Position position = open.back();
        open.pop_back();
        for (const bool content : {false, true}) {
            const std::int64_t next = program.at(position).successor(position, content);
            if (next >= 1 && next <= program.length() && !reached[next]) {
                reached[next] = true;
                open.push_back(static_cast<Position>(next));
            }
        }
    }
    return reached;
}

void warnOfRunningOffTheEnd(const Program& program, const std::vector<bool>& reached,
                            DiagnosticList& diagnostics) {
    const Position last = program.length();
    for (Position position = last; position >= 1 && position + 1 >= last; --position) {
        const Instruction& instruction = program.at(position);
        if (!reached[position] || !instruction.isBasic() ||
            std::max(instruction.successor(position, false), instruction.successor(position, true)) <= last)
            continue;
        warnAt(program, position, Diagnostic::Code::RunsOffTheEnd,
               fmt::format("`{}` {}: add `!` at the end", spell(program, position),
                           position == last ? runsOffTheEnd : skipsOffTheEnd),
               diagnostics);
        return;
    }
}

/// A piece of text is named only if none of its uses is reached, and of a stretch of them only the first.
void warnOfUnreached(const Program& program, const std::vector<bool>& reached, DiagnosticList& diagnostics) {
    std::vector<std::pair<Position, SourceSpan>> suspects;
    for (Position position = 2; position <= program.length() && suspects.size() < mostFindings; ++position) {
        // After a loop with no way out, a ! is the custom and no slip.
        if (reached[position] || !reached[position - 1] ||
            (position == program.length() && program.at(position).opcode() == Opcode::Halt))
            continue;
        const std::optional<SourceSpan> site = ownSiteOf(program, position);
        if (site && site != ownSiteOf(program, position - 1))
            suspects.emplace_back(position, *site);
    }
    if (suspects.empty())
        return;
    std::set<std::uint32_t> used;
    for (Position position = 1; position <= program.length(); ++position) {
        if (reached[position] && program.span(position).file == userFile)
            used.insert(program.span(position).offset);
    }
    for (const auto& [position, site] : suspects) {
        const FrameId call = program.frames().innermost(position);
        const bool enteredLater =
            program.span(position).file != userFile &&
            std::any_of(reached.begin() + position, reached.begin() + program.frames()[call].range.last + 1,
                        std::identity());
        if (!used.contains(site.offset) && !enteredLater)
            diagnostics.warning({site,
                                 fmt::format("this is never reached, since the `{}` before it never goes on "
                                             "to the next instruction: make a jump lead here, or remove this",
                                             spell(program, position - 1)),
                                 Diagnostic::Code::Unreached});
    }
}

void warnOfSkipsIntoCalls(const Program& program, const std::vector<bool>& reached,
                          DiagnosticList& diagnostics) {
    const FrameTree& frames = program.frames();
    for (FrameId id = 1, found = 0; id < frames.size() && found < mostFindings; ++id) {
        const Frame& call = frames[id];
        const Position before = call.range.first - 1;
        if (call.kind != Frame::Kind::Call || call.site.file != userFile || call.range.length() == 1 ||
            before == 0)
            continue;
        // A call such as TSTNZ skips as a test does, by a jump to the second instruction after its end.
        Position first = before;
        for (const FrameId other : frames.path(before)) {
            if (frames[other].kind == Frame::Kind::Call && frames[other].range.last == before)
                first = std::min(first, frames[other].range.first);
        }
        for (Position position = std::max(first, before - std::min(before, 3U)); position <= before;
             ++position) {
            const Instruction& instruction = program.at(position);
            const bool skips = instruction.successor(position, false) == before + 2 ||
                               instruction.successor(position, true) == before + 2;
            if (!skips || !reached[position] || (instruction.isJump() && first == before))
                continue;
            ++found;
            const std::string& name = frames.title(id).name;
            diagnostics.warning({ownSiteOf(program, position).value_or(call.site),
                                 fmt::format("a test skips one instruction and not a whole call, so this "
                                             "skip lands inside {0}: change the test's `+` to `-` or its `-` "
                                             "to `+`, and replace the call with `goto over; {0}(…); over:`",
                                             name),
                                 Diagnostic::Code::SkipIntoCall});
            break;
        }
    }
}

void warnOfRegistersOutsideWords(const Program& program, Bank bank, const TextPlaces& places,
                                 DiagnosticList& diagnostics) {
    std::vector<OutsideWords> found = findOutsideWords(program, bank);
    found.resize(std::min(found.size(), mostFindings));
    for (const auto& [reg, position, expectation] : found) {
        std::string message =
            fmt::format("`{0}` is not part of any word, so {1}: widen a word, or add one such as `word {2} = "
                        "{0} width 1`",
                        toString(reg),
                        bank == Bank::In ? "it is always 0, and a check never tries it at 1"
                                         : "no result shows it, and a circuit leaves it out",
                        program.findWord("Z") ? "NAME" : "Z");
        if (position != 0)
            warnAt(program, position, Diagnostic::Code::OutsideWords, std::move(message), diagnostics);
        else
            warnAt(places.expects[expectation], Diagnostic::Code::OutsideWords, std::move(message),
                   diagnostics);
    }
}

void warnOfConstantExpects(const Program& program, const TextPlaces& places, DiagnosticList& diagnostics) {
    for (std::size_t index = 0; index < places.expects.size(); ++index) {
        // Constants are folded, so such a formula is one number.
        const Formula::Node& root = program.expectations()[index].nodes.back();
        if (root.kind == Formula::Node::Kind::Constant)
            warnAt(
                places.expects[index], Diagnostic::Code::ConstantExpect,
                fmt::format("this `expect` reads no register, so it {} holds, whatever the run does: name "
                            "the words in the `expect` itself, since a `let` gets its value before the run",
                            root.constant.isZero() ? "never" : "always"),
                diagnostics);
    }
}

/// Of an output word that nothing writes, and of a word in free auxiliary registers that nothing uses.
void warnOfIdleWords(const Program& program, Bank bank, const TextPlaces& places,
                     DiagnosticList& diagnostics) {
    std::vector<bool> used;
    for (const auto& [word, place, placedFreely] : places.words) {
        if (word.registers.first.bank != bank || (bank == Bank::Aux && !placedFreely))
            continue;
        if (used.empty())
            used = usedRegisters(program.instructions(), bank, program.bankSize(bank));
        const auto first = used.begin() + (word.registers.first.number - 1);
        if (std::any_of(first, first + word.registers.width, std::identity()))
            continue;
        const std::string lowestBit = program.describe(word.registers.first);
        if (bank == Bank::Out)
            warnAt(place, Diagnostic::Code::UnwrittenOutput,
                   fmt::format("nothing writes the output {}, so it stays 0: set its bits, as in `{}.set:1`, "
                               "or copy a word to it with `MOV`",
                               word.name, lowestBit),
                   diagnostics);
        else
            warnAt(place, Diagnostic::Code::UnusedWord,
                   fmt::format("no instruction uses {0}. You gave it no address, so it got `{1}`, which are "
                               "not the registers that you name by number. Use it by its name, as in "
                               "`{2}.set:1`, or give it an address, as in `word {0} = aux:1 width {3}`",
                               word.name, toString(word.registers), lowestBit, word.registers.width),
                   diagnostics);
    }
}

/// Whoever gives both words an address knows that they are neighbours, so one must have been placed freely.
void warnOfIndexesLeavingWords(const Program& program, const TextPlaces& places,
                               DiagnosticList& diagnostics) {
    if (std::ranges::none_of(places.words, &TextPlaces::Declaration::placedFreely))
        return;
    std::set<std::pair<RegisterRange, RegisterRange>> seen;
    for (Position position = 1; position <= program.length() && seen.size() < mostFindings; ++position) {
        const Instruction& instruction = program.at(position);
        if (!instruction.isIndexed() || !seen.emplace(instruction.reach(), instruction.index()).second)
            continue;
        const auto holder = std::ranges::find_if(places.words, [&](const TextPlaces::Declaration& each) {
            return each.word.registers.contains(instruction.base());
        });
        if (holder == places.words.end())
            continue;
        const Word& own = holder->word;
        for (const auto& [other, place, placedFreely] : places.words) {
            if (!instruction.reach().contains(other.registers.first) ||
                other.registers.overlaps(own.registers) || !(placedFreely || holder->placedFreely))
                continue;
            const std::uint32_t base = instruction.base().number;
            warnAt(program, position, Diagnostic::Code::IndexLeavesWord,
                   fmt::format("`{0}` goes past the end of {1} and {2} {3} if {4} is {5}: keep {4} below "
                               "{6}, or make {1} {7} bits wide",
                               program.describeOperand(instruction), own.name,
                               instruction.writes() ? "writes into" : "reads", other.name,
                               program.describe(instruction.index()), other.registers.first.number - base,
                               own.registers.last().number + 1 - base,
                               instruction.reach().last().number + 1 - own.registers.first.number),
                   diagnostics);
            break;
        }
    }
}

void warnOfUnusedReplies(const Program& program, DiagnosticList& diagnostics) {
    for (Position position = 1, found = 0; position <= program.length() && found < mostFindings; ++position) {
        if (program.at(position).opcode() != Opcode::Get || program.at(position).test() != Test::None)
            continue;
        ++found;
        warnAt(program, position, Diagnostic::Code::UnusedReply,
               fmt::format("`{0}` reads a bit, but nothing uses it: write `+{0}` to skip the next "
                           "instruction if it is 0, or `-{0}` to skip if it is 1",
                           spell(program, position)),
               diagnostics);
    }
}

} // namespace

bool warnsOfStrayJump(const Diagnostic& warning) {
    return warning.code == Diagnostic::Code::StrayJump || warning.code == Diagnostic::Code::RunsOffTheEnd;
}

void addWarnings(const Program& program, const TextPlaces& places, DiagnosticList& diagnostics) {
    warnOfRegistersOutsideWords(program, Bank::In, places, diagnostics);
    warnOfRegistersOutsideWords(program, Bank::Out, places, diagnostics);
    warnOfConstantExpects(program, places, diagnostics);
    warnOfStrayJumps(program, diagnostics);
    const std::vector<bool> reached = findReachable(program);
    warnOfRunningOffTheEnd(program, reached, diagnostics);
    warnOfSkipsIntoCalls(program, reached, diagnostics);
    warnOfUnreached(program, reached, diagnostics);
    warnOfIndexesLeavingWords(program, places, diagnostics);
    warnOfUnusedReplies(program, diagnostics);
    warnOfIdleWords(program, Bank::Out, places, diagnostics);
    warnOfIdleWords(program, Bank::Aux, places, diagnostics);
}

} // namespace backjump
