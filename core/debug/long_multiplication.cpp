#include "core/debug/long_multiplication.h"

#include "core/debug/loops.h"
#include "core/debug/scanner.h"

namespace backjump {

std::optional<LongMultiplication> LongMultiplication::recognise(const Program& program) {
    LongMultiplication result;
    for (const auto& [role, registers] : {std::pair{"multiplicand", &result.multiplicand_},
                                          {"multiplier", &result.multiplier_},
                                          {"sum so far", &result.sum_}}) {
        const auto word = std::ranges::find(program.words(), role, &Word::role);
        if (word == program.words().end())
            return std::nullopt;
        *registers = word->registers;
    }
    if (const auto& loops = program.loops(); !loops.empty()) {
        const auto longest =
            std::ranges::max_element(loops, {}, [](const Loop& loop) { return loop.span.length(); });
        result.loop_ = static_cast<LoopId>(longest - loops.begin());
        result.rows_ = {longest->span};
    } else {
        result.rows_ = rangesOf(program, unrolledPasses(program));
    }
    return result.rows_.empty() ? std::nullopt : std::optional(result);
}

LongMultiplication::Stage LongMultiplication::stageOf(const Runner& runner) const {
    const Position position = runner.state().position;
    const std::uint64_t begun =
        loop_ ? runner.loops()[*loop_].pass
              : std::ranges::upper_bound(rows_, position, {}, &PositionRange::first) - rows_.begin();
    const bool working = begun > 0 && rows_.front().first <= position && position <= rows_.back().last;
    return {begun - (working ? 1 : 0), working};
}

std::optional<LongMultiplication::Departure>
LongMultiplication::findDeparture(const History& history, const Progress& progress) const {
    const Program& program = history.program();
    const Scanner boundaries(history.table(),
                             {{loop_ ? Trigger::Kind::Pass : Trigger::Kind::Enter, rows_},
                              {Trigger::Kind::Leave, {{rows_.front().first, rows_.back().last}}}});
    Replay replay = history.replay();
    const std::uint64_t known = history.extent().known;
    while (boundaries.next(replay, known, progress)) {
        const Stage stage = stageOf(replay.runner());
        const auto read = [&](const RegisterRange& range) {
            return readWord(program, replay.state(), range);
        };
        const auto rows = static_cast<std::uint32_t>(
            stage.working ? std::min<std::uint64_t>(stage.rowsDone, multiplier_.width) : multiplier_.width);
        const BigInt trueSum = read(multiplicand_) * read({multiplier_.first, rows});
        if (BigInt sum = read(sum_); sum != trueSum)
            return Departure{replay.steps(), stage.rowsDone, std::move(sum), trueSum};
        if (rows == multiplier_.width)
            break;
    }
    return std::nullopt;
}

} // namespace backjump
