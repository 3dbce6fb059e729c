#include "core/why/explainer.h"

#include "core/debug/loops.h"
#include "core/machine/stepper.h"

#include <fmt/format.h>

namespace backjump {

namespace {

constexpr std::size_t mostTestLines = 8;

} // namespace

std::optional<std::string> Explainer::loopThatLeavesAlone(const RegisterRange& operand,
                                                          const Occasion& reader) const {
    const std::vector<LoopId> loops = loopsRunningAt(program_, reader.entry);
    if (loops.empty() || std::ranges::any_of(writersOf(program_, operand), [&](Position writer) {
            return program_.loops()[loops.back()].runsAt(writer);
        }))
        return std::nullopt;
    return loops.size() == 1 ? "the loop" : describeLoop(program_, loops.back());
}

WhyLine Explainer::testLine(const std::string& opening, const Occasion& test) const {
    WhyLine line{.fact = opening + " " + say_.readings(test), .step = test.begin + 1, .position = test.entry};
    std::vector<std::string> unwritten;
    for (const RegisterRange& operand : operandsOf(program_, test)) {
        if (operand.first.bank == Bank::In)
            continue;
        if (!anyWritten(program_, test.before, operand)) {
            unwritten.push_back(say_.name(operand));
            continue;
        }
        line.asks = {WhyQuestion::Kind::Reads, operand, test.begin};
        // An index chooses another bit in each pass, though nothing writes any of them.
        if (const std::optional<std::string> loop = loopThatLeavesAlone(operand, test);
            loop && operandsOf(program_, test).size() == 1)
            line.remark = fmt::format("Nothing in {} changes {}", *loop, say_.name(operand));
    }
    if (!unwritten.empty())
        line.remark = "Nothing had written " + listInWords(unwritten);
    return line;
}

bool Explainer::addTests(std::vector<WhyLine>& lines, const Occasion& occasion, bool everyPass) {
    const std::vector<Cause> causes = finder_.testsBefore(occasion.begin + 1, progress_);
    const std::vector<LoopId> loops = loopsRunningAt(program_, occasion.entry);
    const bool isGuarded = !loops.empty() && std::ranges::any_of(causes, [&](const Cause& cause) {
        return !cause.loop && program_.loops()[loops.back()].span.contains(cause.position);
    });
    Statement decided = occasion.statement;
    std::uint64_t explained = occasion.begin; // The tests from this step on have been explained.
    if (occasion.entry != occasion.statement.range.first && occasion.begin > 0) {
        const Occasion before = tracer_.occasionOf(occasion.begin);
        const std::string opening = say_.subject(decided, before.statement) + " was entered in the middle";
        lines.push_back(before.read.empty() ? WhyLine{{},
                                                      opening + ", from " + say_.line(before.statement),
                                                      {},
                                                      before.begin + 1,
                                                      before.entry}
                                            : testLine(opening + ", because", before));
        decided = before.statement;
        explained = before.begin;
    }
    std::set<LoopId> passesExplained;
    std::size_t shown = 0;
    for (const Cause& cause : causes) {
        if (cause.step > explained ||
            (cause.loop && ((isGuarded && !everyPass) || !passesExplained.insert(*cause.loop).second)))
            continue;
        if (++shown > mostTestLines) {
            lines.push_back({.fact = "Earlier tests also led here", .step = explained});
            break;
        }
        const Occasion test = tracer_.occasionOf(cause.step);
        const bool startsPass = cause.loop && program_.loops()[*cause.loop].span.contains(occasion.entry) &&
                                cause.step <= occasion.loops[*cause.loop].passStart;
        lines.push_back(testLine(
            startsPass ? fmt::format("Pass {}{} ran because", grouped(occasion.loops[*cause.loop].pass),
                                     loops.size() > 1 ? " of " + describeLoop(program_, *cause.loop) : "")
                       : say_.subject(decided, test.statement) + " ran because",
            test));
        decided = test.statement;
        explained = test.begin;
    }
    return isGuarded;
}

/// What a statement leaves behind, if it runs in every pass, depends on how many passes there were.
void Explainer::addEndOfLoop(std::vector<WhyLine>& lines, const Occasion& occasion, std::uint64_t step,
                             bool hasNoTest) {
    const std::vector<LoopId> loops = loopsRunningAt(program_, occasion.entry);
    if (loops.empty())
        return;
    const LoopId loop = loops.back();
    const PositionRange span = program_.loops()[loop].span;
    const Runner& then = tracer_.runnerAt(step);
    const LoopState last = then.loops()[loop];
    if (last.enteredAt > occasion.begin ||
        (then.state().running() && program_.loops()[loop].runsAt(then.state().position)))
        return;
    if (hasNoTest && occasion.loops[loop].pass == 1)
        lines.push_back({.fact = fmt::format("In the first pass, {} runs with no test before it",
                                             say_.line(occasion.statement)),
                         .step = occasion.begin + 1,
                         .position = occasion.entry});
    std::vector<Position> exits;
    for (Position position = span.first; position <= span.last; ++position) {
        if (finder_.branching().isTest(position) && finder_.branching().loopEndedBy(position) == loop)
            exits.push_back(position);
    }
    if (const std::vector<std::uint64_t> tests = tracer_.stepsAt(exits, last.passStart, step); !tests.empty())
        lines.push_back(testLine(fmt::format("{} ended in pass {}, because",
                                             capitalised(describeLoop(program_, loop)), grouped(last.pass)),
                                 tracer_.occasionOf(tests.back())));
}

std::vector<WhyLine> Explainer::missedWrites(const Origin& origin, const std::string& target,
                                             bool withinCalls) {
    std::vector<WhyLine> lines;
    if (const std::optional<Cause>& other = origin.otherIndex; other && !origin.written) {
        const RegisterRange index = program_.at(other->position).index();
        lines.push_back({.fact = fmt::format("{} wrote {} instead, because the index {} was {}",
                                             capitalised(say_.line(tracer_.statements().at(other->position))),
                                             program_.describe(other->reg), say_.name(index),
                                             say_.valueIn(index, tracer_.runnerAt(other->step - 1).state())),
                         .step = other->step,
                         .position = other->position,
                         .asks = WhyQuestion{WhyQuestion::Kind::Operand, index, other->step - 1}});
    }
    std::set<Position> tests; // A call that tests a word is one test.
    for (const Cause& cause : origin.because) {
        if (cause.kind != Cause::Kind::Steered || lines.size() == mostTestLines)
            continue;
        const Statement test = tracer_.statements().at(cause.position);
        const Statement missed = tracer_.statements().at(cause.missed.target);
        // If the loop has written the bit, what was missed is one more pass. Otherwise it is the line itself.
        const bool endsLoop = cause.loop && program_.loops()[*cause.loop].runsAt(cause.missed.target) &&
                              origin.written &&
                              program_.loops()[*cause.loop].runsAt(origin.written->position);
        const bool isWithin = test.range == missed.range;
        if ((!withinCalls && (endsLoop || isWithin)) || !tests.insert(test.range.first).second)
            continue;
        const std::string claim =
            fmt::format("{} {} have set {} to {:d}, but",
                        endsLoop ? "Another pass of " + describeLoop(program_, *cause.loop)
                                 : capitalised(say_.line(missed)),
                        cause.missed.certain ? "would" : "might", target, !origin.value);
        if (isWithin && !endsLoop)
            lines.push_back(
                {.fact = fmt::format("{} {} was {:d}", claim, program_.describe(cause.reg), cause.value),
                 .step = cause.step,
                 .position = cause.position,
                 .opens = cause.bit()});
        else
            lines.push_back(testLine(claim, tracer_.occasionOf(cause.step)));
    }
    return lines;
}

} // namespace backjump
