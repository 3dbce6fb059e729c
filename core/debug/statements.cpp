#include "core/debug/statements.h"

#include "core/debug/operations.h"

#include <fmt/format.h>

namespace backjump {

Statements::Statements(const Program& program) : program_(program), operations_(operationsOf(program)) {}

Statement Statements::at(Position position) const {
    const FrameTree& frames = program_.frames();
    const Statement alone{{position, position}, std::nullopt, program_.span(position)};
    const auto operation = std::ranges::lower_bound(operations_, position, {},
                                                    [&](FrameId id) { return frames[id].range.last; });
    if (alone.site.file == userFile || operation == operations_.end() ||
        !frames[*operation].range.contains(position))
        return alone;
    // The operation may be a definition of the user's, and then the calls written in it say more.
    FrameId id = frames.innermost(position);
    while (id != *operation && (frames[id].site.file != userFile || frames[id].kind != Frame::Kind::Call))
        id = frames[id].parent;
    return {frames[id].range, id, frames[id].site};
}

StatementRun runStatement(Replay& replay, const Statement& statement, std::uint64_t until,
                          const Progress& progress) {
    const Program& program = replay.runner().program();
    const MachineState& state = replay.state();
    StatementRun run{statement, state.steps, state.position, state.previous};
    std::set<Cell> read;
    const auto noteRead = [&](Cell cell) {
        if (!run.written.contains(cell) && read.insert(cell).second)
            run.read.push_back(cell);
    };
    while (replay.before(until) && statement.range.contains(state.position)) {
        progress.throwIfCancelled();
        const Instruction& instruction = program.at(state.position);
        for (std::uint32_t bit = 0; instruction.isBasic() && bit < instruction.index().width; ++bit)
            noteRead(program.cell(instruction.index().bit(bit)));
        const Effect effect = replay.step();
        if (instruction.reads())
            noteRead(effect.cell);
        if (instruction.writes())
            run.written.insert(effect.cell);
    }
    if (!state.running() || !statement.range.contains(state.position))
        run.exit = state.running() ? state.position : 0;
    return run;
}

int lineOfSpan(const Program& program, SourceSpan span) {
    if (span.file >= program.sources().size())
        return 1;
    const std::string_view text = program.sources()[span.file].text;
    return static_cast<int>(std::ranges::count(text.substr(0, span.offset), '\n')) + 1;
}

RegisterRange wordAround(const Program& program, Register reg) {
    const Word* word = program.wordHolding(reg);
    return word ? word->registers : RegisterRange{reg};
}

} // namespace backjump
