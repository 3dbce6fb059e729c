#include "core/debug/pass_table.h"

#include "core/debug/loops.h"
#include "core/debug/scanner.h"

namespace backjump {
namespace {

/// Fills rows from the starts of passes and the exit, which `passAt` tells apart by giving 0 for the exit.
void collectRows(const History& history, Replay& replay, const Scanner& scanner, std::uint64_t from,
                 std::uint64_t known, const std::function<std::uint64_t()>& passAt, PassTable& table,
                 const PassVisitor& visit, const Progress& progress) {
    const auto closeRow = [&](std::uint64_t step) {
        if (table.rows.empty())
            return;
        PassTable::Row& row = table.rows.back();
        row.steps = step - row.start;
        row.changesNothing = row.state.values == replay.state().values;
    };
    for (auto hit = scanner.firstIn(history, replay, from, known, progress); hit;
         hit = scanner.next(replay, known, progress)) {
        closeRow(hit->step);
        const std::uint64_t pass = passAt();
        if (pass == 0 || pass >= table.query.firstPass + table.query.count)
            return;
        if (visit && !visit(replay.state(), pass))
            return;
        if (!visit && pass >= table.query.firstPass)
            table.rows.push_back({pass, hit->step, std::nullopt, replay.state()});
    }
    if (!replay.state().running())
        closeRow(replay.steps());
}

void listUnrolled(const History& history, const History::Extent& extent, PassTable& table,
                  const PassVisitor& visit, const Progress& progress) {
    const Program& program = history.program();
    const std::vector<FrameId> passes = unrolledPasses(program);
    table.passes = passes.size();
    table.complete = true;
    if (passes.empty())
        return;
    const Trigger starts{Trigger::Kind::Enter, rangesOf(program, passes)};
    const Trigger exit{Trigger::Kind::Leave, {{starts.ranges.front().first, starts.ranges.back().last}}};
    Replay replay = history.replay();
    collectRows(
        history, replay, Scanner(history.table(), {starts, exit}), 0, extent.known,
        [&] { return unrolledPassAt(program, passes, replay.state().position); }, table, visit, progress);
}

void listLoop(const History& history, const History::Extent& extent, PassTable& table,
              const PassVisitor& visit, const Progress& progress) {
    const LoopId loop = *table.query.loop;
    const Loop& shape = history.program().loops()[loop];
    const Trigger leaves{Trigger::Kind::Leave, {shape.span}};
    const Trigger exits{Trigger::Kind::Enter, shape.exits};
    const Scanner starts(history.table(), {{Trigger::Kind::Pass, {shape.span}}, leaves, exits});
    Replay replay = history.replay();

    std::optional<std::uint64_t> enteredAt = table.query.enteredAt;
    if (!enteredAt) {
        const std::uint64_t before =
            history.lastCheckpoint([&](const auto& at) { return at.loops[loop].pass == 0; });
        const auto entry = starts.firstIn(history, replay, before, extent.known, progress);
        table.complete = extent.end.has_value();
        if (!entry)
            return;
        enteredAt = entry->step;
    }
    // Where to pick up the activation: the last checkpoint in it that is early enough, or else its start.
    const auto resumeAt = [&](std::uint64_t beforePass) {
        return std::max(*enteredAt, history.lastCheckpoint([&](const Runner::RunState& at) {
            const LoopState& state = at.loops[loop];
            return at.state.steps <= *enteredAt ||
                   (at.state.steps <= extent.known && state.enteredAt == *enteredAt &&
                    shape.runsAt(at.state.position) && state.pass < beforePass);
        }));
    };

    const auto passAt = [&] {
        return shape.runsAt(replay.state().position) ? replay.runner().loops()[loop].pass : 0;
    };
    collectRows(history, replay, starts, resumeAt(table.query.firstPass), extent.known, passAt, table, visit,
                progress);

    history.seek(replay, resumeAt(UINT64_MAX), progress);
    const bool left =
        Scanner(history.table(), {leaves, exits}).next(replay, extent.known, progress).has_value();
    table.passes = replay.runner().loops()[loop].pass;
    table.complete = left || extent.end.has_value();
    table.endless = !left && extent.end && extent.end->outcome == Outcome::Diverges &&
                    *enteredAt <= extent.end->cycleStart();
}

} // namespace

const PassTable::Row* PassTable::row(std::uint64_t pass) const {
    const auto found = std::ranges::find(rows, pass, &Row::pass);
    return found == rows.end() ? nullptr : &*found;
}

PassTable listPasses(const History& history, const PassQuery& query, const Progress& progress) {
    return visitPasses(history, query, {}, progress);
}

PassTable visitPasses(const History& history, const PassQuery& query, const PassVisitor& visit,
                      const Progress& progress) {
    PassTable table{query};
    (query.loop ? listLoop : listUnrolled)(history, history.extent(), table, visit, progress);
    return table;
}

} // namespace backjump
