#include "core/why/explainer.h"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <ranges>

namespace backjump {

namespace {

constexpr std::size_t mostCopyLinks = 40;
constexpr std::size_t mostBitsRead = 12;

/// Nothing but the test that it copies, and the loop going on, had a say in it. That a loop could have gone
/// on, and copied another bit, is no reason to break a chain of copies.
const Cause* copiedTest(const Origin& origin) {
    auto others = origin.because | std::views::filter([](const Cause& cause) { return !cause.loop; });
    return origin.isCopy && std::ranges::distance(others) == 1 && others.front().kind == Cause::Kind::Decided
               ? &others.front()
               : nullptr;
}

} // namespace

std::string Explainer::describeSourceOfBit(Origin& origin, bool isNow) {
    std::vector<std::string> links;
    const auto addLink = [&](std::string_view verb, const std::string& rest) {
        const std::string line = say_.line(tracer_.statements().at(origin.written->position));
        links.push_back(links.empty() ? fmt::format("{} {} it {}", capitalised(line), verb, rest)
                                      : fmt::format("which {} {} {}", line, verb, rest));
    };
    for (const Cause* test = copiedTest(origin); test && links.size() < mostCopyLinks;
         test = copiedTest(origin)) {
        const BitAt source = test->bit();
        const bool shifts =
            source.reg != origin.bit.reg && wordAround(program_, source.reg).contains(origin.bit.reg);
        addLink(shifts ? "shifted" : "copied", "from " + program_.describe(source.reg));
        origin = finder_.find(source, progress_);
    }
    if (links.size() > 3) {
        links[1] = "and so on through " + countOf(links.size() - 2, "more copy", "more copies") +
                   links[links.size() - 2].substr(links[links.size() - 2].rfind(" from "));
        links.erase(links.begin() + 2, links.end() - 1);
    }
    if (origin.written) {
        const Position position = origin.written->position;
        const Statement statement = tracer_.statements().at(position);
        addLink(isConstant(program_.at(position).method().effect) ? "set" : "inverted",
                fmt::format("to {:d}{}{}", origin.value, say_.whereIn(statement, position),
                            say_.when(statement, origin.written->passes)));
    } else if (origin.flipped) {
        links.push_back((links.empty() ? "You changed it at step " : "which you changed at step ") +
                        grouped(*origin.flipped));
    } else if (origin.bit.reg.bank != Bank::In) {
        links.emplace_back(!links.empty() ? "which was not yet written"
                           : isNow        ? "It is not yet written"
                                          : "It was not yet written");
    } else if (links.empty()) {
        links.emplace_back("It is an input");
    }
    return fmt::format("{}", fmt::join(links, ", "));
}

void Explainer::addCausesOfBit(std::vector<WhyLine>& lines, const Origin& origin) {
    const Occasion writer = tracer_.occasionOf(origin.written->step);
    std::size_t more = origin.leftOut;
    for (const Cause& cause : origin.because) {
        if (cause.kind == Cause::Kind::Steered || cause.step <= writer.begin)
            continue;
        if (lines.size() == mostBitsRead) {
            ++more;
            continue;
        }
        lines.push_back({lines.empty() ? "because" : "and",
                         fmt::format("{} was {:d}", program_.describe(cause.reg), cause.value),
                         {},
                         cause.step,
                         cause.position,
                         cause.bit()});
    }
    if (more > 0)
        lines.push_back({"and", countOf(more, "test") + " earlier in the run", {}, writer.begin});
    if (const Instruction& write = program_.at(origin.written->position); write.isIndexed()) {
        const std::uint64_t step = origin.written->step;
        lines.push_back({.lead = lines.empty() ? "because" : "and",
                         .fact = fmt::format("the index {} was {}", say_.name(write.index()),
                                             say_.valueIn(write.index(), tracer_.runnerAt(step - 1).state())),
                         .step = step,
                         .position = origin.written->position,
                         .asks = WhyQuestion{WhyQuestion::Kind::Operand, write.index(), step - 1}});
    }
    addTests(lines, writer, true);
}

WhyLevel Explainer::explainBit(const WhyQuestion& question) {
    const BitAt bit{question.registers.first, question.step};
    const Origin asked = finder_.find(bit, progress_);
    Origin source = asked;
    const std::string name = program_.describe(bit.reg);
    const bool isWrong = question.wanted && (*question.wanted != 0) != asked.value;
    WhyLevel level{{.fact = fmt::format("{} is {:d}{}", name, asked.value,
                                        isWrong ? fmt::format(", but should be {:d}", !asked.value) : ""),
                    .remark = describeSourceOfBit(source, true),
                    .step = asked.written ? asked.written->step : asked.flipped.value_or(bit.step),
                    .position = asked.written ? asked.written->position : 0,
                    .opens = bit,
                    .asks = question}};
    level.headInThePast = fmt::format("At step {}, {} was {:d}. {}.", grouped(bit.step), name, asked.value,
                                      asked.written ? level.head.remark : describeSourceOfBit(source, false));
    if (source.written)
        addCausesOfBit(level.lines, source);

    const std::vector<WhyLine> missed = missedWrites(source, "it", true);
    const bool canChange = std::ranges::any_of(writersOf(program_, {source.bit.reg}), [&](Position position) {
        return program_.at(position).method().contentAfter(source.value) != source.value;
    });
    if (!canChange && source.bit.reg.bank != Bank::In)
        level.lines.push_back({.fact = fmt::format("No instruction sets {} to {:d}",
                                                   program_.describe(source.bit.reg), !source.value),
                               .step = bit.step});
    // That an index chose another bit is all there is to say about a bit which only that write could reach.
    if (isWrong || (!source.written && source.otherIndex && missed.size() == 1))
        level.lines.insert(level.lines.end(), missed.begin(), missed.end());
    else if (!missed.empty())
        level.lines.push_back(
            {.fact = fmt::format("Why was {} not {:d}?", program_.describe(source.bit.reg), !source.value),
             .step = bit.step,
             .asks = WhyQuestion{WhyQuestion::Kind::MissedWrites, {source.bit.reg}, source.bit.step}});
    return level;
}

} // namespace backjump
