#include "core/why/explainer.h"

#include "core/debug/loops.h"

#include <fmt/format.h>

namespace backjump {

namespace {

constexpr std::size_t mostOperandLines = 12;
constexpr std::size_t mostMissedWritesOfAWord = 3;

/// What is left of the registers below and above a part of them.
std::vector<RegisterRange> restOf(const RegisterRange& whole, const RegisterRange& part) {
    std::vector<RegisterRange> rest;
    if (const std::uint32_t below = part.first.number - whole.first.number; below > 0)
        rest.push_back({whole.first, below});
    if (const std::uint32_t above = whole.last().number - part.last().number; above > 0)
        rest.push_back({part.bit(part.width), above});
    return rest;
}

/// The bits in which the value differs from what is wanted, as far as the registers reach.
BigInt wrongBitsOf(const WordOrigin& origin, const std::optional<BigInt>& wanted) {
    return wanted ? lowBitsOf(origin.value ^ *wanted, origin.registers.width) : BigInt(0);
}

WhyLine lineAtWriter(const WordOrigin& origin, std::string fact, std::string remark, std::uint64_t step) {
    return {.fact = std::move(fact),
            .remark = std::move(remark),
            .step = origin.writer ? origin.writer->begin + 1 : origin.edited.value_or(step),
            .position = origin.writer ? origin.writer->entry : 0};
}

} // namespace

/// Nothing if the statement wrote all the registers. A copy of a narrower word into a word that was empty
/// counts as that, since it is how a number is widened.
std::optional<RegisterRange> Explainer::partToName(const WordOrigin& origin) const {
    const RegisterRange part = partWrittenBy(program_, *origin.writer, origin.registers);
    const std::optional<RegisterRange> source = say_.copiedBy(*origin.writer);
    const bool widens = source && *source == wordAround(program_, source->first) &&
                        part.first == origin.registers.first &&
                        std::ranges::none_of(restOf(origin.registers, part), [&](const RegisterRange& rest) {
                            return anyWritten(program_, origin.writer->before, rest);
                        });
    return part == origin.registers || widens ? std::nullopt : std::optional(part);
}

std::string Explainer::describeOrigin(const WordOrigin& origin, bool isNow) const {
    if (origin.edited)
        return fmt::format("You changed it at step {}", grouped(*origin.edited));
    if (!origin.writer)
        return origin.registers.first.bank == Bank::In ? "It is an input"
               : isNow                                 ? "Nothing has written it"
                                                       : "Nothing had written it";
    const std::optional<RegisterRange> named = partToName(origin);
    const RegisterRange part = named.value_or(origin.registers);
    const BigInt result =
        lowBitsOf(origin.value >> (part.first.number - origin.registers.first.number), part.width);
    return fmt::format(
        "{} {}{}", capitalised(say_.line(origin.writer->statement)),
        say_.deed(*origin.writer, named ? say_.name(part) : "it", say_.value(part, result), isNow),
        say_.when(*origin.writer));
}

WhyLine Explainer::operandLine(const RegisterRange& operand, const Occasion& reader,
                               const std::optional<BigInt>& wanted) {
    const WordOrigin origin = tracer_.originOf(operand, reader.begin);
    WhyLine line = lineAtWriter(origin, say_.name(operand) + " was " + say_.value(operand, origin.value),
                                describeOrigin(origin, false), reader.begin);
    if (const std::optional<std::string> loop = loopThatLeavesAlone(operand, reader); loop && origin.writer)
        line.remark += fmt::format(", and nothing in {} changes it", *loop);
    if (origin.writer || (wanted && operand.first.bank != Bank::In))
        line.asks = {WhyQuestion::Kind::Operand, operand, reader.begin, wanted};
    return line;
}

void Explainer::addOperands(std::vector<WhyLine>& lines, const WordOrigin& origin,
                            const WhyQuestion& question) {
    const Occasion& writer = *origin.writer;
    // What a copy should have given is what its source should have held.
    const std::optional<RegisterRange> copied = say_.copiedBy(writer);
    const bool handsOn = copied && copied->width == origin.registers.width &&
                         origin.registers == question.registers && !partToName(origin);
    std::vector<RegisterRange> operands = operandsOf(program_, writer);
    if (const std::optional<RegisterRange> part = partToName(origin)) {
        for (const RegisterRange& rest : restOf(origin.registers, *part)) {
            if (writer.statement.frame || anyWritten(program_, writer.before, rest))
                operands.push_back(rest);
        }
    }
    const std::size_t more = operands.size() - std::min(operands.size(), mostOperandLines);
    operands.resize(operands.size() - more);
    for (const RegisterRange& operand : operands)
        lines.push_back(
            operandLine(operand, writer, handsOn && operand == copied ? question.wanted : std::nullopt));
    if (more > 0)
        lines.push_back({.fact = "It also read " + countOf(more, "more word"), .step = writer.begin});
}

/// For registers that should hold something, and that nothing has written.
void Explainer::addUnwritten(std::vector<WhyLine>& lines, const WordOrigin& origin,
                             const WhyQuestion& question) {
    const std::string name = say_.name(origin.registers);
    const std::vector<Position> writers = writersOf(program_, origin.registers);
    const Runner& then = tracer_.runnerAt(question.step);
    if (!writers.empty()) {
        const Statement first = tracer_.statements().at(writers.front());
        if (then.runCount(first.range.first) == 0)
            lines.push_back(
                {.fact = fmt::format("{} writes {}, but had not run", capitalised(say_.line(first)), name),
                 .step = question.step});
        return;
    }
    lines.push_back({.fact = "No line of the program writes " + name, .step = question.step});
    const MachineState state = then.state();
    for (const Word* word : program_.wordsIn(Bank::Aux)) {
        if (!question.wanted || readWord(program_, state, word->registers) != *question.wanted)
            continue;
        const WordOrigin other = tracer_.originOf(word->registers, question.step);
        lines.push_back(lineAtWriter(other,
                                     fmt::format("The expected value, {}, is in {}",
                                                 say_.value(word->registers, other.value), word->name),
                                     describeOrigin(other, false), question.step));
        lines.back().asks = {WhyQuestion::Kind::Operand, word->registers, question.step};
        return;
    }
}

/// For registers that a statement left wrong: they may have been right before it, or it may be their only
/// writer.
void Explainer::addOtherWriters(std::vector<WhyLine>& lines, const WordOrigin& origin, const BigInt& wanted) {
    const Occasion& writer = *origin.writer;
    const std::vector<RegisterRange> read = operandsOf(program_, writer);
    const std::vector<Position> writers = writersOf(program_, origin.registers);
    if (readWord(program_, writer.before, origin.registers) == wanted &&
        anyWritten(program_, writer.before, origin.registers) &&
        std::ranges::find(read, origin.registers) == read.end()) {
        lines.push_back(operandLine(origin.registers, writer));
        lines.back().fact = fmt::format("Before that, {}, as it should be", lines.back().fact);
    } else if (writer.statement.frame && read.empty() &&
               writer.statement.range.contains({writers.front(), writers.back()})) {
        lines.push_back(
            {.fact = "No other line writes " + say_.name(origin.registers), .step = writer.begin});
    }
}

WhyLevel Explainer::explainWord(const WhyQuestion& question) {
    const RegisterRange& asked = question.registers;
    const bool isFirst = question.kind == WhyQuestion::Kind::Word;
    WordOrigin origin = tracer_.originOf(asked, question.step);
    const BigInt wrong = wrongBitsOf(origin, question.wanted);
    const Register bit = wrong != 0      ? asked.bit(static_cast<std::uint32_t>(lowestOne(wrong)))
                         : origin.writer ? partWrittenBy(program_, *origin.writer, asked).first
                                         : asked.first;
    const std::string value = say_.value(asked, origin.value);
    std::string should;
    if (question.wanted && *question.wanted != origin.value) {
        const bool fits = *question.wanted >= 0 && bitLength(*question.wanted) <= asked.width;
        should = fits ? say_.value(asked, *question.wanted)
                      : Integer(*question.wanted).brief() + ", which does not fit in " +
                            countOf(asked.width, "bit");
    }
    // A word that is put together bit by bit is explained by the statement that wrote the wrong bit.
    std::string focus;
    if (isFirst && wrong != 0 && origin.writer &&
        !partWrittenBy(program_, *origin.writer, asked).contains(bit)) {
        origin = tracer_.originOf({bit}, question.step);
        focus =
            say_.name({bit}) + (countOnes(wrong) == 1 ? " is the wrong bit. " : " is the lowest wrong bit. ");
    }
    WhyLevel level{lineAtWriter(
        origin,
        fmt::format("{} is {}{}", say_.name(asked), value, should.empty() ? "" : ", but should be " + should),
        focus + describeOrigin(origin, true), question.step)};
    level.head.asks = question;
    level.headInThePast = fmt::format(
        "At step {}, {} was {}{}. {}{}.", grouped(question.step), say_.name(asked), value,
        should.empty() ? "" : ", but should have been " + should, focus, describeOrigin(origin, false));

    if (origin.writer) {
        addOperands(level.lines, origin, question);
        if (const std::size_t before = level.lines.size(); !addTests(level.lines, *origin.writer, false))
            addEndOfLoop(level.lines, *origin.writer, question.step, level.lines.size() == before);
        if (wrong != 0 && origin.registers == asked)
            addOtherWriters(level.lines, origin, *question.wanted);
    }
    if (wrong != 0) {
        std::vector<WhyLine> missed =
            missedWrites(finder_.find({bit, question.step}, progress_), say_.name({bit}), false);
        missed.resize(std::min(missed.size(), mostMissedWritesOfAWord));
        std::ranges::move(missed, std::back_inserter(level.lines));
    }
    if (level.lines.empty() && !origin.writer && !origin.edited && asked.first.bank != Bank::In)
        addUnwritten(level.lines, origin, question);
    if (isFirst && asked.first.bank != Bank::In && !writersOf(program_, {bit}).empty()) {
        const BitAt deeper{bit, question.step};
        const bool content = tracer_.runnerAt(question.step).state().values[program_.cell(bit)] != 0;
        level.lines.push_back({.fact = fmt::format("Bit by bit: {} was {:d}", say_.name({bit}), content),
                               .step = question.step,
                               .opens = deeper});
    }
    return level;
}

} // namespace backjump
