#include "core/analysis/shortest.h"
#include "tests/bench/bench.h"
#include "tests/support/programs.h"

#include <fmt/format.h>

namespace backjump::bench {
namespace {

std::pair<Shortest, double> timedSearch(const std::string& text, const ShortestOptions& options) {
    Shortest result;
    Progress unwatched;
    const double seconds = secondsOf([&] { result = findShortest(*test::build(text), options, unwatched); });
    return {result, seconds};
}

/// Eleven instructions on five inputs and three outputs, or for a fragment on five auxiliary registers.
std::string randomEleven(test::Random& random, bool fragment) {
    constexpr std::uint32_t length = 11;
    // So long that the search does not start from it.
    std::string text = "(#1)^99";
    bool afterTest = false;
    for (std::uint32_t position = 1, tests = 0; position <= length; ++position) {
        const std::uint32_t left = length - position + (fragment ? 1 : 0);
        const bool wasTest = std::exchange(afterTest, false);
        if (left == 0) {
            text += "; !";
        } else if (wasTest && left >= 3 && random.oneIn(4)) {
            text += fmt::format("; #{}", random.between(3, left));
        } else if (left >= 2 && (!wasTest || random.oneIn(4))) {
            const std::uint32_t number = ++tests <= 5 ? tests : random.between(1, 5);
            text +=
                fmt::format("; {}{}:{}.get", random.oneIn(2) ? '+' : '-', fragment ? "aux" : "in", number);
            afterTest = true;
        } else {
            const std::uint32_t number = random.between(1, fragment ? 5 : 3);
            text += fmt::format("; {}:{}.set:{}", fragment ? "aux" : "out", number,
                                random.oneIn(fragment ? 2 : 6) ? 0 : 1);
        }
    }
    return text;
}

} // namespace

void measureSearching() {
    const auto one = [](const char* what, const std::string& text, const ShortestOptions& options) {
        const auto [result, seconds] = timedSearch(text, options);
        report(what,
               fmt::format("{}, at least {}, in {:.2f} s", result.length(), result.lowerBound, seconds));
    };
    for (const int bits : {2, 3})
        one(fmt::format("shortest parity of {} bits", bits).c_str(),
            fmt::format("word X = in:1 width {}; expect out:1 == popcount(X) % 2; !", bits),
            {Likeness::Expectations});
    one("shortest ADDBIT in place", "ADDBIT(aux:2, aux:3, aux:3)", {Likeness::Fragment});

    test::Random random(11);
    for (const bool fragment : {false, true}) {
        std::vector<double> times;
        while (times.size() < 20) {
            const auto [result, seconds] = timedSearch(randomEleven(random, fragment),
                                                       {fragment ? Likeness::Fragment : Likeness::Function});
            if (result.length() >= 11)
                times.push_back(seconds);
        }
        report(fragment ? "20 fragments on 5 registers that need 11"
                        : "20 functions of 5 inputs that need 11",
               fmt::format("{:.2f} s, at worst {:.2f} s", median(times), std::ranges::max(times)),
               under(std::ranges::max(times), 10, "s"));
    }
    one("best ADD(2) in place in 10 s", "ADD(2, aux:2, aux:4, aux:4)",
        {.likeness = Likeness::Fragment, .seconds = 10});
}

} // namespace backjump::bench
