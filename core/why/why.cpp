#include "core/why/why.h"

#include "core/base/prose.h"
#include "core/language/compiler.h"
#include "core/language/numerals.h"
#include "core/machine/stepper.h"
#include "core/sequence/sites.h"
#include <algorithm>
#include <fmt/format.h>
#include <fmt/ranges.h>
#include <ranges>
#include <set>

namespace backjump {

namespace {

constexpr std::size_t mostCopyLinks = 40;
constexpr std::size_t mostLinesOfAKind = 12;

/// The word that a call's `doing` text has for a pass of its loop: `column` in `column {bit}`.
std::string passWord(const FrameTitle& call, const std::string& variable) {
    const std::size_t end = call.doing ? call.doing->text.find(" {" + variable + "}") : std::string::npos;
    if (end == std::string::npos)
        return variable;
    const std::size_t begin = call.doing->text.find_last_of(' ', end - 1) + 1;
    return call.doing->text.substr(begin, end - begin);
}

/// `in column 3 of ADD`, `on line 8, i 2`, `at position 5`
std::string whereIs(const Program& program, Position position) {
    const FrameTree& frames = program.frames();
    const std::vector<FrameId> path = frames.path(position);
    std::vector<std::string> parts;
    if (lineOf(program, position) || path.empty())
        parts.push_back(atPlace(program, position, Places::Lines));
    for (std::size_t index = path.size(); index-- > 0;) {
        const FrameTitle& title = frames.title(path[index]);
        const std::string in = parts.empty() ? "in " : "";
        if (frames[path[index]].kind == Frame::Kind::Call) {
            parts.push_back("in " + title.name);
        } else if (index > 0 && frames[path[index - 1]].kind == Frame::Kind::Call) {
            const FrameTitle& call = frames.title(path[index - 1]);
            parts.push_back(fmt::format("in {} {} of {}", passWord(call, title.name),
                                        frames[path[index]].ordinal, call.name));
            --index;
        } else {
            parts.push_back(in + frames.label(path[index]));
        }
    }
    return fmt::format("{}", fmt::join(parts, ", "));
}

std::string whenAndWhere(const Program& program, const Origin::Write& write) {
    std::string text = fmt::format("at step {}, {}", grouped(write.step), whereIs(program, write.position));
    std::vector<std::string> passes;
    for (const std::uint64_t pass : write.passes) {
        if (pass > 0)
            passes.push_back(grouped(pass));
    }
    return passes.empty() ? text : fmt::format("{}, pass {}", text, fmt::join(passes, " of pass "));
}

std::string sourceOf(const Program& program, const Origin& origin) {
    if (origin.written)
        return (isConstant(program.at(origin.written->position).method().effect) ? "set " : "inverted ") +
               whenAndWhere(program, *origin.written);
    if (origin.flipped)
        return fmt::format("you flipped it at step {}", grouped(*origin.flipped));
    return origin.bit.reg.bank == Bank::In ? "an input" : "never set";
}

/// The outermost call around the write that the test stands before, and so ran or skipped as a whole.
std::optional<FrameId> callGuardedBy(const Program& program, Position test, Position write) {
    for (const FrameId id : program.frames().path(write)) {
        if (program.frames()[id].kind == Frame::Kind::Call && !program.frames()[id].range.contains(test))
            return id;
    }
    return std::nullopt;
}

bool landsInside(const Program& program, const Cause& test, FrameId call) {
    const PositionRange range = program.frames()[call].range;
    const std::int64_t next = program.at(test.position).successor(test.position, test.value);
    return next > range.first && next <= range.last;
}

WhyLine lineFor(const Program& program, const Cause& cause, std::string lead) {
    return {std::move(lead),
            fmt::format("{} was {:d}", program.describe(cause.reg), cause.value),
            {},
            cause.step,
            cause.position,
            cause.bit()};
}

WhyLine steeringLine(const Program& program, const Cause& cause, const Origin& origin) {
    const Position missed = cause.missed.target;
    const std::optional<int> line = lineOf(program, missed);
    const std::optional<FrameId> call = callGuardedBy(program, cause.position, missed);
    const std::string subject = cause.loop && program.loops()[*cause.loop].span.contains(missed)
                                    ? "Another pass"
                                : line ? fmt::format("Line {}", *line)
                                : call ? program.frames().title(*call).name
                                       : spell(program, missed) + " " + whereIs(program, missed);
    const bool skipped = !cause.loop && missed > cause.position;
    WhyLine result = lineFor(program, cause,
                             fmt::format("{} {} have {}, but at step {}", subject,
                                         cause.missed.certain ? "would" : "might",
                                         origin.value ? "cleared it" : "set it", grouped(cause.step)));
    result.fact = fmt::format(
        "{} read {:d} and {}{}", spell(program, cause.position), cause.value,
        skipped ? "skipped it" : "went the other way",
        cause.times > 1 ? fmt::format(", as on {}", countOf(cause.times - 1, "earlier occasion")) : "");
    return result;
}

/// Of a loop's own tests, only the nearest.
std::vector<Cause> shownCauses(const Origin& origin, bool steering) {
    std::vector<Cause> causes;
    std::set<LoopId> loops;
    for (const Cause& cause : origin.because) {
        if ((cause.kind == Cause::Kind::Steered) == steering &&
            (!cause.loop || loops.insert(*cause.loop).second))
            causes.push_back(cause);
    }
    return causes;
}

std::vector<WhyLine> linesOf(const Program& program, const Origin& origin) {
    std::vector<WhyLine> lines;
    std::size_t more = origin.leftOut;
    std::string reason;
    for (const Cause& cause : shownCauses(origin, false)) {
        if (lines.size() == mostLinesOfAKind) {
            ++more;
            continue;
        }
        const std::optional<FrameId> call = callGuardedBy(program, cause.position, origin.written->position);
        const std::uint64_t pass = cause.loop ? origin.written->passes[*cause.loop] : 0;
        const std::string next =
            pass > 1 && !lines.empty() ? fmt::format("and pass {} ran because", grouped(pass))
            : call && !cause.loop
                ? fmt::format("and this {} {} because", program.frames().title(*call).name,
                              landsInside(program, cause, *call) ? "was entered past its start" : "ran")
                : "because";
        const bool repeats = std::exchange(reason, next) == next;
        lines.push_back(lineFor(program, cause,
                                repeats                                     ? "and"
                                : lines.empty() && next.starts_with("and ") ? next.substr(4)
                                                                            : next));
    }
    const std::size_t deciding = lines.size();
    for (const Cause& cause : shownCauses(origin, true)) {
        if (lines.size() - deciding == mostLinesOfAKind)
            ++more;
        else
            lines.push_back(steeringLine(program, cause, origin));
    }
    if (more > 0)
        lines.push_back(
            {.fact = fmt::format("and {} farther back", countOf(more, "test")), .step = lines.back().step});
    return lines;
}

/// Nothing but the test that it copies, and the loop going on, had a say in it.
bool isPlainCopy(const Origin& origin) {
    return origin.isCopy && origin.because.front().kind == Cause::Kind::Decided &&
           std::ranges::all_of(origin.because | std::views::drop(1),
                               [](const Cause& cause) { return cause.loop.has_value(); });
}

std::string copyFrom(const Program& program, Register from, Register to) {
    const bool shifts =
        from != to && program.wordHolding(from) && program.wordHolding(from) == program.wordHolding(to);
    return (shifts ? "shifted from " : "copied from ") + program.describe(from);
}

std::optional<Cause> testThatKeepsItGoing(const OriginFinder& finder, const RunEnd& end,
                                          const Progress& progress) {
    constexpr std::uint64_t mostSteps = 1U << 22;
    const Program& program = finder.history().program();
    Replay replay = finder.history().replay();
    finder.history().seek(replay, end.step - std::min(end.period, mostSteps), progress);
    std::optional<Cause> found;
    Position longest = 0; // The inner loops of a cycle do end.
    for (; replay.before(end.step); replay.step()) {
        progress.throwIfCancelled();
        const MachineState& state = replay.state();
        const auto loop = finder.branching().isTest(state.position)
                              ? finder.branching().loopEndedBy(state.position)
                              : std::nullopt;
        if (loop && program.loops()[*loop].span.length() >= longest) {
            longest = program.loops()[*loop].span.length();
            const Register reg = targetOf(program, state, program.at(state.position));
            found = {.step = replay.steps() + 1,
                     .position = state.position,
                     .reg = reg,
                     .value = state.values[program.cell(reg)] != 0};
        }
    }
    return found;
}

} // namespace

std::string WhyLine::text() const {
    return (lead.empty() ? "" : lead + " ") + fact + (remark.empty() ? "" : ": " + remark);
}

WhyLevel askWhy(OriginFinder& finder, BitAt bit, const Progress& progress) {
    const Program& program = finder.history().program();
    Origin origin = finder.find(bit, progress);
    WhyLine head{.fact = fmt::format("{} is {:d}", program.describe(bit.reg), origin.value),
                 .step = origin.written ? origin.written->step : origin.flipped.value_or(0),
                 .position = origin.written ? origin.written->position : 0,
                 .opens = bit};

    std::vector<std::string> links;
    while (links.size() < mostCopyLinks) {
        // That a loop could have gone on, and copied another bit, is no reason to break the chain.
        Origin link = origin;
        std::erase_if(link.because,
                      [](const Cause& cause) { return cause.loop && cause.kind == Cause::Kind::Steered; });
        if (!isPlainCopy(link))
            break;
        links.push_back(copyFrom(program, link.because.front().reg, origin.bit.reg));
        origin = finder.find(link.because.front().bit(), progress);
    }
    if (links.size() > 4) {
        links[2] = countOf(links.size() - 3, "more copy", "more copies");
        links.erase(links.begin() + 3, links.end() - 1);
    }
    const bool isInput = origin.bit.reg.bank == Bank::In && !origin.flipped;
    if (links.empty() || !isInput)
        links.push_back((links.empty() || origin.flipped ? "" : "which was ") + sourceOf(program, origin));
    head.remark = fmt::format("{}", fmt::join(links, ", "));

    WhyLevel level{head, linesOf(program, origin)};
    const bool canChange = std::ranges::any_of(program.instructions(), [&](const Instruction& each) {
        return each.writes() && each.reach().contains(origin.bit.reg) &&
               each.method().contentAfter(origin.value) != origin.value;
    });
    if (!canChange && origin.bit.reg.bank != Bank::In)
        level.lines.push_back({.fact = fmt::format("No instruction sets {} to {:d}",
                                                   program.describe(origin.bit.reg), !origin.value),
                               .step = bit.step});
    return level;
}

std::optional<WhyLevel> askWhyItGoesOn(OriginFinder& finder, const RunEnd& end, const Progress& progress) {
    const std::optional<Cause> test = testThatKeepsItGoing(finder, end, progress);
    if (!test)
        return std::nullopt;
    const Program& program = finder.history().program();
    const std::optional<Origin::Write> written = finder.find({test->reg, end.step}, progress).written;
    const bool isLeftAlone = !written || written->step <= end.step - end.period;
    WhyLevel level = askWhy(finder, test->bit(), progress);
    level.lines.push_back(
        {.fact = fmt::format("A test of {} could have ended the loop at step {}, but read {:d}{}",
                             program.describe(test->reg), grouped(test->step), test->value,
                             isLeftAlone ? ". Nothing in the cycle writes that bit" : ""),
         .step = test->step,
         .position = test->position});
    return level;
}

Register bitNamed(const Program& program, const SourceFile& name) {
    std::string message = "this is not one bit: name one as in Y[0] or out:1";
    for (const Word& word : program.words()) {
        for (std::uint32_t bit = 0; name.text.starts_with(word.name) && bit < word.registers.width; ++bit) {
            if (name.text == fmt::format("{}[{}]", word.name, bit) ||
                (name.text == word.name && word.registers.width == 1))
                return word.registers.bit(bit);
        }
        if (name.text.substr(0, name.text.find('[')) == word.name)
            message = fmt::format("name one bit of {0}, from {0}[0] to {0}[{1}]", word.name,
                                  word.registers.width - 1);
    }
    for (const Bank bank : allBanks) {
        if (!name.text.starts_with(std::string(bankName(bank)) + ":"))
            continue;
        for (Register reg{bank, 1}; program.has({reg}); ++reg.number) {
            if (name.text == toString(reg))
                return reg;
        }
        message = "this program has no such register";
    }
    throw CompileError({{Diagnostic::Severity::Error, message,
                         locate(name, SourceSpan::between(userFile, 0, name.text.size()))}});
}

} // namespace backjump
