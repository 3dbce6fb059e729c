#include "core/analysis/circuit_file.h"
#include "core/analysis/compare.h"
#include "core/files/text_file.h"
#include "tests/bench/bench.h"
#include "tests/support/multipliers.h"
#include "tests/support/programs.h"

#include <QProcess>
#include <QTemporaryDir>
#include <fmt/format.h>
#include <fmt/ranges.h>

namespace backjump::bench {
namespace {

std::string typedOut(int which, unsigned n) {
    return test::flatMultiplier(fmt::format("LMUL{}({})", which, n), n);
}

/// All that `check --prove` does with a text, the samples included. Throws on any other outcome.
double secondsToProve(const std::string& text, Proof expected = Proof::Complete) {
    return secondsOf([&] {
        Progress unwatched;
        if (check(*test::build(text), unwatched, {.prove = true}).proof != expected)
            throw std::runtime_error("a proof did not end as it should");
    });
}

double secondsToProveEqual(const std::string& first, const std::string& second, std::uint64_t samples = 0) {
    return secondsOf([&] {
        Progress unwatched;
        if (!compare(*test::build(first), *test::build(second), unwatched,
                     {.samples = samples, .prove = true})
                 .proved())
            throw std::runtime_error("two multipliers were not proved equal");
    });
}

/// Our time is from the texts. ABC is given the circuits that we have made of them.
void measureBesideAbc(const std::string& what, const std::string& first, const std::string& second) {
    constexpr int patience = 60;
    const QTemporaryDir folder;
    Progress unwatched;
    writeAtomically(folder.filePath("a.aig"),
                    QByteArray::fromStdString(circuitFileOf(*test::build(first), unwatched)));
    writeAtomically(folder.filePath("b.aig"),
                    QByteArray::fromStdString(circuitFileOf(*test::build(second), unwatched)));
    QProcess abc;
    abc.setWorkingDirectory(folder.path());
    const double theirs = secondsOf([&] {
        abc.start(test::abcProgram(), {"-q", "&cec a.aig b.aig"});
        abc.waitForFinished(patience * 1000);
    });
    const bool finished = abc.readAllStandardOutput().contains("Networks are equivalent");
    if (abc.error() == QProcess::FailedToStart)
        throw std::runtime_error("Berkeley ABC is not installed");
    abc.kill();
    abc.waitForFinished();
    const double ours = secondsToProveEqual(first, second, 1);
    report(what,
           fmt::format("{:.2f} s; ABC {}{:.2f} s", ours, finished ? "" : "has no answer after ", theirs),
           Mark{"less than ABC", ours < theirs});
}

} // namespace

void measureProving() {
    for (const unsigned n : {32U, 64U}) {
        std::array<double, 4> times{};
        for (int which = 1; which <= 4; ++which)
            times[which - 1] = secondsToProve(typedOut(which, n));
        report(fmt::format("proof of LMUL1 to LMUL4 at n = {}", n),
               fmt::format("{:.2f} s", fmt::join(times, ", ")),
               under(std::ranges::max(times), n == 32 ? 3 : 15, "s"));
    }
    const double agree = secondsToProveEqual(typedOut(1, 64), typedOut(3, 64));
    report("proof that LMUL1(64) and LMUL3(64) agree", fmt::format("{:.2f} s", agree), under(agree, 15, "s"));
    report("peak memory of those proofs", fmt::format("{:.0f} MiB", peakMebibytes()),
           under(peakMebibytes(), 1024, "MiB"));
    const double adder = secondsToProve(test::adderOfWidth(4096));
    report("proof of ADD(4096)", fmt::format("{:.2f} s", adder), under(adder, 5, "s"));
    const auto sabotaged = [](const char* fault) {
        const std::string text = test::sabotagedMultiplier(32, "0xDEADBEEF12345677", fault);
        return secondsToProve(test::flatMultiplier(text, 32), Proof::FoundInput);
    };
    const double wrong = sabotaged("S[5].set:1");
    const double endless = sabotaged("K[3].set:1");
    report("the one input of 2^64 that is wrong, or never ends",
           fmt::format("{:.2f} s, {:.2f} s", wrong, endless), under(std::max(wrong, endless), 5, "s"));
    report("top bit first, AND rows, half adders, early exit, at n = 64",
           fmt::format("{:.2f}, {:.2f}, {:.2f}, {:.2f} s", secondsToProve(test::topBitFirstMultiplier(64)),
                       secondsToProve(test::rowByRowMultiplier(64)),
                       secondsToProve(test::halfAdderMultiplier(64)),
                       secondsToProve(test::earlyExitMultiplier(64))));
}

void measureProvingBesideAbc() {
    measureBesideAbc("LMUL1(64) against LMUL3(64)", typedOut(1, 64), typedOut(3, 64));
    for (const unsigned n : {32U, 64U}) {
        measureBesideAbc(fmt::format("LMUL1({}) against half adders", n), typedOut(1, n),
                         test::halfAdderMultiplier(n));
        measureBesideAbc(fmt::format("LMUL1({}) against AND rows", n), typedOut(1, n),
                         test::rowByRowMultiplier(n));
    }
}

void measureLargestProof() {
    std::string largest = "none";
    unsigned reached = 0;
    for (unsigned n = 256; n <= 4096; n += 256) {
        Progress unwatched;
        const std::string text = typedOut(3, n);
        CheckResult result;
        const double seconds =
            secondsOf([&] { result = check(*test::build(text), unwatched, {.prove = true}); });
        if (!result.proved() || seconds > 60) {
            largest += result.proof == Proof::OutOfMemory ? "; then out of memory" : "; then out of time";
            break;
        }
        largest = fmt::format("n = {}, in {:.0f} s", n, seconds);
        reached = n;
    }
    report("largest LMUL3 proved in a minute, in steps of 256", largest, atLeast(reached, 256, "bits"));
}

} // namespace backjump::bench
