#include "core/why/word_origin.h"

#include "core/debug/visits.h"
#include "core/language/doing.h"
#include "core/machine/stepper.h"

namespace backjump {

namespace {

/// The smallest part of `whole` that holds the cells in it which the statement used, and all that its
/// unindexed instructions of that kind name. It must have used one.
template <class Cells>
RegisterRange partUsed(const Program& program, const Statement& statement, const RegisterRange& whole,
                       const Cells& used, bool (Instruction::*uses)() const) {
    std::uint32_t lowest = UINT32_MAX;
    std::uint32_t highest = 0;
    const auto include = [&](Register reg) {
        if (whole.contains(reg)) {
            lowest = std::min(lowest, reg.number);
            highest = std::max(highest, reg.number);
        }
    };
    for (const Cell cell : used)
        include(program.registerAt(cell));
    for (Position position = statement.range.first; position <= statement.range.last; ++position) {
        if (const Instruction& each = program.at(position); (each.*uses)() && !each.isIndexed())
            include(each.base());
    }
    return {{whole.first.bank, lowest}, highest - lowest + 1};
}

} // namespace

WordTracer::WordTracer(const History& history, const Progress& progress)
    : history_(history), progress_(progress), statements_(history.program()), replay_(history.replay()) {}

const Runner& WordTracer::runnerAt(std::uint64_t step) {
    history_.seek(replay_, step, progress_);
    return replay_.runner();
}

std::vector<std::uint64_t> WordTracer::stepsAt(const std::vector<Position>& positions, std::uint64_t from,
                                               std::uint64_t to) {
    std::vector<std::uint64_t> steps;
    visitPositions(history_, replay_, from, to, positions, progress_,
                   [&](Position /*position*/) { steps.push_back(replay_.steps() + 1); });
    return steps;
}

Occasion WordTracer::occasionOf(std::uint64_t step, std::uint64_t until) {
    const Statement statement = statements_.at(runnerAt(step - 1).state().position);
    // A statement holds no loop, so it began no more steps ago than it has instructions before this one.
    std::uint64_t begin =
        step - 1 - std::min<std::uint64_t>(step - 1, replay_.state().position - statement.range.first);
    for (runnerAt(begin); replay_.before(step - 1); progress_.throwIfCancelled()) {
        const bool outside = !statement.range.contains(replay_.state().position);
        replay_.step();
        begin = outside ? replay_.steps() : begin;
    }
    MachineState before = runnerAt(begin).state();
    std::vector<LoopState> loops = replay_.runner().loops();
    return {runStatement(replay_, statement, until, progress_), std::move(before), std::move(loops)};
}

WordOrigin WordTracer::originOf(const RegisterRange& registers, std::uint64_t step) {
    const Program& program = history_.program();
    WordOrigin origin{registers, readWord(program, runnerAt(step).state(), registers)};
    for (const BitEdit& edit : history_.edits()) {
        if (registers.contains(edit.reg) && edit.step <= step)
            origin.edited = edit.step;
    }
    const std::vector<Position> writers = anyWritten(program, replay_.state(), registers)
                                              ? writersOf(program, registers)
                                              : std::vector<Position>();
    const std::uint64_t first = origin.edited.value_or(0);
    std::uint64_t write = 0;
    for (std::uint64_t to = step, size = firstLookBack; to > first && write == 0 && !writers.empty();
         size *= lookBackGrowth) {
        const std::uint64_t from = to - std::min(size, to - first);
        visitPositions(history_, replay_, from, to, writers, progress_, [&](Position position) {
            if (registers.contains(targetOf(program, replay_.state(), program.at(position))))
                write = replay_.steps() + 1;
        });
        to = from;
    }
    if (write > 0) {
        origin.edited.reset();
        origin.writer = occasionOf(write, step);
    }
    return origin;
}

std::vector<Position> writersOf(const Program& program, const RegisterRange& registers) {
    std::vector<Position> writers;
    for (Position position = 1; position <= program.length(); ++position) {
        if (program.at(position).writes() && program.at(position).reach().overlaps(registers))
            writers.push_back(position);
    }
    return writers;
}

std::vector<RegisterRange> wordsReadBy(const Program& program, const StatementRun& run) {
    std::vector<RegisterRange> words;
    for (const Cell cell : run.read) {
        if (const RegisterRange word = wordAround(program, program.registerAt(cell));
            std::ranges::find(words, word) == words.end())
            words.push_back(word);
    }
    return words;
}

std::vector<RegisterRange> operandsOf(const Program& program, const Occasion& occasion) {
    // The definition knows best what its operands are. What it does not name is found from the instructions.
    std::vector<RegisterRange> named;
    if (const std::optional<FrameId> frame = occasion.statement.frame) {
        for (const DoingPart& part : firstClauseOfDoing(program, program.frames().title(*frame),
                                                        StateInputs(program, occasion.before))) {
            if (part.registers)
                named.push_back(*part.registers);
        }
    }
    std::vector<RegisterRange> operands;
    for (const Cell cell : occasion.read) {
        const Register reg = program.registerAt(cell);
        const auto holds = [reg](const RegisterRange& range) { return range.contains(reg); };
        if (std::ranges::any_of(operands, holds))
            continue;
        const auto found = std::ranges::find_if(named, holds);
        operands.push_back(found != named.end()
                               ? *found
                               : partUsed(program, occasion.statement, wordAround(program, reg),
                                          occasion.read, &Instruction::reads));
    }
    return operands;
}

RegisterRange partWrittenBy(const Program& program, const StatementRun& run, const RegisterRange& registers) {
    return partUsed(program, run.statement, registers, run.written, &Instruction::writes);
}

} // namespace backjump
