#include "core/analysis/lengths.h"
#include "core/debug/debugger.h"
#include "core/files/text_file.h"
#include "tests/bench/bench.h"
#include "tests/support/programs.h"

#include <fmt/format.h>

#include <numeric>

namespace backjump::bench {
namespace {

constexpr int rounds = 7;

void measureSeeks(const std::string& name, std::uint32_t n) {
    Debugger debugger(test::historyOf(test::build(fmt::format("{}({})", name, n)), operands(n)));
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
    report(fmt::format("go to a step of {}({}), or back: median, worst of 400", name, n),
           fmt::format("{:.1f} ms, {:.1f} ms", 1e3 * median(seconds), 1e3 * std::ranges::max(seconds)),
           under(1e3 * std::ranges::max(seconds), 16, "ms"));
}

/// tests/programs/column-multiplier.pga, as flat instructions with only its words and its expectation.
ProgramPtr flatColumnMultiplier(std::uint32_t n) {
    QString text =
        QString::fromStdString(readTextFile(test::projectFile("tests/programs/column-multiplier.pga")));
    text.replace("let n = 5", QString("let n = %1").arg(n));
    return test::build(text.left(text.indexOf("\ndef ")).toStdString() +
                       test::flat(text.toStdString()).toStdString());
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
    struct Run {
        const char* name;
        ProgramPtr program;
        std::uint32_t n;
        double times;
        BlockTablePtr table = std::make_shared<const BlockTable>(program);
        MachineState start = initialState(*program, operands(n));
        std::vector<double> seconds;
        std::uint64_t steps = 0;
    };
    std::array runs{Run{"LMUL3(4096)", test::build("LMUL3(4096)"), 4096, 5},
                    Run{"LMUL4(2048)", test::build("LMUL4(2048)"), 2048, 4},
                    Run{"LMUL5(2048)", test::build("LMUL5(2048)"), 2048, 4},
                    Run{"a flat indexed multiplier, n = 2048", flatColumnMultiplier(2048), 2048, 4}};
    const PlainStepper plain(*runs[0].program);
    std::vector<double> plainSeconds;
    std::uint64_t plainSteps = 0;
    for (int round = 0; round < rounds; ++round) {
        std::vector<std::uint8_t> values = runs[0].start.values;
        plainSeconds.push_back(secondsOf([&] { plainSteps = plain.run(values); }));
        for (Run& run : runs)
            run.seconds.push_back(secondsOf([&] { run.steps = runWithHistory(run.table, run.start); }));
        if (runs[0].steps != plainSteps)
            throw std::runtime_error("the two runners count different steps");
    }
    const double plainRate = static_cast<double>(plainSteps) / median(plainSeconds);
    report(fmt::format("LMUL3(4096), {} steps, plain stepper", plainSteps),
           fmt::format("{:.0f} million steps/s", plainRate / 1e6));
    for (const Run& run : runs) {
        const double rate = static_cast<double>(run.steps) / median(run.seconds);
        report(fmt::format("{}, with history", run.name),
               fmt::format("{:.0f} million steps/s, {:.1f} times", rate / 1e6, rate / plainRate),
               atLeast(rate / plainRate, run.times, "times"));
    }
    measureSeeks("LMUL3", 4096);
    measureSeeks("LMUL4", 4096);
    measureSeeks("LMUL5", 4096);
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
           atLeast(plainSeconds / seconds, 50, "times"));
}

void measureReading() {
    const ProgramPtr pattern = test::build("LMUL3(64)");
    double secondsBefore = 0;
    for (const std::uint32_t count : {100'000, 1'000'000}) {
        std::string text;
        for (std::uint32_t i = 0; i < count; ++i)
            text += toString(pattern->at(i % pattern->length() + 1)) + ";\n";
        std::vector<double> seconds(3);
        std::ranges::generate(seconds, [&] { return secondsOf([&] { test::build(text); }); });
        report(fmt::format("reading a flat file of {} instructions", count),
               fmt::format("{:.0f} ms", 1e3 * median(seconds)),
               secondsBefore == 0
                   ? std::nullopt
                   : std::optional(under(median(seconds) / secondsBefore, 15, "times the above")));
        secondsBefore = median(seconds);
    }
    LengthsRequest request{.sizes = std::vector<std::int64_t>(largestLengthsSize), .beyondThePaper = true};
    std::iota(request.sizes.begin(), request.sizes.end(), 1);
    Progress progress;
    const double seconds = secondsOf([&] { measureLengths(request, progress); });
    report("lengths for every n up to 4096", fmt::format("{:.2f} s", seconds), under(seconds, 3, "s"));
}

} // namespace backjump::bench
