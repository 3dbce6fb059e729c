#include "tests/bench/bench.h"

#include <QApplication>
#include <QProcess>
#include <QStandardPaths>
#include <fmt/format.h>

#include <sys/resource.h>

namespace backjump::bench {

double median(std::vector<double> values) {
    std::ranges::sort(values);
    return values[values.size() / 2];
}

std::vector<BigInt> operands(std::uint32_t n) {
    gmp_randclass random(gmp_randinit_mt);
    random.seed(n);
    return {random.get_z_bits(n), random.get_z_bits(n)};
}

void report(const std::string& what, const std::string& measured, const std::string& target) {
    fmt::print("| {:<62} | {:<46} | {:<20} |\n", what, measured, target);
    std::fflush(stdout);
}

double peakMebibytes() {
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage);
#ifdef Q_OS_MACOS
    return static_cast<double>(usage.ru_maxrss) / 1024 / 1024;
#else
    return static_cast<double>(usage.ru_maxrss) / 1024;
#endif
}

namespace {

void measureStart() {
    std::vector<double> seconds;
    for (int round = 0; round < 7; ++round) {
        QProcess child;
        seconds.push_back(secondsOf([&] {
            child.start(QCoreApplication::applicationFilePath(), {"first-paint"});
            if (!child.waitForReadyRead())
                throw std::runtime_error("the window never painted");
        }));
        child.waitForFinished();
    }
    report("start to the first painted window", fmt::format("{:.0f} ms", 1e3 * median(seconds)),
           "under 200 ms");
}

int runPart(const QString& name) {
    const std::vector<std::pair<QString, void (*)()>> parts{{"running", measureRunning},
                                                            {"window", measureWindowRun},
                                                            {"expansion", measureWindowExpansion},
                                                            {"start", measureStart},
                                                            {"checking", measureChecking},
                                                            {"widths", measureVectorWidths},
                                                            {"flow", measureFlow},
                                                            {"class", measureClasswork},
                                                            {"proving", measureProving},
                                                            {"abc", measureProvingBesideAbc},
                                                            {"largest-proof", measureLargestProof},
                                                            {"searching", measureSearching},
                                                            {"reading", measureReading}};
    if (name == "first-paint") {
        paintFirstWindow();
        return 0;
    }
    if (name.isEmpty())
        report("what", "measured", "to reach");
    int failures = name.isEmpty() ? 0 : 1;
    for (const auto& [part, measure] : parts) {
        if (name.isEmpty()) {
            failures += QProcess::execute(QCoreApplication::applicationFilePath(), {part}) == 0 ? 0 : 1;
        } else if (part == name) {
            measure();
            failures = 0;
        }
    }
    return failures;
}

} // namespace
} // namespace backjump::bench

int main(int argc, char** argv) {
    QStandardPaths::setTestModeEnabled(true); // The user's own settings stay out of it.
    const QApplication application(argc, argv);
    try {
        return backjump::bench::runPart(QCoreApplication::arguments().value(1));
    } catch (const std::exception& error) {
        std::fprintf(stderr, "%s\n", error.what());
        return 1;
    }
}
