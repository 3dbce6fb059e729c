#include "core/analysis/check.h"
#include "tests/bench/bench.h"
#include "tests/support/programs.h"

#include <fmt/format.h>

namespace backjump::bench {
namespace {

/// The wall time of checking a program on all its inputs. Throws unless it is found correct.
double secondsToCheckWith(const std::string& text, const CheckOptions& options) {
    const ProgramPtr program = test::build(text);
    return secondsOf([&] {
        Progress unwatched;
        if (const Verdict verdict = check(*program, unwatched, options).verdict; verdict != Verdict::Correct)
            throw std::runtime_error("the verdict on " + text + " is " + verdictName(verdict) +
                                     ", not correct");
    });
}

} // namespace

double secondsToCheck(const std::string& text) {
    return secondsToCheckWith(text, {});
}

void measureVectorWidths() {
    std::vector<VectorWidth> widths = availableVectorWidths();
    std::ranges::reverse(widths);
    // The widths take turns, so that a change in the machine's speed touches all alike.
    std::vector<std::vector<double>> rounds(widths.size());
    for (int round = 0; round < 5; ++round) {
        for (std::size_t i = 0; i < widths.size(); ++i)
            rounds[i].push_back(secondsToCheckWith("LMUL3(12)", {.widest = widths[i]}));
    }
    for (std::size_t i = 0; i < widths.size(); ++i) {
        const double seconds = median(rounds[i]);
        report(
            fmt::format("check of LMUL3(12) with vectors of {} bits", static_cast<int>(widths[i])),
            fmt::format("{:.2f} s", seconds) +
                (i == 0 ? "" : fmt::format(", {:.2f} times the row above", seconds / median(rounds[i - 1]))),
            i == 0 ? std::nullopt : std::optional(under(seconds / median(rounds[i - 1]), 2, "times")));
    }
}

} // namespace backjump::bench
