#include "core/debug/long_multiplication.h"

#include "core/debug/loops.h"
#include "core/debug/scanner.h"

namespace backjump {
namespace {

/// Trying every row would cost two more runs. A row that is to be blamed is always tried.
constexpr std::uint64_t rowsTried = 32;

} // namespace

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
    const auto product = std::ranges::find(program.words(), "product", &Word::role);
    const std::vector<const Word*> outputs = program.wordsIn(Bank::Out);
    result.product_ = product != program.words().end() ? product->registers
                      : outputs.size() == 1            ? outputs[0]->registers
                                                       : result.sum_;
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

BigInt LongMultiplication::sumAfter(Method method, const Operands& operands, std::uint64_t rows) const {
    const auto toCome =
        static_cast<mp_bitcnt_t>(multiplier_.width - std::min<std::uint64_t>(rows, multiplier_.width));
    const BigInt sum = operands.multiplicand * (method.topRowFirst ? BigInt(operands.multiplier >> toCome)
                                                                   : lowBitsOf(operands.multiplier, rows));
    return lowBitsOf(method.topRowFirst == method.shiftsSum ? sum : BigInt(sum << toCome), sum_.width);
}

LongMultiplication::Operands LongMultiplication::operandsIn(const Program& program,
                                                            const MachineState& state) const {
    return {readWord(program, state, multiplicand_), readWord(program, state, multiplier_)};
}

void LongMultiplication::forEachBoundary(Replay replay, std::uint64_t limit, const Progress& progress,
                                         const std::function<bool(const Replay&, Stage)>& visit) const {
    const Scanner boundaries(replay.runner().table(),
                             {{loop_ ? Trigger::Kind::Pass : Trigger::Kind::Enter, rows_},
                              {Trigger::Kind::Leave, {{rows_.front().first, rows_.back().last}}}});
    if (const Stage first = stageOf(replay.runner()); first.working && !visit(replay, first))
        return;
    while (boundaries.next(replay, limit, progress)) {
        const Stage stage = stageOf(replay.runner());
        if (!visit(replay, stage) || !stage.working || stage.rowsDone > multiplier_.width)
            return;
    }
}

std::pair<LongMultiplication::Method, std::uint64_t>
LongMultiplication::findMethod(const History& history, std::uint64_t rows, const Progress& progress) const {
    constexpr std::array<Method, 4> methods{{{false, false}, {true, true}, {false, true}, {true, false}}};
    const Program& program = history.program();
    rows = std::min<std::uint64_t>(rows, multiplier_.width);
    // With a multiplicand of 1 nothing is carried, so a faulty adder does not hide the method. All 1s show
    // each row's place, and a single 1 shows at which end the rows begin.
    std::vector<MachineState> trials{history.start()};
    if (multiplicand_.first.bank == Bank::In && multiplier_.first.bank == Bank::In) {
        writeWord(program, trials[0], multiplicand_, 1);
        writeWord(program, trials[0], multiplier_, 1);
        trials.push_back(trials[0]);
        writeWord(program, trials[1], multiplier_, (BigInt(1) << multiplier_.width) - 1);
    }
    std::array<std::uint64_t, methods.size()> kept{};
    kept.fill(rows);
    std::uint64_t reached = 0;
    // The pointer need not own the table, since the history outlives the trials.
    const BlockTablePtr table(BlockTablePtr(), &history.table());
    for (const MachineState& start : trials) {
        std::optional<Operands> operands;
        // A trial may never end. If this cuts one short, fewer passes count as rows.
        const std::uint64_t limit = 8 * history.extent().known + std::uint64_t{100} * program.length();
        forEachBoundary(Replay(table, start, {}), limit, progress, [&](const Replay& replay, Stage stage) {
            if (!operands)
                operands = operandsIn(program, replay.state());
            const BigInt sum = readWord(program, replay.state(), sum_);
            for (std::size_t i = 0; i < methods.size() && stage.rowsDone > 0; ++i) {
                if (sum != sumAfter(methods[i], *operands, stage.rowsDone))
                    kept[i] = std::min(kept[i], stage.rowsDone - 1);
            }
            reached = std::max(reached, stage.rowsDone);
            return stage.rowsDone < std::ranges::max(kept);
        });
    }
    for (std::uint64_t& count : kept)
        count = std::min(count, reached);
    const auto best = std::ranges::max_element(kept);
    const bool alone = std::ranges::count(kept, *best) == 1 || multiplier_.width == 1;
    return {methods[best - kept.begin()], alone ? *best : 0};
}

std::optional<BigInt> LongMultiplication::wrongProductOf(const History& history, const Operands& operands,
                                                         const Progress& progress) const {
    const std::optional<RunEnd> end = history.extent().end;
    if (!end || end->outcome != Outcome::Terminated)
        return std::nullopt;
    const Program& program = history.program();
    Replay last = history.replay();
    history.seek(last, end->step, progress);
    // A program that does what it says it will is not wrong, whatever its roles suggest.
    if (!program.expectations().empty() && meetsExpectations(program, last.state()))
        return std::nullopt;
    BigInt product = readWord(program, last.state(), product_);
    if (product == lowBitsOf(operands.multiplicand * operands.multiplier, product_.width))
        return std::nullopt;
    return product;
}

LongMultiplication::Account LongMultiplication::study(const History& history,
                                                      const Progress& progress) const {
    const Program& program = history.program();
    Account account;
    std::tie(account.method, account.passesThatAreRows) = findMethod(history, rowsTried, progress);
    if (account.passesThatAreRows == rowsTried)
        account.passesThatAreRows = multiplier_.width;

    std::optional<Departure> departure;
    forEachBoundary(
        history.replay(), history.extent().known, progress, [&](const Replay& replay, Stage stage) {
            if (!account.operands)
                account.operands = operandsIn(program, replay.state());
            const BigInt sum = readWord(program, replay.state(), sum_);
            const BigInt due = sumAfter(account.method, *account.operands, stage.rowsDone);
            if (sum == due) {
                departure.reset();
                if (stage.rowsDone == account.rowsRight + 1 && stage.rowsDone <= account.passesThatAreRows)
                    account.rowsRight = stage.rowsDone;
            } else if (!departure) {
                departure = Departure{replay.steps(), stage.rowsDone, sum, due};
            }
            if (stage.working)
                return true;
            const BigInt whole = sumAfter(account.method, *account.operands, multiplier_.width);
            if (sum == whole) {
                account.completedAt = replay.steps();
                departure.reset();
            } else if (!departure) {
                departure = Departure{replay.steps(), stage.rowsDone, sum, whole, true};
            }
            return true;
        });
    // Once the user has flipped an operand, there is no saying which product is the right one.
    const bool operandFlipped = std::ranges::any_of(history.edits(), [this](const BitEdit& edit) {
        return edit.step > 0 && (multiplicand_.contains(edit.reg) || multiplier_.contains(edit.reg));
    });
    if (account.operands && !operandFlipped)
        account.wrongProduct = wrongProductOf(history, *account.operands, progress);
    if (account.wrongProduct && departure && departure->rowsDone > 0 &&
        departure->rowsDone <= account.passesThatAreRows &&
        (departure->rowsDone <= rowsTried ||
         findMethod(history, departure->rowsDone, progress).second == departure->rowsDone))
        account.departure = std::move(departure);
    return account;
}

std::optional<LongMultiplication::Departure>
LongMultiplication::findDeparture(const History& history, const Progress& progress) const {
    return study(history, progress).departure;
}

} // namespace backjump
