#include "core/debug/debugger.h"
#include "tests/bench/bench.h"
#include "tests/support/programs.h"

#include <fmt/format.h>

namespace backjump::bench {
namespace {

constexpr int rounds = 7;

void measureSeeks(const ProgramPtr& program, const std::vector<BigInt>& inputs) {
    Debugger debugger(test::historyOf(program, inputs));
    const auto last = static_cast<std::uint32_t>(debugger.history()->explore(UINT64_MAX, {}));
    test::Random random(1);
    std::vector<double> seconds;
    for (int i = 0; i < 200; ++i) {
        seconds.push_back(secondsOf([&] {
            debugger.goTo(random.between(1, last), {});
            debugger.snapshot();
        }));
        seconds.push_back(secondsOf([&] {
            debugger.move(Move::Step, Direction::Backward, {});
            debugger.snapshot();
        }));
    }
    report("go to a step, or step back: median, worst of 400",
           fmt::format("{:.1f} ms, {:.1f} ms", 1e3 * median(seconds), 1e3 * std::ranges::max(seconds)),
           "under 16 ms");
}

} // namespace

std::uint64_t runWithHistory(const BlockTablePtr& table, const MachineState& start) {
    History history(table, start);
    Progress progress;
    Replay replay = history.replay();
    history.seek(replay, history.endWithin(UINT32_MAX, progress)->step, progress);
    if (!meetsExpectations(table->program(), replay.state()))
        throw std::runtime_error("the product is wrong");
    return replay.steps();
}

void measureRunning() {
    const ProgramPtr program = test::build("LMUL3(4096)");
    const auto table = std::make_shared<const BlockTable>(program);
    const MachineState start = initialState(*program, operands(4096));
    const PlainStepper plain(*program);
    std::vector<double> plainSeconds;
    std::vector<double> ownSeconds;
    std::uint64_t steps = 0;
    for (int round = 0; round < rounds; ++round) {
        std::vector<std::uint8_t> values = start.values;
        std::uint64_t plainSteps = 0;
        plainSeconds.push_back(secondsOf([&] { plainSteps = plain.run(values); }));
        ownSeconds.push_back(secondsOf([&] { steps = runWithHistory(table, start); }));
        if (steps != plainSteps)
            throw std::runtime_error("the two runners count different steps");
    }
    const auto millions = [](std::uint64_t count, double seconds) {
        return fmt::format("{:.0f} million steps/s", static_cast<double>(count) / seconds / 1e6);
    };
    report(fmt::format("LMUL3(4096), {} steps, plain stepper", steps), millions(steps, median(plainSeconds)));
    report("the same, with history",
           fmt::format("{}, {:.1f} times", millions(steps, median(ownSeconds)),
                       median(plainSeconds) / median(ownSeconds)),
           "2 times");
    measureSeeks(program, operands(4096));

    const auto indexed = std::make_shared<const BlockTable>(test::build("LMUL4(1024)"));
    const double seconds =
        secondsOf([&] { steps = runWithHistory(indexed, initialState(indexed->program(), operands(1024))); });
    report("LMUL4(1024), with history", millions(steps, seconds));
}

void measureChecking() {
    // Every 61st input, which is odd and so reaches all patterns of low bits. All would take minutes.
    constexpr std::uint32_t inputs = 1U << 24;
    constexpr std::uint32_t stride = 61;
    const ProgramPtr program = test::build("LMUL3(12)");
    const PlainStepper plain(*program);
    std::vector<std::uint8_t> values = initialState(*program).values;
    const double plainSeconds = stride * secondsOf([&] {
                                    for (std::uint32_t input = 0; input < inputs; input += stride) {
                                        for (std::uint32_t bit = 0; bit < 24; ++bit)
                                            values[bit] = (input >> bit) & 1U;
                                        plain.run(values);
                                    }
                                });
    const double seconds =
        median({secondsToCheck("LMUL3(12)"), secondsToCheck("LMUL3(12)"), secondsToCheck("LMUL3(12)")});
    report("check of all inputs of LMUL3(12)",
           fmt::format("{:.2f} s, {:.0f} times the plain stepper", seconds, plainSeconds / seconds),
           "50 times");
}

void measureReading() {
    const ProgramPtr pattern = test::build("LMUL3(64)");
    for (const std::uint32_t count : {100'000, 1'000'000}) {
        std::string text;
        for (std::uint32_t i = 0; i < count; ++i)
            text += toString(pattern->at(i % pattern->length() + 1)) + ";\n";
        std::vector<double> seconds(3);
        std::ranges::generate(seconds, [&] { return secondsOf([&] { test::build(text); }); });
        report(fmt::format("reading a flat file of {} instructions", count),
               fmt::format("{:.0f} ms", 1e3 * median(seconds)), "linear");
    }
}

} // namespace backjump::bench
