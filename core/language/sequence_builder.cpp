#include "core/language/sequence_builder.h"

#include "core/sequence/limits.h"

#include <fmt/format.h>

#include <utility>

namespace backjump {

SequenceBuilder::SequenceBuilder(std::size_t expectedLength, Progress& progress)
    : progress_(progress), frames_(1), titles_(1) {
    parts_.instructions.reserve(expectedLength);
    parts_.spans.reserve(expectedLength);
}

void SequenceBuilder::append(Instruction instruction, SourceSpan span) {
    const std::size_t count = parts_.instructions.size();
    if (count == limits::instructions)
        throw limitError(span, fmt::format("the sequence is too long: the limit is {} instructions",
                                           limits::instructions));
    parts_.instructions.push_back(instruction);
    parts_.spans.push_back(span);
    if (count % 16384 == 0)
        progress_.report(static_cast<double>(count) / static_cast<double>(parts_.instructions.capacity()));
}

void SequenceBuilder::aimJump(Position from, Position to) {
    parts_.instructions[from - 1] =
        to < from ? Instruction::backJump(from - to) : Instruction::jump(to - from);
}

void SequenceBuilder::repeatFrom(Position first, SourceSpan span) {
    const Position end = next();
    const std::uint32_t period = end - first;
    if (period == 0)
        throw SourceError(span, "there is no instruction to repeat");
    const std::uint32_t returns = parts_.instructions.back().test() == Test::None ? 1 : 2;

    for (Position position = wrappedUpTo_; position < end; ++position) {
        const Instruction instruction = parts_.instructions[position - 1];
        const std::int64_t target = instruction.successor(position);
        if (instruction.opcode() == Opcode::BackJump && position >= first && target < first) {
            throw SourceError(parts_.spans[position - 1],
                              "a backward jump cannot leave a repetition, since each copy of it would land "
                              "in another place: use `goto` and a label instead");
        }
        // A jump into a later copy lands on the same instruction of the only copy that there is.
        if (instruction.opcode() == Opcode::Jump && target >= end + returns)
            aimJump(position, first + static_cast<Position>((target - first) % period));
    }
    for (std::uint32_t i = 0; i < returns; ++i)
        append(Instruction::backJump(period), span);
    wrappedUpTo_ = next();
}

std::uint32_t SequenceBuilder::title(FrameTitle title) {
    const auto [entry, added] = titleIds_.try_emplace(title.text, static_cast<std::uint32_t>(titles_.size()));
    // The text leaves out a register's width, and the digits of a long number.
    const auto same = [](const CallArgument& a, const CallArgument& b) {
        return a.registers == b.registers && a.index == b.index &&
               calculate(Operator::NotEqual, a.number, b.number).isZero();
    };
    if (added || !std::ranges::equal(title.arguments, titles_[entry->second].arguments, same)) {
        entry->second = static_cast<std::uint32_t>(titles_.size());
        titles_.push_back(std::move(title));
    }
    return entry->second;
}

void SequenceBuilder::openFrame(Frame::Kind kind, std::uint32_t title, SourceSpan site,
                                std::int64_t ordinal) {
    if (frames_.size() == limits::frames)
        throw limitError(
            site,
            fmt::format("the program has too many calls and copies of `for` blocks: the limit is {} together",
                        limits::frames));
    frames_.push_back({{next(), next()}, openFrame_, 0, title, kind, site, ordinal});
    openFrame_ = static_cast<FrameId>(frames_.size() - 1);
}

void SequenceBuilder::closeFrame() {
    const FrameId id = std::exchange(openFrame_, frames_[openFrame_].parent);
    Frame& frame = frames_[id];
    frame.range.last = next() - 1;
    frame.subtreeEnd = static_cast<FrameId>(frames_.size());
    const bool singleInstruction = frame.range.length() == 1 && frame.subtreeEnd == id + 1;
    if (frame.range.length() == 0 || (frame.kind == Frame::Kind::Pass && singleInstruction))
        frames_.pop_back();
}

void SequenceBuilder::declare(Word word, SourceSpan span) {
    for (const Word& other : parts_.words) {
        if (other.name == word.name && other.registers == word.registers)
            return;
        if (other.name == word.name)
            throw SourceError(span,
                              fmt::format("the word {} is already declared as `{}`: choose another name",
                                          word.name, toString(other.registers)));
        if (word.registers.first.bank == Bank::In && other.registers.overlaps(word.registers))
            throw SourceError(span, fmt::format("the input words {} and {} overlap, so they cannot each be "
                                                "given a value: move one to other registers",
                                                other.name, word.name));
    }
    if (parts_.words.size() == limits::words)
        throw limitError(span, fmt::format("the program has too many words: the limit is {}", limits::words));
    parts_.words.push_back(std::move(word));
}

Program::Parts SequenceBuilder::finish() {
    frames_[rootFrame].range = {1, next() - 1};
    frames_[rootFrame].subtreeEnd = static_cast<FrameId>(frames_.size());
    parts_.frames = FrameTree(std::move(frames_), std::move(titles_));
    return std::move(parts_);
}

} // namespace backjump
